import type { MarkLikelihood, Span } from './likelihood.js';
import { LONG_SILENCE, AnalysisWindow } from './analysis-window.js';
import { joinHeldMarks, splitMergedLetters } from './post-processing.js';
import { ANY_CODE, type CodeTree } from './search/code-tree.js';
import { searchAllSpeeds } from './search/speed-search.js';
import { estimateTiming, unitOf, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import { marksOf, viterbiSearch, type ScoredReading } from './search/viterbi.js';
import {
  hasSpeedChanged,
  withHandSpread,
  DECISION_DELAYS,
  decisionDelayFor,
  fitsTiming,
  type DecisionDelay,
} from './commit-rules.js';
import { WordSegmenter, type SymbolUpdate } from './word-segmenter.js';
import { maxBy } from './statistics.js';

/** One look at a signal. Frames inside it are counted from `window.start`. */
export interface AnalysisPass {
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
export interface FittedEstimate extends Estimate {
  readonly evidence: MarkLikelihood;
  readonly rhythm: TimingModel;
}

export interface EstimateOptions {
  readonly maxWpm: number;
  /** Do not lean on letters read before. */
  readonly ignoresCommitted?: boolean;
  /** The rhythm need not be searched for again. */
  readonly isKnown?: boolean;
}

/** What only the source of the evidence can know. */
export interface CommitOptions {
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
export class SenderState {
  timing: TimingModel | undefined;
  /** The rhythm is known, and letters are being settled. */
  isLocked = false;
  /** The frame before which nothing will be read again. */
  committedUntil: number;
  /** The end of the last letter, or undefined if there has been none. */
  lastLetterEnd: number | undefined;
  decisionDelay: DecisionDelay = DECISION_DELAYS.weak;
  readonly #horizon = new AnalysisWindow();
  readonly #words = new WordSegmenter();
  #recentlySettled: DecodedLetter[] = [];
  #looks = 0;

  constructor(
    private since: number,
    private readonly tree: CodeTree,
  ) {
    this.committedUntil = since;
  }

  /** Where a look must start, to take in all that is unsettled and some before it. */
  windowStart(now: number): number {
    return Math.max(
      this.since,
      Math.min(this.committedUntil, now - this.#horizon.framesOf('context')),
      now - this.#horizon.framesOf('window'),
    );
  }

  beginPass(window: Span, isLast: boolean): AnalysisPass {
    const isThorough = ++this.#looks % THOROUGH_EVERY[this.isLocked ? 'locked' : 'unlocked'] === 0 || isLast;
    const pending = { start: Math.max(0, this.committedUntil - window.start), end: window.end - window.start };
    return { window, pending, isThorough, isLast };
  }

  /** Gives up on what came before a frame. */
  skipTo(frame: number): void {
    this.since = this.committedUntil = Math.max(this.committedUntil, frame);
  }

  estimate(
    { window, pending, isThorough }: AnalysisPass,
    evidence: MarkLikelihood,
    options: EstimateOptions,
  ): Estimate {
    const whole = { start: 0, end: pending.end };
    const isKnown = this.isLocked || options.isKnown;
    if (!this.timing || (!isKnown && (isThorough || whole.end < LONG_SILENCE))) {
      return searchAllSpeeds(evidence, whole, options.maxWpm);
    }
    const margin = isKnown ? Infinity : 0;
    if (options.ignoresCommitted) return { reading: viterbiSearch(evidence, whole, this.timing, ANY_CODE), margin };
    const fresh = viterbiSearch(evidence, pending, this.timing, ANY_CODE);
    this.#recentlySettled = this.#recentlySettled.filter(({ start }) => start >= window.start);
    const letters = [...shift(this.#recentlySettled, -window.start), ...fresh.letters];
    const score = this.#recentlySettled.length > 0 ? Infinity : fresh.score;
    return { reading: { ...fresh, letters, score }, margin };
  }

  /** For a source that has measured the rhythm by itself. */
  estimateAt(look: AnalysisPass, evidence: MarkLikelihood, rhythm: TimingModel): Estimate {
    this.timing = rhythm;
    return this.estimate(look, evidence, { maxWpm: Infinity, isKnown: true, ignoresCommitted: true });
  }

  updateTiming({ pending, window }: AnalysisPass, reading: ScoredReading, evidence: MarkLikelihood): TimingModel {
    // Settled text stands, but what is learnt from it must follow the best reading of it.
    const settled = reading.letters.filter(({ end }) => end <= pending.start);
    this.#recentlySettled = shift(settled, window.start);
    const rhythm = (this.timing = estimateTiming(reading.letters, reading.timing));
    this.#horizon.update(reading, rhythm, this.isLocked);
    this.decisionDelay = decisionDelayFor(evidence, marksOf(reading), rhythm);
    return rhythm;
  }

  /** The unsettled letters, and the settled one before them. */
  read(
    { pending, window }: AnalysisPass,
    learnt: FittedEstimate,
  ): { letters: DecodedLetter[]; before?: DecodedLetter } {
    const { evidence, rhythm } = learnt;
    const found = this.#readClosely(evidence, pending, rhythm).letters;
    const before = shift(this.#recentlySettled.slice(-1), -window.start).at(0);
    return { letters: splitMergedLetters(joinHeldMarks(found, evidence, rhythm), rhythm, this.tree, before), before };
  }

  /** Notes the letters of a look that have passed for Morse. */
  acceptLetters({ window }: AnalysisPass, letters: readonly DecodedLetter[]): void {
    if (letters.length > 0) this.lastLetterEnd = window.start + letters[letters.length - 1].end;
  }

  /** Makes the older letters final, unless they show that another hand has taken over. */
  commit(
    look: AnalysisPass,
    learnt: FittedEstimate,
    letters: readonly DecodedLetter[],
    { isFitted = false, mustWait }: CommitOptions = {},
  ): SymbolUpdate | 'another hand' {
    const { window, isLast } = look;
    const silence = window.end - (this.lastLetterEnd ?? window.end);
    const mustDecide = isLast || this.#horizon.endsMessage(silence, learnt.rhythm);
    if (letters.length === 0) return this.#transcribe([], 0, mustDecide);

    const ripe = this.#countRipe(look, learnt, letters, isFitted);
    if (ripe === 'another hand') return ripe;
    const isSure = learnt.margin > SURE_MARGIN && marksOf(learnt.reading).length >= this.decisionDelay.marks;
    this.isLocked ||= mustDecide || waitOf(look, letters) > this.#horizon.framesOf('wait') || (isSure && !mustWait?.());
    return this.#transcribe(shift(letters, window.start), this.isLocked ? ripe : 0, isLast);
  }

  /** Forgets what came before a frame, and adds what `lookAgain` then finds to what was waiting. */
  restartAt(frame: number, lookAgain: () => SymbolUpdate): SymbolUpdate {
    const { committed: settled } = this.flush();
    this.#words.forgetSpacing();
    this.since = this.committedUntil = frame;
    this.isLocked = false;
    this.timing = undefined;
    const next = lookAgain();
    return { ...next, committed: [...settled, ...next.committed] };
  }

  /** Gives the letters that were final, and waited only for their spacing. */
  flush(): SymbolUpdate {
    return this.#transcribe([], 0, true);
  }

  /** How many of the letters are old enough to settle. */
  #countRipe(
    look: AnalysisPass,
    learnt: FittedEstimate,
    letters: readonly DecodedLetter[],
    isFitted: boolean,
  ): number | 'another hand' {
    const { pending, isLast } = look;
    const { evidence, rhythm } = learnt;
    const ripe = letters.filter(
      ({ end }) => isLast || end + 3 * unitOf(rhythm) + this.decisionDelay.lag <= pending.end,
    ).length;
    if (isFitted || !this.#doubtsTheHand(look, learnt, letters, ripe)) return ripe;
    if (hasSpeedChanged(evidence, pending, rhythm)) return 'another hand';
    // A much slower sender takes longer to show a rhythm.
    const isSlower = marksOf({ letters }).some(({ start, end }) => end - start > HELD_DASH * rhythm.dash);
    return waitOf(look, letters) < this.#horizon.framesOf(isSlower ? 'context' : 'doubt') && !isLast ? 0 : ripe;
  }

  /** In a clear signal, a pause or a letter out of step may mean that another hand has taken over. */
  #doubtsTheHand(
    { pending }: AnalysisPass,
    { evidence, rhythm }: FittedEstimate,
    letters: readonly DecodedLetter[],
    ripe: number,
  ): boolean {
    if (!this.isLocked || ripe === 0 || this.decisionDelay !== DECISION_DELAYS.strong) return false;
    const whole = letters.slice(0, Math.max(ripe, letters.length - 1));
    const followsPause = letters[0].start - pending.start > 2 * rhythm.wordGap;
    return followsPause || whole.some((letter) => !fitsTiming(letter, rhythm, evidence));
  }

  /** With the real codes. A hand that began evenly may since have loosened. */
  #readClosely(evidence: MarkLikelihood, span: Span, rhythm: TimingModel): ScoredReading {
    const reading = viterbiSearch(evidence, span, rhythm, this.tree);
    const isEven = reading.letters.slice(0, -1).every((letter) => fitsTiming(letter, rhythm, evidence));
    if (isEven || this.decisionDelay === DECISION_DELAYS.weak) return reading;
    return maxBy([reading, viterbiSearch(evidence, span, withHandSpread(rhythm), this.tree)], ({ score }) => score);
  }

  #transcribe(letters: readonly DecodedLetter[], finalCount: number, mustDecide: boolean): SymbolUpdate {
    if (!this.timing) return { committed: [], tentative: [] };
    if (finalCount > 0) {
      const next = letters.at(finalCount)?.start ?? Infinity;
      this.committedUntil = Math.min(next - 1, Math.round(letters[finalCount - 1].end + 1.5 * unitOf(this.timing)));
    }
    this.#recentlySettled.push(...letters.slice(0, finalCount));
    return this.#words.add(letters, finalCount, this.timing, mustDecide);
  }
}

/** How long the oldest unsettled letter has waited. */
function waitOf({ pending }: AnalysisPass, letters: readonly DecodedLetter[]): number {
  return pending.end - letters[0].start;
}

function shift(letters: readonly DecodedLetter[], frames: number): DecodedLetter[] {
  const move = <S extends Span>(span: S): S => ({ ...span, start: span.start + frames, end: span.end + frames });
  return letters.map((letter) => ({ ...move(letter), marks: letter.marks.map(move) }));
}
