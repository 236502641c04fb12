import { watchInstallOffer, type InstallOffer } from '../../device/install/install-offer.js';
import { Store } from '../base/store.js';
import { draft, saveDraft } from './draft.js';
import { writeLink } from './links.js';
import { announce, notify } from './notices.js';
import { settings } from './settings.js';

export const installOffer = new Store<InstallOffer>(undefined);
export const offlineState = new Store<'preparing' | 'ready' | 'failed' | 'unsupported'>('preparing');
/** Present while a newer build waits. It reloads the page. */
export const pendingUpdate = new Store<(() => Promise<void>) | undefined>(undefined);

watchInstallOffer((offer) => installOffer.set(offer));

export async function prepareOffline(): Promise<void> {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return offlineState.set('unsupported');
  const failed = (): void => offlineState.set('failed');
  try {
    const { goOffline } = await import('../../device/install/offline.js');
    await goOffline({
      failed,
      ready(isNew) {
        offlineState.set('ready');
        if (isNew) notify('Ready offline.');
      },
      updateReady(activate) {
        pendingUpdate.set(() => activate().then(reloadWithDraft));
        announce('A new version of Sidetone is ready.');
      },
    });
  } catch {
    failed();
  }
}

function reloadWithDraft(): void {
  // Where storage fails, the draft crosses the reload in the address.
  if (!saveDraft()) history.replaceState(null, '', `#${writeLink(draft.value, settings.value).toString()}`);
  location.reload();
}
