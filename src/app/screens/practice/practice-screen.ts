import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ChartLine, SlidersHorizontal } from 'lucide';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { viewSwitch } from '../../widgets/view-switch.js';
import { attempt } from '../../state/notices.js';
import { view } from '../../state/navigation/view.js';
import { openOptions } from './options-sheet.js';
import './practice.css';
import { openProgress } from './progress-sheet.js';
import './receive-practice.js';
import './send-practice.js';

@customElement('practice-screen')
export class PracticeScreen extends AppElement {
  constructor() {
    super();
    this.watch(view);
  }

  override render(): TemplateResult {
    const isSending = view.value === 'key';
    return html`<div class="pane-head">
        ${viewSwitch('Practice', [
          ['receive', 'Receive'],
          ['key', 'Send'],
        ])}
        ${isSending ? nothing : button('Progress', () => attempt(openProgress()), { icon: ChartLine, look: 'quiet icon-only' })}
        ${button('Options', openOptions, { icon: SlidersHorizontal, look: 'quiet' })}
      </div>
      ${isSending ? html`<send-practice></send-practice>` : html`<receive-practice></receive-practice>`}`;
  }
}
