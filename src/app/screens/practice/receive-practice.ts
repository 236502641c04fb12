import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { Check, Ear, Play, Volume2, X } from 'lucide';
import { encode } from '../../../morse/encoding/encode.js';
import { errorsIn, type Pair } from '../../../practice/alignment.js';
import { KOCH_ORDER, lettersOf, newLettersOf } from '../../../practice/koch.js';
import { sentLettersOf } from '../../../practice/own-text.js';
import { totalOf } from '../../../practice/round.js';
import { ROUND_LETTERS } from '../../../practice/session.js';
import { AppElement } from '../../widgets/app-element.js';
import { button, icon } from '../../widgets/controls.js';
import { isSheetOpen } from '../../widgets/focus.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { spokenCode } from '../../wording/phrases.js';
import { announce } from '../../state/notices.js';
import { drawMarks } from '../../widgets/tape/marks.js';
import { comparison, verdictOn } from './comparison.js';
import { Lesson } from './lesson.js';
import { DRILL_NAMES } from './options-sheet.js';
import { practiceSettings } from '../../state/practice/practice-settings.js';
import { playPair, playText } from './practice-sound.js';

/** The Receive screen. Nothing about a prompt reaches the page before it has been answered. */
@customElement('receive-practice')
export class ReceivePractice extends AppElement {
  @query('input') private input!: HTMLInputElement;
  readonly #lesson = new Lesson(this);
  #promptShown = '';

  constructor() {
    super();
    this.watch(practiceSettings);
    this.whileConnected((signal) => {
      this.#lesson.connect(signal);
      window.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    });
  }

  get #isSingle(): boolean {
    return practiceSettings.value.drill === 'letters';
  }

  override render(): TemplateResult {
    const { session, pairs } = this.#lesson;
    const { lesson, drill } = practiceSettings.value;
    const done = session ? Math.min(ROUND_LETTERS, totalOf(session.round).sent) : 0;
    const main = !session ? 'Start' : pairs ? 'Next' : this.#isSingle ? 'Show me' : 'Check';
    const isSpare = session ? !this.#isSingle : lesson === 1;
    return html`<div class="pane-head">
        <h2>Lesson ${lesson} · ${DRILL_NAMES[drill]}</h2>
        ${session ? renderProgress(done) : nothing}
      </div>
      <div class="stage card">
        ${!session ? this.#renderMeeting() : pairs ? renderVerdict(pairs) : this.#renderQuestion()}
      </div>
      <notice-place></notice-place>
      <div
        class="letters ${lesson < 8 ? 'few' : ''} ${isSpare ? 'spare' : ''}"
        role="group"
        aria-label=${session && !pairs ? 'Answers' : 'Hear a letter'}
      >
        ${lettersOf(lesson).map((letter) => button(letter, () => this.#onTap(letter), { name: spokenLetter(letter) }))}
        ${KOCH_ORDER.slice(lesson + 1).map((letter) => html`<span class="later" aria-hidden="true">${letter}</span>`)}
      </div>
      <div class="dock">
        <input
          type="text"
          aria-label="Your answer"
          aria-description="Enter with nothing typed repeats the sound."
          placeholder=${this.#isSingle ? 'or type the letter' : 'Type what you hear'}
          autocomplete="off"
          autocapitalize="characters"
          autocorrect="off"
          spellcheck="false"
          ?hidden=${!session}
          @input=${() => this.#onType()}
        />
        <div class="row">
          ${session ? button('Hear again', () => this.#lesson.replay(), { icon: Volume2 }) : nothing}
          ${button(main, (event) => this.#proceed(event), { look: main === 'Show me' ? 'main' : 'main primary', icon: session ? undefined : Play })}
        </div>
      </div>`;
  }

  protected override updated(): void {
    const { session } = this.#lesson;
    const prompt = session ? `${session.round.id} ${session.promptCount}` : '';
    if (prompt === this.#promptShown) return;
    this.#promptShown = prompt;
    this.input.value = '';
    // The box takes the focus, except that a touch screen's keyboard would cover the letters to tap.
    const isTapping = this.#isSingle && matchMedia('(pointer: coarse)').matches;
    if (!isSheetOpen() && !(session && isTapping)) {
      (session ? this.input : this.querySelector<HTMLElement>('.main'))?.focus();
    }
  }

  #renderMeeting(): TemplateResult {
    const { lesson } = practiceSettings.value;
    const meet = (letter: string): TemplateResult => {
      const [symbol] = encode(letter).message.encodedTerms[0].symbols;
      return html`<button
        type="button"
        class="new-letter"
        aria-label="Hear ${spokenLetter(letter)}, ${spokenCode(symbol)}"
        @click=${() => playText(letter)}
      >
        <b>${letter}</b>${drawMarks(symbol)}
      </button>`;
    };
    return html`${this.#lesson.summary ? html`<p class="verdict">${this.#lesson.summary}</p>` : nothing}
      <p>
        ${lesson === 1 ? 'Meet your first two letters. Tap each until you know its sound.' : 'Tap to hear this lesson’s new letter.'}
      </p>
      <div class="row">${newLettersOf(lesson).map(meet)}</div>`;
  }

  #renderQuestion(): TemplateResult {
    return html`<span class="big">${icon(Ear)}</span>
      <p>${this.#isSingle ? 'Which letter was that?' : 'What did you hear?'}</p>`;
  }

  #proceed(event: Event): void {
    const lesson = this.#lesson;
    event.preventDefault();
    if (!lesson.session) lesson.start();
    else if (lesson.pairs) lesson.next();
    else lesson.answer(this.input.value);
  }

  #onTap(letter: string): void {
    const { session, pairs } = this.#lesson;
    if (!session || pairs) playText(letter);
    else if (this.#isSingle) this.#lesson.answer(letter);
    else this.input.value += letter;
  }

  #onType(): void {
    if (!this.#isSingle) return;
    const letter = sentLettersOf(this.input.value).at(-1);
    this.input.value = '';
    if (letter) this.#lesson.answer(letter);
  }

  #onKey(event: KeyboardEvent): void {
    const { session, pairs } = this.#lesson;
    if (!session || event.isComposing || event.repeat || event.ctrlKey || event.metaKey || isSheetOpen()) return;
    if (event.key === 'Escape') {
      this.#lesson.end();
      announce('Round ended.');
    } else if (event.target !== this.input) {
      // A letter typed anywhere is meant as an answer.
      if (event.key.length === 1 && event.key !== ' ') this.input.focus();
    } else if (event.key === 'Enter') {
      if (pairs || this.input.value.trim()) this.#proceed(event);
      else this.#lesson.replay();
    }
  }
}

/** A screen reader would read out every step of a progress bar, ahead of the verdict. */
function renderProgress(done: number): TemplateResult {
  return html`<span class="visually-hidden">${done} of ${ROUND_LETTERS} answered</span>
    <progress aria-hidden="true" max=${ROUND_LETTERS} value=${done}></progress>`;
}

function renderVerdict(pairs: readonly Pair[]): TemplateResult {
  const isRight = errorsIn(pairs) === 0;
  const mixedUp = pairs.find(({ sent, copied }) => sent && copied && sent !== copied);
  const pair = [mixedUp?.sent ?? '', mixedUp?.copied ?? ''];
  return html`<p class="verdict ${isRight ? '' : 'wrong'}">${icon(isRight ? Check : X)} ${verdictOn(pairs)}</p>
    ${comparison(pairs, 'Sent', 'You')}
    ${mixedUp ? button(`Hear ${pair[0]} beside ${pair[1]}`, () => playPair(pair), { icon: Volume2, look: 'quiet' }) : nothing}`;
}
