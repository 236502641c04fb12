import { createId } from '../../../../device/storage/create-id.js';
import { askToPersist } from '../../../../device/storage/database.js';
import { countErrors, type AlignedPair } from '../../../../practice/alignment.js';
import { symbolOfLetter } from '../../../../practice/letters.js';
import { splitIntoPhrases } from '../../../../practice/own-text.js';
import type { Round } from '../../../../practice/round.js';
import { ReceiveSession } from '../../../../practice/receive-session.js';
import { settings } from '../../../state/messages/current-settings.js';
import { translation } from '../../../state/messages/current-translation.js';
import { announce, attempt, warn } from '../../../state/notices.js';
import { LONGEST_OWN_TEXT, practiceSettings } from '../../../state/practice/practice-settings.js';
import {
  passLesson,
  coursePosition,
  beginLesson,
  type CoursePosition,
} from '../../../state/practice/course-position.js';
import { listRounds, storeRound } from '../../../state/practice/stored-rounds.js';
import { samplePlayer } from '../../../state/sample-player.js';
import { Store } from '../../../state/store.js';
import { isSheetOpen } from '../../../widgets/focus.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { describeComparison, firstFault } from '../comparison.js';
import { playText } from '../practice-sound.js';
import { describeOutcome, outcomeOf, type Outcome } from './outcome.js';

// This is long enough for the verdict to be seen, and for a screen reader to say "Right" before the next sound.
const NEXT_PROMPT_DELAY_MS = 900;
const CORRECTION_DELAY_MS = 600;
/** Nobody hears a letter and reacts this fast, so an earlier answer was meant for the letter before. */
const REACTION_MS = 400;

/**
 * Takes a learner through rounds. It plays the prompts that a `ReceiveSession` chooses, times the answers and stores
 * the results. It outlives the Receive screen, so a round continues after a visit to another screen.
 */
class ReceiveController {
  /** Counts changes, so that the screen can watch them. */
  readonly changes = new Store(0);
  /** This is undefined between rounds. */
  session: ReceiveSession | undefined;
  /** The scored answer to the current prompt, once there is one. */
  pairs: AlignedPair[] | undefined;
  outcome: Outcome | undefined;
  /** An answer that was half typed when the screen was left. */
  typed = '';
  isPromptPlaying = false;
  askedAt = 0;
  answeredAt = 0;
  #history: readonly Round[] = [];
  /**
   * When the prompt first finished playing. It is undefined until then, and null if the learner has left the screen,
   * because the delay then says nothing about the letter.
   */
  #soundEndedAt: number | null | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #positionAtStart = coursePosition();
  #isStoringResult = false;

  constructor() {
    samplePlayer.addEventListener(
      'end',
      () => this.#soundEndedAt === undefined && (this.#soundEndedAt = performance.now()),
    );
    samplePlayer.addEventListener('change', () => {
      if (!this.isPromptPlaying || samplePlayer.state === 'playing') return;
      this.isPromptPlaying = false;
      this.#changed();
    });
    let identity = lessonIdentity();
    practiceSettings.subscribe(
      () => identity !== (identity = lessonIdentity()) && !this.#isStoringResult && this.end(),
    );
  }

  /** The lesson to show. A round shows the lesson that it began with until it ends, even if that is already passed. */
  get position(): CoursePosition {
    return this.session ? this.#positionAtStart : coursePosition();
  }

  /** Whether a key press or a tap now would be too early to be an answer to the current single letter. */
  get isTooEarly(): boolean {
    if (!this.session) return false;
    if (this.session.promptCount > 1 && performance.now() - this.askedAt < REACTION_MS) return true;
    const isFirstHearing = this.isPromptPlaying && this.#soundEndedAt === undefined;
    return isFirstHearing && samplePlayer.position.markIndex < symbolOfLetter(this.session.prompt).marks.length - 1;
  }

