import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { ArrowRight, BookmarkPlus, Copy, Eraser } from 'lucide';
import { decode } from '../../morse/decoding/decode.js';
import { UNKNOWN_LETTER } from '../../morse/text/positions.js';
import type { EncodedMessage } from '../../morse/model.js';
import { createMorseCodeText } from '../../morse/morse-code-text.js';
import { startMessage } from '../state/messages/editor.js';
import type { Incompleteness } from '../state/messages/incompleteness.js';
import type { Draft } from '../state/messages/message.js';
import { createMessage } from '../state/messages/open-message.js';
import { attempt } from '../state/notices.js';
import { settings } from '../state/messages/current-settings.js';
import { loadBooksFor } from '../state/messages/code-books.js';
import { showView } from '../state/navigation/view.js';
import { AppElement } from './app-element.js';
import { copy } from './clipboard.js';
import { button } from './controls.js';
import './result-box.css';

/** The text of Morse that was heard or keyed, to copy, save or take to Translate. It fires `clear`. */
@customElement('result-box')
export class ResultBox extends AppElement {
  @property() label = '';
  @property() placeholder = '';
  @property({ attribute: false }) message: EncodedMessage = { encodedTerms: [] };
  /** It goes with the text when that is saved or taken to Translate. */
  @property({ attribute: false }) incomplete: Incompleteness | undefined;
  /** Draws the same text in the box's place, with more to it. */
  @property({ attribute: false }) layer: TemplateResult | undefined;
  /** What the layer shows, for a screen reader. */
  @property() description = '';
  @query('.result-text') private frame!: HTMLElement;
  @query('textarea') private box!: HTMLTextAreaElement;
  #text = '';
  #wasAtEnd = true;

  constructor() {
    super();
    this.watch(settings);
  }

  protected override willUpdate(): void {
    const { alphabet } = settings.value;
    const loading = loadBooksFor({ kind: 'morse', content: '' }, alphabet);
    if (loading) attempt(loading.then(() => this.requestUpdate()));
    this.#text = decode(this.message, { alphabet }).text;
    if (!this.hasUpdated) return;
    const { scrollHeight, scrollTop, clientHeight } = this.frame.matches('.layered') ? this.frame : this.box;
    this.#wasAtEnd = scrollHeight - scrollTop - clientHeight < 8;
  }

  override render(): TemplateResult {
    const options = { look: 'quiet', disabled: this.#text === '' };
    return html`<div class="pane-head">
        <label for="result">${this.label}</label>
        ${button('Clear', () => this.dispatchEvent(new Event('clear')), { ...options, icon: Eraser, look: 'quiet icon-only' })}
        ${button('Copy', () => attempt(copy(this.#text, 'Text')), { ...options, icon: Copy, look: 'quiet icon-only' })}
        ${button('Save', () => attempt(this.#save()), { ...options, icon: BookmarkPlus, look: 'quiet icon-only' })}
        ${button('To Translate', () => this.#translate(), { ...options, icon: ArrowRight, look: 'quiet to-translate', name: 'To Translate' })}
      </div>
      <div class="result-text ${this.layer ? 'layered' : ''}">
        <textarea
          id="result"
          readonly
          dir="auto"
          placeholder=${this.#text === '' ? this.placeholder : nothing}
          aria-describedby=${this.description ? 'result-description' : nothing}
        ></textarea
        >${this.layer}
      </div>
      <span id="result-description" hidden>${this.description}</span>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (this.box.value !== this.#text) this.box.value = this.#text;
    // It follows new text, unless the reader has scrolled back.
    if (!this.#wasAtEnd || !changed.has('message')) return;
    // A layer has drawn itself by the next frame.
    const scroller = this.layer ? this.frame : this.box;
    requestAnimationFrame(() => (scroller.scrollTop = scroller.scrollHeight));
  }

  #translate(): void {
    startMessage(this.#draft());
    showView('translate');
  }

  async #save(): Promise<void> {
    const saved = createMessage(this.#draft());
    const { saveAndReport } = await import('../state/messages/save-message.js');
    await saveAndReport(saved);
  }

  /** The draft is Morse if the message holds an unknown code, which text could not carry. */
  #draft(): Draft {
    const { incomplete } = this;
    const draft: Draft = this.#text.includes(UNKNOWN_LETTER)
      ? { kind: 'morse', content: createMorseCodeText(this.message), alphabet: settings.value.alphabet }
      : { kind: 'text', content: this.#text };
    return { ...draft, ...(incomplete && { incomplete }) };
  }
}
