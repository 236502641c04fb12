import { html, nothing, type TemplateResult } from 'lit';
import { MonitorDown, Share } from 'lucide';
import type { InstallOffer } from '../../device/install/install-offer.js';
import { button, icon } from '../base/controls.js';
import { openSheet } from '../base/sheet.js';
import { attempt } from '../state/notices.js';

export function installButton(offer: InstallOffer): TemplateResult | typeof nothing {
  if (!offer) return nothing;
  const install = (): void => attempt(offer.kind === 'prompt' ? offer.prompt() : showIosSteps());
  return button('Install', install, { icon: MonitorDown, look: 'quiet install' });
}

function showIosSteps(): Promise<void> {
  return openSheet(
    'Install Sidetone',
    html`<ol class="steps">
      <li>Tap <b>Share</b> ${icon(Share)} in the browser’s toolbar or menu.</li>
      <li>Choose <b>Add to Home Screen</b>.</li>
      <li>Open Sidetone from there once while online. After that it works in flight mode.</li>
    </ol>`,
  );
}
