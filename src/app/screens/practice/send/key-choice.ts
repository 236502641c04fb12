import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { RotateCcw } from 'lucide';
import { announce } from '../../../state/notices.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button } from '../../../widgets/controls.js';
import { assignKey, keyOf, type Lever } from './assigned-keys.js';

/** Shows the keyboard key of one lever. After its button is pressed, it assigns the next key that is pressed. */
@customElement('key-choice')
export class KeyChoice extends AppElement {
  @property() lever: Lever = 'straightKey';
  @property() label = '';
  @state() private isWaiting = false;

  constructor() {
    super();
    this.watch(practiceSettings);
    this.addEventListener('keydown', (event) => this.#take(event));
    this.addEventListener('focusout', () => (this.isWaiting = false));
  }

  override render(): TemplateResult {
    const { code, name } = keyOf(this.lever);
    const shown = this.isWaiting ? 'Press a key…' : name;
    const reset = (): void => practiceSettings.change({ [this.lever]: '' });
    return html`<div class="field">
      <span>${this.label}</span>
      <span class="row">
        ${button(shown, (event) => this.#wait(event), { name: `${shown}: ${this.label}` })}
        ${button(`Reset: ${this.label}`, reset, { icon: RotateCcw, look: 'quiet icon-only', disabled: !code })}
      </span>
    </div>`;
  }

  #wait({ currentTarget }: Event): void {
    // Safari does not focus a button when it is clicked.
    (currentTarget as HTMLElement).focus();
    this.isWaiting = true;
    announce('Press the key to use, or Escape.');
  }

  #take(event: KeyboardEvent): void {
    if (!this.isWaiting || event.key === 'Tab' || event.repeat) return;
    event.preventDefault();
    event.stopPropagation();
    // Some browsers would turn the release of Space into a click.
    this.addEventListener('keyup', (release) => release.preventDefault(), { once: true });
    if (event.key === 'Meta' || event.code === '') return;
    this.isWaiting = false;
    if (event.key !== 'Escape') assignKey(this.lever, event);
    announce(`${this.label} is ${keyOf(this.lever).name}.`);
  }
}
