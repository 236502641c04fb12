import type { Evidence, Span } from './evidence.js';
import { A_WHILE, Horizon } from './horizon.js';
import { joinHeldMarks, partRunTogether } from './mending.js';
import { ANY_CODE, type CodeTree } from './searching/code-tree.js';
import { findRhythm } from './searching/find-rhythm.js';
import { measureRhythm, unitOf, type HeardLetter, type Rhythm } from './searching/rhythm.js';
import { marksOf, search, type ScoredReading } from './searching/search.js';
import { hasNewRhythm, loosened, PATIENCE, patienceFor, suitsRhythm, type Patience } from './settling.js';
import { Words, type ReadSymbols } from './spacing/words.js';
import { bestOf } from './statistics.js';

/** One look at a signal. Frames inside it are counted from `window.start`. */
export interface SenderLook {
  readonly window: Span;
  /** The part of the window that is not settled. */
  readonly pending: Span;
  /** Costlier checks are made only on some looks. */
  readonly isThorough: boolean;
  /** No more will come. */
  readonly isLast: boolean;
}

/** A quick reading of a whole window. `margin` is the lead of its speed over any other, where that has been tested. */
export interface Estimate {
  readonly reading: ScoredReading;
  readonly margin: number;
}

/** An estimate, with what it was read from and the rhythm that it has shown. */
export interface Learnt extends Estimate {
  readonly evidence: Evidence;
  readonly rhythm: Rhythm;
}

export interface EstimateOptions {
  readonly fastest: number;
  /** Do not lean on letters read before. */
  readonly anew?: boolean;
  /** The rhythm need not be searched for again. */
  readonly isKnown?: boolean;
}

/** What only the source of the evidence can know. */
export interface Reservations {
  /** The evidence has been bent to fit the rhythm, so it cannot show another hand. */
  readonly isFitted?: boolean;
  readonly mustWait?: () => boolean;
}

const HELD_DASH = 1.7;
const THOROUGH_EVERY = { unlocked: 4, locked: 8 };
/** The lead, in nats, that one speed needs over all others. */
const SURE_MARGIN = 15;

/**
 * Follows one sender, heard or seen. Each look reads the unsettled evidence again with all that has been learnt since,
 * so the first letter gains from what comes after it. Letters stay tentative until more is unlikely to change them.
 */
export class Sender {
  rhythm: Rhythm | undefined;
  /** The rhythm is known, and letters are being settled. */
  isLocked = false;
  /** The frame before which nothing will be read again. */
  settledUntil: number;
  /** The end of the last letter, or undefined if there has been none. */
  lastLetterEnd: number | undefined;
  patience: Patience = PATIENCE.weak;
  readonly #horizon = new Horizon();
  readonly #words = new Words();
  #recentlySettled: HeardLetter[] = [];
  #looks = 0;

  constructor(
    private since: number,
    private readonly tree: CodeTree,
  ) {
    this.settledUntil = since;
  }

