import { html } from 'lit';
import { Download, Share } from 'lucide';
import { button, icon } from '../../widgets/controls.js';
import { openSheet } from '../../widgets/sheet.js';
import { exportBackup } from '../../state/backup/backup.js';
import { attempt } from '../../state/notices.js';

/** iOS has no prompt to install, and gives the installed app storage of its own. */
export function open(): void {
  void openSheet(
    'Install Sidetone',
    html`<div>
      <ol class="steps">
        <li>Tap <b>Share</b> ${icon(Share)} in the browser’s toolbar or menu.</li>
        <li>Choose <b>Add to Home Screen</b>.</li>
        <li>Open Sidetone from there once while online. After that it works in flight mode.</li>
      </ol>
      <h3>Take your messages and lessons along</h3>
      <p>
        The installed app starts empty, because iOS keeps its storage apart from the browser’s. Nothing here is lost.
        Export a backup now, and import it there.
      </p>
      <div class="row">${button('Export a backup', () => attempt(exportBackup()), { icon: Download })}</div>
    </div>`,
  );
}
