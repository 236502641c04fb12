import { html } from 'lit';
import { Upload } from 'lucide';
import { button } from '../widgets/controls.js';
import { closeModal } from '../widgets/modal.js';
import { openSheet } from '../widgets/sheet.js';
import { count } from '../wording/phrases.js';
import { attempt } from '../state/notices.js';
import { readBackup } from '../state/backup/backup-file.js';
import { importBackup } from '../state/backup/backup.js';

/** For a backup that was opened as if it were a message. */
export async function offerImport(file: File): Promise<void> {
  const backup = await readBackup(file);
  const close = ({ target }: Event): void => closeModal(target as Element);
  const accept = (event: Event): void => {
    close(event);
    attempt(importBackup(backup));
  };
  await openSheet(
    'This is a backup',
    html`<div>
      <p>
        “<bdi>${file.name}</bdi>” holds ${count(backup.recent.length + backup.messages.length, 'message')}, settings and
        practice. Importing adds them to what is here, and removes nothing.
      </p>
      <div class="row">
        ${button('Import', accept, { icon: Upload, look: 'primary', name: 'Import a backup' })}
        ${button('Cancel', close)}
      </div>
    </div>`,
  );
}