  /** Where a look must start, to take in all that is unsettled and some before it. */
  windowStart(now: number): number {
    return Math.max(
      this.since,
      Math.min(this.settledUntil, now - this.#horizon.framesOf('context')),
      now - this.#horizon.framesOf('window'),
    );
  }

  lookAt(window: Span, isLast: boolean): SenderLook {
    const isThorough = ++this.#looks % THOROUGH_EVERY[this.isLocked ? 'locked' : 'unlocked'] === 0 || isLast;
    const pending = { start: Math.max(0, this.settledUntil - window.start), end: window.end - window.start };
    return { window, pending, isThorough, isLast };
  }

  /** Gives up on what came before a frame. */
  skipTo(frame: number): void {
    this.since = this.settledUntil = Math.max(this.settledUntil, frame);
  }

  estimate({ window, pending, isThorough }: SenderLook, evidence: Evidence, options: EstimateOptions): Estimate {
    const whole = { start: 0, end: pending.end };
    const isKnown = this.isLocked || options.isKnown;
    if (!this.rhythm || (!isKnown && (isThorough || whole.end < A_WHILE))) {
      return findRhythm(evidence, whole, options.fastest);
    }
    const margin = isKnown ? Infinity : 0;
    if (options.anew) return { reading: search(evidence, whole, this.rhythm, ANY_CODE), margin };
    const fresh = search(evidence, pending, this.rhythm, ANY_CODE);
    this.#recentlySettled = this.#recentlySettled.filter(({ start }) => start >= window.start);
    const letters = [...shift(this.#recentlySettled, -window.start), ...fresh.letters];
    const score = this.#recentlySettled.length > 0 ? Infinity : fresh.score;
    return { reading: { ...fresh, letters, score }, margin };
  }

  /** For a source that has measured the rhythm by itself. */
  estimateAt(look: SenderLook, evidence: Evidence, rhythm: Rhythm): Estimate {
    this.rhythm = rhythm;
    return this.estimate(look, evidence, { fastest: Infinity, isKnown: true, anew: true });
  }

  learn({ pending, window }: SenderLook, reading: ScoredReading, evidence: Evidence): Rhythm {
    // Settled text stands, but what is learnt from it must follow the best reading of it.
    const settled = reading.letters.filter(({ end }) => end <= pending.start);
    this.#recentlySettled = shift(settled, window.start);
    const rhythm = (this.rhythm = measureRhythm(reading.letters, reading.rhythm));
    this.#horizon.follow(reading, rhythm, this.isLocked);
    this.patience = patienceFor(evidence, marksOf(reading), rhythm);
    return rhythm;
  }

  /** The unsettled letters, and the settled one before them. */
  read({ pending, window }: SenderLook, learnt: Learnt): { letters: HeardLetter[]; before?: HeardLetter } {
    const { evidence, rhythm } = learnt;
    const found = this.#readClosely(evidence, pending, rhythm).letters;
    const before = shift(this.#recentlySettled.slice(-1), -window.start).at(0);
    return { letters: partRunTogether(joinHeldMarks(found, evidence, rhythm), rhythm, this.tree, before), before };
  }

  /** Notes the letters of a look that have passed for Morse. */
  notice({ window }: SenderLook, letters: readonly HeardLetter[]): void {
    if (letters.length > 0) this.lastLetterEnd = window.start + letters[letters.length - 1].end;
  }

  /** Makes the older letters final, unless they show that another hand has taken over. */
  settle(
    look: SenderLook,
    learnt: Learnt,
    letters: readonly HeardLetter[],
    { isFitted = false, mustWait }: Reservations = {},
  ): ReadSymbols | 'another hand' {
    const { window, isLast } = look;
    const silence = window.end - (this.lastLetterEnd ?? window.end);
    const mustDecide = isLast || this.#horizon.endsMessage(silence, learnt.rhythm);
    if (letters.length === 0) return this.#transcribe([], 0, mustDecide);

    const ripe = this.#countRipe(look, learnt, letters, isFitted);
    if (ripe === 'another hand') return ripe;
    const isSure = learnt.margin > SURE_MARGIN && marksOf(learnt.reading).length >= this.patience.marks;
    this.isLocked ||= mustDecide || waitOf(look, letters) > this.#horizon.framesOf('wait') || (isSure && !mustWait?.());
    return this.#transcribe(shift(letters, window.start), this.isLocked ? ripe : 0, isLast);
  }

  /** Forgets what came before a frame, and adds what `lookAgain` then finds to what was waiting. */
  startAfresh(frame: number, lookAgain: () => ReadSymbols): ReadSymbols {
    const { settled } = this.flush();
    this.#words.forgetSpacing();
    this.since = this.settledUntil = frame;
    this.isLocked = false;
    this.rhythm = undefined;
    const next = lookAgain();
    return { ...next, settled: [...settled, ...next.settled] };
  }

  /** Gives the letters that were final, and waited only for their spacing. */
  flush(): ReadSymbols {
    return this.#transcribe([], 0, true);
  }

  /** How many of the letters are old enough to settle. */
  #countRipe(
    look: SenderLook,
    learnt: Learnt,
    letters: readonly HeardLetter[],
    isFitted: boolean,
  ): number | 'another hand' {
    const { pending, isLast } = look;
    const { evidence, rhythm } = learnt;
    const ripe = letters.filter(
      ({ end }) => isLast || end + 3 * unitOf(rhythm) + this.patience.lag <= pending.end,
    ).length;
    if (isFitted || !this.#doubtsTheHand(look, learnt, letters, ripe)) return ripe;
    if (hasNewRhythm(evidence, pending, rhythm)) return 'another hand';
    // A much slower sender takes longer to show a rhythm.
    const isSlower = marksOf({ letters }).some(({ start, end }) => end - start > HELD_DASH * rhythm.dash);
    return waitOf(look, letters) < this.#horizon.framesOf(isSlower ? 'context' : 'doubt') && !isLast ? 0 : ripe;
  }

  /** In a clear signal, a pause or a letter out of step may mean that another hand has taken over. */
  #doubtsTheHand(
    { pending }: SenderLook,
    { evidence, rhythm }: Learnt,
    letters: readonly HeardLetter[],
    ripe: number,
  ): boolean {
    if (!this.isLocked || ripe === 0 || this.patience !== PATIENCE.strong) return false;
    const whole = letters.slice(0, Math.max(ripe, letters.length - 1));
    const followsPause = letters[0].start - pending.start > 2 * rhythm.wordGap;
    return followsPause || whole.some((letter) => !suitsRhythm(letter, rhythm, evidence));
  }

  /** With the real codes. A hand that began evenly may since have loosened. */
  #readClosely(evidence: Evidence, span: Span, rhythm: Rhythm): ScoredReading {
    const reading = search(evidence, span, rhythm, this.tree);
    const isEven = reading.letters.slice(0, -1).every((letter) => suitsRhythm(letter, rhythm, evidence));
    if (isEven || this.patience === PATIENCE.weak) return reading;
    return bestOf([reading, search(evidence, span, loosened(rhythm), this.tree)], ({ score }) => score);
  }

  #transcribe(letters: readonly HeardLetter[], finalCount: number, mustDecide: boolean): ReadSymbols {
    if (!this.rhythm) return { settled: [], tentative: [] };
    if (finalCount > 0) {
      const next = letters.at(finalCount)?.start ?? Infinity;
      this.settledUntil = Math.min(next - 1, Math.round(letters[finalCount - 1].end + 1.5 * unitOf(this.rhythm)));
    }
    this.#recentlySettled.push(...letters.slice(0, finalCount));
    return this.#words.add(letters, finalCount, this.rhythm, mustDecide);
  }
}

/** How long the oldest unsettled letter has waited. */
function waitOf({ pending }: SenderLook, letters: readonly HeardLetter[]): number {
  return pending.end - letters[0].start;
}

function shift(letters: readonly HeardLetter[], frames: number): HeardLetter[] {
  const move = <S extends Span>(span: S): S => ({ ...span, start: span.start + frames, end: span.end + frames });
  return letters.map((letter) => ({ ...move(letter), marks: letter.marks.map(move) }));
}
