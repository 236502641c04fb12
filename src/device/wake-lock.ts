/** Keeps the screen on until the returned function is called. Where the system refuses, the screen just dims. */
export function keepAwake(): () => void {
  const released = new AbortController();
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const letGo = (): void => void lock?.then((held) => held?.release()).catch(() => undefined);
  const take = (): void => {
    if (document.hidden || !('wakeLock' in navigator)) return;
    letGo();
    lock = navigator.wakeLock.request('screen').catch(() => undefined);
  };
  take();
  // The system drops the lock whenever the page is hidden.
  document.addEventListener('visibilitychange', take, { signal: released.signal });
  return () => {
    released.abort();
    letGo();
  };
}
