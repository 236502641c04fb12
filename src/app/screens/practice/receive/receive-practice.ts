import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { ChartLine, Play, Volume2, X } from 'lucide';
import { countErrors } from '../../../../practice/alignment.js';
import { prosignName, prosignNames, prosignsBegunBy, sentLettersOf } from '../../../../practice/letters.js';
import { totalOf } from '../../../../practice/round.js';
import { ROUND_LETTERS } from '../../../../practice/receive-session.js';
import { attempt } from '../../../state/notices.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button } from '../../../widgets/controls.js';
import { isSheetOpen } from '../../../widgets/focus.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { DRILL_NAMES, lessonTitle } from '../names.js';
import { playText } from '../practice-sound.js';
import { playingLetter } from '../playing-letter.js';
import { lesson } from './receive-controller.js';
import { openProgress } from './progress-sheet.js';
import { renderBetweenRounds, renderQuestion, renderVerdict } from './stage.js';

/** A tap this soon after the screen has changed was aimed at what was there before. */
const STALE_TAP_MS = 500;
/** How long a letter that could begin a prosign waits for the rest of it. */
const PROSIGN_WAIT_MS = 900;
/** A typed letter needs no Enter. One that follows this soon is habit, and must not skip the correction. */
const HABITUAL_ENTER_MS = 1500;
const FEW_LETTERS = 8;

/** The Receive screen. Nothing about a prompt reaches the page before it has been answered. */
@customElement('receive-practice')
export class ReceivePractice extends AppElement {
  @query('input') private input!: HTMLInputElement;
  /** Says what a typed answer is waiting for. */
  @state() private typingHint = '';
  #promptShown: string | undefined;
  /** The main button's label and state. `since` is when that label replaced another that could be pressed. */
  #main = { label: '', isEnabled: false, since: -Infinity };
  #typing: { readonly since: number; timer?: ReturnType<typeof setTimeout> } | undefined;

  /** A wrong letter was accepted as it was typed, and no Enter has followed it yet. */
  #expectsEnter = false;

