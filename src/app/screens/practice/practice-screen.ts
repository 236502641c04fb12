import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SlidersHorizontal } from 'lucide';
import { changeSettings, settings } from '../../state/messages/current-settings.js';
import { view } from '../../state/navigation/view.js';
import { announce, attempt } from '../../state/notices.js';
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
const AUDIBLE_VOLUME = 0.8;

@customElement('practice-screen')
export class PracticeScreen extends AppElement {
  constructor() {
    super();
    this.watch(view, settings);
  }

  override render(): TemplateResult {
    return html`<div class="pane-head">
        ${viewSwitch('Practice', PARTS)}${button('Options', openOptions, { icon: SlidersHorizontal, look: 'quiet open-options' })}
      </div>
      ${settings.value.volume === 0 ? this.#renderSilence() : nothing}${renderPart()}`;
  }

  /** Only the volume can silence Practise. The Sound switch applies to Translate's playback. */
  #renderSilence(): TemplateResult {
    const turnUp = (): void => {
      changeSettings({ volume: AUDIBLE_VOLUME });
      announce(`The volume is now ${100 * AUDIBLE_VOLUME}%.`);
      // The button is about to disappear, so the focus moves elsewhere. Hear again is tried first, because a small
      // screen hides the links during a round.
      const hearAgain = this.querySelector<HTMLElement>('receive-practice .again');
      (hearAgain ?? this.querySelector<HTMLElement>('.parts [aria-current]'))?.focus();
    };
    return html`<div class="note">
      <p>The volume is at 0%.</p>
      ${button('Turn it up', turnUp, { look: 'quiet' })}
    </div>`;
  }
}

function renderPart(): TemplateResult {
  if (view.value === 'key') return html`<send-practice></send-practice>`;
  if (view.value !== 'handsfree') return html`<receive-practice></receive-practice>`;
  attempt(import('./hands-free/hands-free-practice.js'));
  return html`<hands-free-practice></hands-free-practice>`;
}
