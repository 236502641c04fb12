import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Eye } from 'lucide';
import { createMorseCodeText } from '../../morse/morse-code-text.js';
import { AppElement } from '../base/app-element.js';
import { button, valueOf } from '../base/controls.js';
import { replaceDraft } from '../state/earlier-drafts.js';
import type { Link } from '../state/links.js';
import { announce, notify, warn } from '../state/notices.js';
import { loadMessage } from '../state/playback.js';
import { settings } from '../state/settings.js';
import { translate, type Translation } from '../state/translation.js';
import { showView } from '../state/view.js';
import { readPuzzleLink } from './puzzle-link.js';
import './puzzle.css';

/** Plays a message from a link, and keeps its text off the page until it is asked for. The draft is not touched. */
@customElement('puzzle-screen')
export class PuzzleScreen extends AppElement {
  @state() private secret: Translation | undefined;
  @state() private isRevealed = false;
  #link: Link = { settings: {}, problems: [] };

  constructor() {
    super();
    this.whileConnected((signal) => {
      this.#read();
      addEventListener('hashchange', () => location.hash.includes('puzzle=') && this.#read(), { signal });
    });
  }

  override render(): TemplateResult {
    if (!this.secret) return html`<p class="note">This puzzle link is damaged or cut short. Ask for it again.</p>`;
    const { message, positions, text, draft } = this.secret;
    const edit = (): void => {
      replaceDraft(draft, this.#link.settings);
      showView('translate');
    };
    return html`<div>
        <h2>A message in Morse</h2>
        <small>Press Play, and see whether you can read it. The chart at the top may help.</small>
      </div>
      <section class="tape-pane card">
        <morse-tape .message=${message} .positions=${this.isRevealed ? positions : undefined}></morse-tape>
      </section>
      ${this.isRevealed ? html`<p class="solution card" dir="auto" tabindex="0">${text}</p>` : nothing}
      <div class="row">
        <input
          type="text"
          aria-label="Your answer"
          placeholder="Your answer"
          dir="auto"
          autocomplete="off"
          ?hidden=${this.isRevealed}
          @input=${(event: Event) => this.#check(valueOf(event))}
        />
        ${this.isRevealed ? button('Open in Translate', edit) : button('Reveal', () => this.#reveal(), { icon: Eye })}
      </div>
      <transport-bar .symbolCount=${positions.length}></transport-bar>`;
  }

  #read(): void {
    this.#link = readPuzzleLink(location.hash);
    const { alphabet = 'auto', plainLetters = false, ...voice } = this.#link.settings;
    if (this.#link.problems.length > 0) warn(this.#link.problems.join(' '));
    settings.change(voice);
    this.isRevealed = false;
    this.secret = this.#link.draft && translate(this.#link.draft, { alphabet, plainLetters, notation: 'plain' });
    loadMessage(this.secret?.message ?? { encodedTerms: [] });
  }

  #check(content: string): void {
    if (!this.secret) return;
    const { alphabet, message } = this.secret;
    const answer = translate({ kind: 'text', content }, { alphabet, plainLetters: false, notation: 'plain' });
    if (answer.morse !== createMorseCodeText(message)) return;
    this.isRevealed = true;
    notify('That’s it. Well read!');
  }

  #reveal(): void {
    this.isRevealed = true;
    announce(this.secret?.text.slice(0, 300) ?? '');
  }
}
