import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SlidersHorizontal } from 'lucide';
import { view } from '../../state/navigation/view.js';
import { attempt } from '../../state/notices.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { viewSwitch } from '../../widgets/view-switch.js';
import { openOptions } from './options-sheet.js';
import './practice.css';
import './receive/receive-practice.js';
import './send/send-practice.js';

const PARTS = [
  ['receive', 'Receive'],
  ['key', 'Send'],
  ['handsfree', 'Hands-free'],
] as const;

@customElement('practice-screen')
export class PracticeScreen extends AppElement {
  constructor() {
    super();
    this.watch(view);
  }

  override render(): TemplateResult {
    return html`<div class="pane-head">
        ${viewSwitch('Practice', PARTS)}${button('Options', openOptions, { icon: SlidersHorizontal, look: 'quiet open-options' })}
      </div>
      ${renderPart()}`;
  }
}

function renderPart(): TemplateResult {
  if (view.value === 'key') return html`<send-practice></send-practice>`;
  if (view.value !== 'handsfree') return html`<receive-practice></receive-practice>`;
  attempt(import('./hands-free/hands-free-practice.js'));
  return html`<hands-free-practice></hands-free-practice>`;
}
