import { pickFile } from '../../device/pick-file.js';
import { isInstalledOnIos } from '../../device/install/install-offer.js';
import { recordNames } from '../../device/storage/local-record.js';
import { openFiles } from '../opening/open-files.js';
import { message } from '../state/messages/editor.js';
import { offlineState, pendingUpdate } from '../state/installation.js';
import { selfExplaining } from '../state/messages/morse-reading.js';
import { writeLink } from '../state/links/write-link.js';
import { attempt, mention } from '../state/notices.js';
import { ownSettings } from '../state/settings/own-settings.js';
import { reloadUnlessBusy } from './reload-guard.js';

/** An installed iOS app shares no storage with the browser, so at first it seems to have lost everything. */
export function offerBackupOnIos(): void {
  if (!isInstalledOnIos || recordNames('').length > 0) return;
  mention({
    text: 'Used Sidetone in Safari? Your messages and lessons are still there. Export a backup there, and import it here.',
    kind: 'offer',
    action: { label: 'Import', run: () => pickFile((file) => openFiles([file])) },
  });
}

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
        offerUpdate(() => attempt(activate().then(reloadWithDraft)));
      },
    });
  } catch {
    failed();
  }
}

function offerUpdate(update: () => void): void {
  const run = (): void => reloadUnlessBusy(update, () => offerUpdate(update));
  pendingUpdate.set(run);
  mention({ text: 'A new version is ready. Your text is kept.', kind: 'offer', action: { label: 'Reload', run } });
}

function reloadWithDraft(): void {
  // Where storage fails, the draft crosses the reload in the address.
  const { draft, settings } = message.value;
  if (!message.save())
    history.replaceState(
      null,
      '',
      `#${writeLink(selfExplaining(draft), { ...ownSettings.value, ...settings }).toString()}`,
    );
  location.reload();
}
