import { html } from 'lit';
import { Upload } from 'lucide';
import { button } from '../base/controls.js';
import { closeModal } from '../base/modal.js';
import { openSheet } from '../base/sheet.js';
import { count } from '../base/wording.js';
import { attempt } from '../state/notices.js';
import { readBackup } from './backup-file.js';
import { importBackup } from './backup.js';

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
