import { nothing, type TemplateResult } from 'lit';
import { MonitorDown } from 'lucide';
import type { InstallOffer } from '../../device/install/install-offer.js';
import { button } from '../widgets/controls.js';
import { attempt } from '../state/notices.js';
import { showSheet } from '../state/navigation/sheet-request.js';

export function installButton(offer: InstallOffer): TemplateResult | typeof nothing {
  if (!offer) return nothing;
  const install = (): void => (offer.kind === 'prompt' ? attempt(offer.prompt()) : showSheet('install'));
  return button('Install', install, { icon: MonitorDown, look: 'quiet install' });
}
