import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { ArrowRight, Copy, Eraser } from 'lucide';
import { decode } from '../../morse/decoding/decode.js';
import { UNKNOWN_LETTER } from '../../morse/text/positions.js';
import type { EncodedMessage } from '../../morse/model.js';
import { createMorseCodeText } from '../../morse/morse-code-text.js';
import { startMessage } from '../state/messages/editor.js';
import { attempt } from '../state/notices.js';
import { settings } from '../state/settings/settings.js';
import { loadPartsFor } from '../state/messages/translator-parts.js';
import { showView } from '../state/navigation/view.js';
import { AppElement } from './app-element.js';
import { copy } from './clipboard.js';
import { button } from './controls.js';
import './result-box.css';

/** The text of Morse that was heard or keyed, to copy or take to Translate. It fires `clear`. */
@customElement('result-box')
export class ResultBox extends AppElement {
  @property() label = '';
  @property() placeholder = '';
  @property({ attribute: false }) message: EncodedMessage = { encodedTerms: [] };
  @query('textarea') private box!: HTMLTextAreaElement;
  #text = '';

  constructor() {
    super();
    this.watch(settings);
  }

  protected override willUpdate(): void {
    const { alphabet } = settings.value;
    const loading = loadPartsFor({ kind: 'morse', content: '' }, alphabet);
    if (loading) attempt(loading.then(() => this.requestUpdate()));
    this.#text = decode(this.message, { alphabet }).text;
  }

  override render(): TemplateResult {
    const options = { look: 'quiet', disabled: this.#text === '' };
    return html`<div class="pane-head">
        <label for="result">${this.label}</label>
        ${button('Clear', () => this.dispatchEvent(new Event('clear')), { ...options, icon: Eraser, look: 'quiet icon-only' })}
        ${button('Copy', () => attempt(copy(this.#text, 'Text')), { ...options, icon: Copy, look: 'quiet icon-only' })}
        ${button('To Translate', () => this.#translate(), { ...options, icon: ArrowRight })}
      </div>
      <textarea id="result" readonly dir="auto" placeholder=${this.placeholder}></textarea>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (this.box.value === this.#text) return;
    // It follows new text, unless the reader has scrolled back.
    const wasAtEnd = this.box.scrollHeight - this.box.scrollTop - this.box.clientHeight < 8;
    this.box.value = this.#text;
    if (wasAtEnd && changed.has('message')) this.box.scrollTop = this.box.scrollHeight;
  }

  /** As Morse if it holds an unknown code, which text could not carry. */
  #translate(): void {
    const hasUnknown = this.#text.includes(UNKNOWN_LETTER);
    startMessage(
      hasUnknown
        ? { kind: 'morse', content: createMorseCodeText(this.message), alphabet: settings.value.alphabet }
        : { kind: 'text', content: this.#text },
    );
    showView('translate');
  }
}
