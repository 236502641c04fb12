import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Eye } from 'lucide';
import { LocalRecord } from '../../../device/storage/local-record.js';
import { AppElement } from '../../widgets/app-element.js';
import { button, valueOf } from '../../widgets/controls.js';
import { announceOnScreen } from '../../widgets/screen-announcement.js';
import { count } from '../../wording/phrases.js';
import { puzzleAlphabet } from '../../state/messages/alphabet-on-screen.js';
import { startMessage } from '../../state/messages/editor.js';
import { announce, attempt, warn } from '../../state/notices.js';
import { loadMessage, stop } from '../../state/playback.js';
import { screenSettings } from '../../state/messages/current-settings.js';
import { loadBooksFor } from '../../state/messages/code-books.js';
import { alphabetToRead, translate, type Translation } from '../../state/messages/translation.js';
import { showView, viewIn } from '../../state/navigation/view.js';
import { judge } from './judge.js';
import { readPuzzleLink } from '../../state/links/puzzle-link.js';
import './puzzle.css';
import { keepInRecent } from '../../state/messages/open-message.js';

// An answer is nearly right just before its last letter, too.
const TYPING_PAUSE_MS = 900;
const INVITATION = 'Press Play, and see whether you can read it. The chart at the top may help.';
const UNSENT = 'Some characters of this message have no Morse code, and are not sent.';
const HINT = 'Case and punctuation don’t count.';

/** What has been typed for the latest puzzle, which outlives a reload or a look at another screen. */
const typed = new LocalRecord('puzzle', { version: 1, read: (data) => data }, () => undefined, 'sessionStorage');

/** The latest puzzle. The player knows it again by its identity, and goes on from where it was. */
let latest: { readonly address: string; readonly secret: Translation | undefined } | undefined;

/** Plays a message from a link, and keeps its text off the page until it is asked for. Translate is not touched. */
@customElement('puzzle-screen')
export class PuzzleScreen extends AppElement {
  @state() private secret: Translation | undefined;
  @state() private fault = '';
  @state() private isRevealed = false;
  @state() private verdict = HINT;
  #typedBefore = '';
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    this.whileConnected((signal) => {
      this.#read();
      const isAnother = (): boolean => viewIn(location.hash) === 'puzzle' && location.hash !== latest?.address;
      addEventListener('hashchange', () => isAnother() && this.#read(), { signal });
      signal.addEventListener('abort', () => clearTimeout(this.#pause));
    });
  }

  override render(): TemplateResult {
    if (!this.secret && !this.fault) return html``;
    if (!this.secret) return html`<div class="note"><p>This puzzle link ${this.fault}. Ask for it again.</p></div>`;
    const { message, positions, text, draft, skipped } = this.secret;
    const edit = (): void => {
      startMessage(draft, screenSettings.value);
      showView('translate');
    };
    const input = html`<input
      type="text"
      aria-label="Your answer"
      placeholder="Your answer"
      dir="auto"
      autocomplete="off"
      value=${this.#typedBefore}
      @input=${(event: Event) => this.#check(valueOf(event), false)}
      @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && !event.ctrlKey && this.#check(valueOf(event), true)}
    />`;
    return html`<div class="panes">
        <div>
          <h2>A message in Morse</h2>
          ${this.isRevealed ? html`<p class="verdict">${this.verdict}</p>` : html`<small>${INVITATION}</small>`}
          ${draft.kind === 'text' && skipped.length > 0 ? html`<small>${UNSENT}</small>` : nothing}
        </div>
        <section class="tape-pane card">
          <morse-tape .message=${message} .positions=${this.isRevealed ? positions : undefined}></morse-tape>
        </section>
        <notice-place></notice-place>
        ${
          this.isRevealed
            ? html`<p class="solution card" dir="auto" tabindex="0">${text}</p>
                <div class="row">${button('Open in Translate', edit)}</div>`
            : html`<small class="verdict">${this.verdict}</small>
                <div class="row">
                  ${keyed(this.secret, input)} ${button('Reveal', () => this.#reveal(''), { icon: Eye })}
                </div>`
        }
      </div>
      <transport-bar .symbolCount=${positions.length}></transport-bar>`;
  }

  #read(): void {
    const link = readPuzzleLink(location.hash);
    const { draft, settings = {}, problems = [] } = typeof link === 'string' ? {} : link;
    const { alphabet = 'auto', plainLetters = false } = settings;
    const loading = draft && loadBooksFor(draft, alphabetToRead(draft, alphabet));
    if (loading) return attempt(loading.then(() => this.isConnected && this.#read()));
    this.fault = link === 'cut short' ? 'was cut short, so the end of its message is missing' : 'is damaged';
    if (problems.length > 0) warn(problems.join(' '));
    const { address, answer, verdict } = typed.read() ?? {};
    this.#typedBefore = address === location.hash && typeof answer === 'string' ? answer : '';
    stop();
    screenSettings.set({ ...settings, alphabet, plainLetters });
    [this.isRevealed, this.verdict] =
      address === location.hash && typeof verdict === 'string' ? [true, verdict] : [false, HINT];
    if (latest?.address !== location.hash) {
      const secret = draft && translate(draft, { alphabet, plainLetters, notation: 'plain' });
      latest = { address: location.hash, secret };
    }
    this.secret = latest.secret;
    puzzleAlphabet.set(this.secret?.alphabet ?? 'international');
    loadMessage(this.secret?.message ?? { encodedTerms: [] });
  }

  #check(answer: string, isFinal: boolean): void {
    clearTimeout(this.#pause);
    if (!this.secret) return;
    typed.write({ address: location.hash, answer });
    const { kind, lettersOff } = judge(this.secret, answer);
    if (kind === 'right') return this.#reveal('That’s it. Well read!');
    const tell = (): void => {
      this.verdict = kind === 'near' ? `Nearly: ${count(lettersOff, 'letter')} off.` : 'Not yet. Listen again.';
      announceOnScreen(this.verdict);
    };
    this.verdict = HINT;
    if (isFinal) tell();
    else if (kind === 'near') this.#pause = setTimeout(tell, TYPING_PAUSE_MS);
  }

  #reveal(verdict: string): void {
    clearTimeout(this.#pause);
    [this.isRevealed, this.verdict] = [true, verdict];
    typed.write({ address: location.hash, verdict });
    // Not before, or Messages would give it away.
    if (this.secret) keepInRecent(this.secret.draft, screenSettings.value);
    void this.updateComplete.then(() => this.querySelector('.verdict')?.scrollIntoView({ block: 'nearest' }));
    announce(verdict || (this.secret?.text.slice(0, 300) ?? ''));
  }
}
