import { Workbox } from 'workbox-window';

export interface OfflineListener {
  /** Everything is stored. `isNew` is true only on the visit that stored it. */
  ready(isNew: boolean): void;
  failed(): void;
  /** A newer build is stored. `activate` resolves once a reload would run it. */
  updateReady(activate: () => Promise<void>): void;
}

const UPDATE_CHECK_MS = 60 * 60 * 1000;

/** Registers the service worker that keeps the app on the device. */
export async function goOffline(listener: OfflineListener): Promise<void> {
  const workbox = new Workbox('./service-worker.js');
  const activate = async (): Promise<void> => {
    // Another tab may have activated it already.
    if (!(await navigator.serviceWorker.getRegistration())?.waiting) return;
    await new Promise((resolve) => {
      workbox.addEventListener('activated', resolve);
      navigator.serviceWorker.addEventListener('controllerchange', resolve);
      workbox.messageSkipWaiting();
    });
  };
  workbox.addEventListener('waiting', () => listener.updateReady(activate));
  const registration = await workbox.register();
  if (!registration) return listener.failed();

  const isNew = !registration.active;
  const firstWorker = isNew ? registration.installing : null;
  firstWorker?.addEventListener('statechange', () => {
    if (firstWorker.state === 'redundant' && !registration.active && !registration.installing) listener.failed();
  });
  void navigator.serviceWorker.ready.then(() => listener.ready(isNew));

  // An installed app may stay open for weeks without the navigation that would look for an update.
  let checkedAt = Date.now();
  document.addEventListener('visibilitychange', () => {
    if (document.hidden || Date.now() - checkedAt < UPDATE_CHECK_MS) return;
    checkedAt = Date.now();
    workbox.update().catch(() => undefined);
  });
}
