import { watchInstallOffer, type InstallOffer } from '../../device/install/install-offer.js';
import { Store } from '../base/store.js';
import { message } from './editor.js';
import { writeLink } from './links.js';
import { attempt, mention } from './notices.js';
import { ownSettings } from './settings.js';

export const installOffer = new Store<InstallOffer>(undefined);
export const offlineState = new Store<'preparing' | 'ready' | 'failed' | 'unsupported'>('preparing');
/** Present while a newer build waits. It reloads the page. */
export const pendingUpdate = new Store<(() => void) | undefined>(undefined);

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
        if (isNew) mention({ text: 'Ready offline.', kind: 'news' });
      },
      updateReady(activate) {
        const run = (): void => attempt(activate().then(reloadWithDraft));
        pendingUpdate.set(run);
        mention({
          text: 'A new version is ready. Your text is kept.',
          kind: 'offer',
          action: { label: 'Reload', run },
        });
      },
    });
  } catch {
    failed();
  }
}

function reloadWithDraft(): void {
  // Where storage fails, the draft crosses the reload in the address.
  const { draft, settings } = message.value;
  if (!message.save())
    history.replaceState(null, '', `#${writeLink(draft, { ...ownSettings.value, ...settings }).toString()}`);
  location.reload();
}