  connect(signal: AbortSignal): void {
    if (!this.session) attempt(listRounds().then((rounds) => (this.#history = rounds)));
    else if (!this.pairs) this.replay();
    let { volume } = settings.value;
    settings.subscribe(() => {
      const wasSilent = volume === 0;
      ({ volume } = settings.value);
      if (wasSilent && volume > 0 && !this.pairs && !isSheetOpen()) this.replay();
    }, signal);
    signal.addEventListener('abort', () => {
      this.stopSound();
      this.#soundEndedAt = null;
    });
  }

  start(): void {
    const { drill, ownText, ownPhrase } = practiceSettings.value;
    const all = drill === 'own' ? splitIntoPhrases(ownText || translation.value.text.slice(0, LONGEST_OWN_TEXT)) : [];
    if (drill === 'own' && all.length === 0)
      return warn('There is no text to practise on yet. Add some under Options.');
    const phrases = all.map((_, index) => all[(Math.floor(ownPhrase) + index) % all.length]);
    beginLesson();
    this.#positionAtStart = coursePosition();
    const plan = { ...coursePosition(), id: createId(), drill, history: this.#history, phrases, random: Math.random };
    this.session = new ReceiveSession(plan);
    this.outcome = undefined;
    this.next();
  }

  replay(): void {
    if (!this.session) return;
    this.stopSound();
    playText(this.session.prompt, { isPrompt: !this.pairs });
    this.isPromptPlaying = !this.pairs && samplePlayer.state === 'playing';
    this.#changed();
  }

  /** Scores an answer. `at` is the time at which the learner began to give it. */
  answer(copied: string, at = performance.now()): void {
    if (!this.session || this.pairs) return;
    const delay = this.#soundEndedAt === null ? undefined : Math.max(0, at - (this.#soundEndedAt ?? at)) / 1000;
    this.answeredAt = performance.now();
    const wasPassed = this.session.isPassed;
    const pairs = (this.pairs = this.session.answer(copied, Date.now(), delay));
    this.stopSound();
    attempt(storeRound(this.session.round));
    if (!wasPassed) this.#storeResult(this.session);
    const taught = firstFault(pairs);
    const isRight = countErrors(pairs) === 0;
    announce(isRight ? describeComparison(pairs) : `${describeComparison(pairs)} Press Enter to go on.`);
    if (isRight) this.#after(NEXT_PROMPT_DELAY_MS, () => this.next());
    else if (taught.length > 0)
      this.#after(CORRECTION_DELAY_MS, () => playText(taught.join(' '), { ignoresWordSpacing: true }));
    this.#changed();
  }

  next(): void {
    const { session } = this;
    if (!session) return;
    if (session.isOver) return this.#finish(session);
    this.pairs = this.#soundEndedAt = undefined;
    this.typed = '';
    this.askedAt = performance.now();
    session.next();
    this.replay();
  }

  /** Ends the round at the learner's request, and shows its outcome if that is already decided. */
  leave(): void {
    if (this.session?.isOver || this.session?.isPassed) return this.#finish(this.session);
    this.end();
    announce('Round ended.');
  }

  /** Abandons the round. Its answers have already been stored. */
  end(): void {
    if (this.session || this.outcome) this.stopSound();
    if (this.session) this.#history = [...this.#history, this.session.round];
    this.session = this.pairs = this.outcome = undefined;
    this.#changed();
  }

  /** Stops the current sound, and cancels any that is waiting to play. */
  stopSound(): void {
    clearTimeout(this.#timer);
    samplePlayer.stop();
  }

  /** Stores a result at the answer that decides it, since the learner may leave before the round ends. */
  #storeResult({ round, isOver, isPassed, promptCount }: ReceiveSession): void {
    this.#isStoringResult = true;
    if (isOver && round.drill === 'own')
      practiceSettings.change({ ownPhrase: practiceSettings.value.ownPhrase + promptCount });
    else if (isPassed) passLesson();
    this.#isStoringResult = false;
  }

  #finish(session: ReceiveSession): void {
    const { round, nextLesson } = session;
    this.end();
    const isNew = nextLesson > round.lesson;
    this.outcome = outcomeOf(session);
    const { newLetters } = coursePosition();
    const coming = `The new ${newLetters.length > 1 ? 'letters are' : 'letter is'} ${newLetters.map(spokenLetter).join(', ')}.`;
    announce(isNew ? `${this.outcome.summary} ${coming}` : describeOutcome(this.outcome));
    if (isNew)
      this.#after(2 * NEXT_PROMPT_DELAY_MS, () =>
        playText([...newLetters, ...newLetters].join(' '), { ignoresWordSpacing: true }),
      );
    askToPersist();
    this.#changed();
  }

  /** Runs an action after a delay, unless a sheet has opened by then. */
  #after(milliseconds: number, act: () => void): void {
    this.#timer = setTimeout(() => isSheetOpen() || act(), milliseconds);
  }

  #changed(): void {
    this.changes.set(this.changes.value + 1);
  }
}

function lessonIdentity(): string {
  return [practiceSettings.value.drill, coursePosition().courseName, ...coursePosition().letters].join(' ');
}

export const lesson = new ReceiveController();