  constructor() {
    super();
    this.watch(practiceSettings, lesson.changes, playingLetter);
    this.whileConnected((signal) => {
      lesson.connect(signal);
      window.addEventListener('keydown', (event) => this.#onKey(event), { signal });
      signal.addEventListener('abort', () => {
        clearTimeout(this.#typing?.timer);
        if (this.hasUpdated && !this.#isSingle) lesson.typed = this.input.value;
      });
    });
  }

  get #isSingle(): boolean {
    return practiceSettings.value.drill === 'letters';
  }

  override render(): TemplateResult {
    const { session, pairs } = lesson;
    const { course, lesson: number, letters, newLetters } = lesson.position;
    const isSpare = session ? !this.#isSingle : letters.length === newLetters.length && letters.length <= 3;
    const look = !pairs ? '' : countErrors(pairs) === 0 ? 'right' : 'answered';
    const key = (letter: string): TemplateResult =>
      button(letter, (event) => this.#onTap(letter, event), {
        name: spokenLetter(letter),
        look: `${prosignName(letter) ? 'prosign' : ''} ${playingLetter.value?.letter === letter ? 'sounding' : ''}`,
      });
    return html`<div class="pane-head ${session ? 'in-round' : ''}">${this.#renderHead()}</div>
      <div class="stage card ${look}">
        ${!session ? renderBetweenRounds() : pairs ? renderVerdict(pairs) : renderQuestion(this.#isSingle, this.typingHint, () => this.#isPromptJustStarted() || lesson.answer(''))}
      </div>
      <notice-place></notice-place>
      <div
        class="letters ${letters.length <= FEW_LETTERS ? 'few' : ''} ${isSpare ? 'spare' : ''}"
        role="group"
        aria-label=${session && !pairs ? 'Answers' : 'Hear a letter'}
      >
        ${letters.map(key)}
        ${course
          .slice(number)
          .flat()
          .map(
            (letter) =>
              html`<span class="later ${prosignName(letter) ? 'prosign' : ''}" aria-hidden="true">${letter}</span>`,
          )}
      </div>
      <div class="dock">
        <input
          type="text"
          class=${this.#isSingle ? 'optional' : ''}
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
          ${session ? button('Hear again', () => lesson.replay(), { icon: Volume2, look: 'again' }) : nothing}
          ${this.#renderMain()}
        </div>
      </div>`;
  }

  protected override updated(): void {
    const { session } = lesson;
    const prompt = session ? `${session.round.id} ${session.promptCount}` : '';
    const before = this.#promptShown;
    this.#promptShown = prompt;
    if (prompt === before || (before === undefined && !session)) return;
    this.#clearInput();
    this.#expectsEnter = false;
    if (session && lesson.typed) {
      this.input.value = lesson.typed;
      this.requestUpdate();
    }
    // The box takes the focus, except that a touch screen's keyboard would cover the letters to tap.
    const isTapping = this.#isSingle && matchMedia('(pointer: coarse)').matches;
    if (!isSheetOpen() && !(session && isTapping)) {
      (session ? this.input : this.querySelector<HTMLElement>('.main'))?.focus({ preventScroll: true });
    }
  }

  /** The progress bar is hidden from screen readers, which would read out each step before the verdict. */
  #renderHead(): TemplateResult {
    const { session } = lesson;
    const { course, lesson: number } = lesson.position;
    const done = session ? Math.min(ROUND_LETTERS, totalOf(session.round).sent) : 0;
    const turn = this.#isSingle && session ? session.promptCount : done;
    return html`<h2>
        <span class="place"
          >${lessonTitle(lesson.position)}
          <span class="drill-name">· ${DRILL_NAMES[practiceSettings.value.drill]}</span></span
        >
        <progress
          aria-hidden="true"
          max=${session ? ROUND_LETTERS : course.length}
          value=${session ? done : number}
        ></progress>
      </h2>
      ${session ? html`<span class="count">${turn} of ${ROUND_LETTERS}${this.#isSingle ? '' : ' letters'}</span>` : nothing}
      ${
        session
          ? html`${button('End the round', () => lesson.leave(), { icon: X, look: 'quiet icon-only' })}`
          : button('Progress', () => attempt(openProgress()), { icon: ChartLine, look: 'quiet icon-only' })
      }`;
  }

  /**
   * Renders the main button. It never skips a prompt, so a tap cannot score a miss even if the button changes just
   * before the finger lands.
   */
  #renderMain(): TemplateResult {
    const { session, pairs } = lesson;
    const label = !session ? 'Start' : pairs || this.#isSingle ? 'Next' : 'Check';
    const isEnabled =
      !session || pairs !== undefined || (!this.#isSingle && this.hasUpdated && this.input.value.trim() !== '');
    const last = this.#main;
    const isSwapped = label !== last.label && last.isEnabled;
    this.#main = { label, isEnabled, since: isSwapped ? performance.now() : last.since };
    const onClick = (event: MouseEvent): void => {
      if (event.detail === 0 || label === 'Check' || performance.now() - this.#main.since > STALE_TAP_MS)
        this.#proceed();
    };
    return button(label, onClick, { look: 'main primary', icon: session ? undefined : Play, disabled: !isEnabled });
  }

  #isPromptJustStarted(): boolean {
    return lesson.isPromptPlaying && performance.now() - lesson.askedAt < STALE_TAP_MS;
  }

  #proceed(): void {
    if (!lesson.session) lesson.start();
    else if (lesson.pairs) lesson.next();
    else if (this.#isSingle) this.#answerTyped();
    else lesson.answer(this.input.value);
  }

  #onTap(letter: string, { detail }: MouseEvent): void {
    const { session, pairs } = lesson;
    // The next prompt or a correction is about to play, and the second tap of a double tap must not interrupt it.
    if (pairs && (countErrors(pairs) === 0 || performance.now() - lesson.answeredAt < STALE_TAP_MS)) return;
    if (!session || pairs) {
      lesson.stopSound();
      playText(letter);
    } else if (!this.#isSingle) {
      this.input.value += letter;
      this.requestUpdate();
    } else if (!lesson.isTooEarly && (detail === 0 || !this.#isPromptJustStarted())) lesson.answer(letter);
  }

  #onType(): void {
    if (!this.#isSingle) return this.requestUpdate();
    const typed = this.input.value.trim();
    if (lesson.pairs || typed === '' || (!this.#typing && lesson.isTooEarly)) return this.#clearInput();
    this.#typing ??= { since: performance.now() };
    clearTimeout(this.#typing.timer);
    // An answer that starts with a bracket waits for the closing bracket, or for Enter.
    if (/^[<[][^>\]]*$/.test(typed)) return void (this.typingHint = 'Close the bracket, or press Enter');
    const prosigns = prosignsBegunBy(typed, lesson.position.letters);
    if (prosigns.length === 0) return this.#answerWithoutEnter();
    this.typingHint = `Enter for ${typed[0].toUpperCase()}, or type on for ${prosigns.join(' or ')}`;
    this.#typing.timer = setTimeout(() => this.#answerWithoutEnter(), PROSIGN_WAIT_MS);
  }

  #answerWithoutEnter(): void {
    this.#answerTyped();
    this.#expectsEnter = countErrors(lesson.pairs ?? []) > 0;
  }

  /** Several letters are one answer only if they spell a prosign. */
  #answerTyped(): void {
    const letters = sentLettersOf(this.input.value);
    const prosign = lesson.position.letters.find((letter) => prosignNames(letter).includes(letters.join('')));
    const since = this.#typing?.since;
    this.#clearInput();
    if (letters.length > 0) lesson.answer(prosign ?? letters[0], since);
  }

  #clearInput(): void {
    clearTimeout(this.#typing?.timer);
    this.#typing = undefined;
    this.typingHint = '';
    if (this.input.value !== '') this.requestUpdate();
    this.input.value = '';
  }

  #onKey(event: KeyboardEvent): void {
    const { session, pairs } = lesson;
    if (!session || event.isComposing || event.repeat || event.ctrlKey || event.metaKey || isSheetOpen()) return;
    if (event.key === 'Escape') lesson.leave();
    else if (event.target !== this.input) {
      // A letter typed anywhere is meant as an answer.
      if (event.key.length === 1 && event.key !== ' ') this.input.focus();
      // After Show me, the focus is on the card, and Enter must work there too.
      const isOnControl = event.target instanceof Element && event.target.matches('button, a');
      if (event.key !== 'Enter' || !pairs || isOnControl) return;
      event.preventDefault();
      lesson.next();
    } else if (event.key === 'Enter') {
      event.preventDefault();
      const isHabit = this.#expectsEnter && performance.now() - lesson.answeredAt < HABITUAL_ENTER_MS;
      this.#expectsEnter = false;
      if (isHabit) return;
      if (pairs || this.input.value.trim()) this.#proceed();
      else lesson.replay();
    }
  }
}
