import { html } from 'lit';
import { Share } from 'lucide';
import { icon } from '../base/controls.js';
import { openSheet } from '../base/sheet.js';

/** iOS has no prompt to install. */
export function open(): void {
  void openSheet(
    'Install Sidetone',
    html`<ol class="steps">
      <li>Tap <b>Share</b> ${icon(Share)} in the browser’s toolbar or menu.</li>
      <li>Choose <b>Add to Home Screen</b>.</li>
      <li>Open Sidetone from there once while online. After that it works in flight mode.</li>
    </ol>`,
  );
}
