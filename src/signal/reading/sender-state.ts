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

/**
 * One analysis of the recent signal. `window` is in frames of the stream, and all other frames count from its start.
 */
export interface AnalysisPass {
  readonly window: Span;
  /** The part of the window that has not been committed. */
  readonly pending: Span;
  /** Whether this is one of the occasional passes that also run the expensive checks. */
  readonly isThorough: boolean;
  /** Whether the stream has ended. */
  readonly isLast: boolean;
}

/** A quick reading of a whole window, made without an alphabet. */
export interface Estimate {
  readonly reading: ScoredReading;
  /**
   * The lead of its speed over any other, in nats. It is Infinity if the speed is known, and 0 if it was not tested.
   */
  readonly margin: number;
}

/** An estimate, with the likelihood that it was decoded from and the timing model that was fitted to it. */
export interface FittedEstimate extends Estimate {
  readonly likelihood: MarkLikelihood;
  readonly timing: TimingModel;
}

export interface EstimateOptions {
  readonly maxWpm: number;
  /** Decodes the whole window again, instead of reusing the letters that are already committed. */
  readonly ignoresCommitted?: boolean;
  /** The timing is known, so there is no need to search all speeds. */
  readonly isKnown?: boolean;
}

/** Reasons for caution that only the source of the likelihood knows about. */
export interface CommitOptions {
  /** The likelihood was itself fitted to the timing, as by an equaliser, so it cannot reveal a new sender. */
  readonly isFitted?: boolean;
  /** Returns true to postpone locking, even though the speed seems certain. */
  readonly mustWait?: () => boolean;
}

/** A mark this many times as long as a dash suggests a much slower sender. */
const SLOWER_SENDER_DASH_RATIO = 1.7;
/** One pass in this many is thorough. More of them would notice changes sooner, but cost time. */
const THOROUGH_EVERY = { unlocked: 4, locked: 8 };
/** The lead, in nats, that one speed needs over all others before the timing is locked. */
const LOCK_MARGIN = 15;

/**
 * Decodes one sender incrementally, from sound or from light. Each pass decodes the uncommitted signal again with the
 * latest timing, so early letters benefit from later ones. Letters stay tentative until more signal is unlikely to
 * change them, and then that prefix is committed.
 *
 * A pass calls `beginPass`, `estimate`, `updateTiming`, `read`, `acceptLetters` and `commit`, in that order.
 */
export class SenderState {
  timing: TimingModel | undefined;
  /** Whether the timing is trusted. Letters are committed only once it is. */
  isLocked = false;
  /** The frame before which the text is final. */
  committedUntil: number;
  /** The frame at which the last letter ended, or undefined if there has been no letter. */
  lastLetterEnd: number | undefined;
  decisionDelay: DecisionDelay = DECISION_DELAYS.weak;
  readonly #analysisWindow = new AnalysisWindow();
  readonly #words = new WordSegmenter();
  #recentlyCommitted: DecodedLetter[] = [];
  #passCount = 0;

  constructor(
    private since: number,
    private readonly tree: CodeTree,
  ) {
    this.committedUntil = since;
  }

  /** The frame at which the next window starts, so that it covers the uncommitted signal and some context before it. */
  windowStart(now: number): number {
    return Math.max(
      this.since,
      Math.min(this.committedUntil, now - this.#analysisWindow.framesOf('context')),
      now - this.#analysisWindow.framesOf('window'),
    );
  }

  beginPass(window: Span, isLast: boolean): AnalysisPass {
    const isThorough = ++this.#passCount % THOROUGH_EVERY[this.isLocked ? 'locked' : 'unlocked'] === 0 || isLast;
    const pending = { start: Math.max(0, this.committedUntil - window.start), end: window.end - window.start };
    return { window, pending, isThorough, isLast };
  }

  /** Discards the signal before a frame. */
  skipTo(frame: number): void {
    this.since = this.committedUntil = Math.max(this.committedUntil, frame);
  }

  /** Makes a quick reading of the window. It searches all speeds while the timing is still uncertain. */
  estimate(
    { window, pending, isThorough }: AnalysisPass,
    likelihood: MarkLikelihood,
    options: EstimateOptions,
  ): Estimate {
    const whole = { start: 0, end: pending.end };
    const isKnown = this.isLocked || options.isKnown;
    if (!this.timing || (!isKnown && (isThorough || whole.end < LONG_SILENCE))) {
      return searchAllSpeeds(likelihood, whole, options.maxWpm);
    }
    const margin = isKnown ? Infinity : 0;
    if (options.ignoresCommitted) return { reading: viterbiSearch(likelihood, whole, this.timing, ANY_CODE), margin };
    const fresh = viterbiSearch(likelihood, pending, this.timing, ANY_CODE);
    this.#recentlyCommitted = this.#recentlyCommitted.filter(({ start }) => start >= window.start);
    const letters = [...shift(this.#recentlyCommitted, -window.start), ...fresh.letters];
    const score = this.#recentlyCommitted.length > 0 ? Infinity : fresh.score;
    return { reading: { ...fresh, letters, score }, margin };
  }

  /** Like `estimate`, for a source that has measured the timing itself. */
  estimateAt(pass: AnalysisPass, likelihood: MarkLikelihood, timing: TimingModel): Estimate {
    this.timing = timing;
    return this.estimate(pass, likelihood, { maxWpm: Infinity, isKnown: true, ignoresCommitted: true });
  }

  /** Fits the timing model to a reading, and adapts the window and the decision delay to it. */
  updateTiming({ pending, window }: AnalysisPass, reading: ScoredReading, likelihood: MarkLikelihood): TimingModel {
    // Committed text never changes, but the timing must be estimated from the best current reading of that signal.
    const committed = reading.letters.filter(({ end }) => end <= pending.start);
    this.#recentlyCommitted = shift(committed, window.start);
    const timing = (this.timing = estimateTiming(reading.letters, reading.timing));
    this.#analysisWindow.update(reading, timing, this.isLocked);
    this.decisionDelay = decisionDelayFor(likelihood, marksOf(reading), timing);
    return timing;
  }

  /** Decodes and post-processes the uncommitted letters. `before` is the committed letter that precedes them. */
  read(
    { pending, window }: AnalysisPass,
    estimate: FittedEstimate,
  ): { letters: DecodedLetter[]; before?: DecodedLetter } {
    const { likelihood, timing } = estimate;
    const found = this.#decodeWithAlphabet(likelihood, pending, timing).letters;
    const before = shift(this.#recentlyCommitted.slice(-1), -window.start).at(0);
    return { letters: splitMergedLetters(joinHeldMarks(found, likelihood, timing), timing, this.tree, before), before };
  }

  /** Records the letters of a pass that the caller has accepted as Morse. */
  acceptLetters({ window }: AnalysisPass, letters: readonly DecodedLetter[]): void {
    if (letters.length > 0) this.lastLetterEnd = window.start + letters[letters.length - 1].end;
  }

  /**
   * Commits the letters that are old enough. If a new sender has taken over, it commits nothing and returns `'another
   * hand'`, and the caller should call `restartAt`.
   */
  commit(
    pass: AnalysisPass,
    estimate: FittedEstimate,
    letters: readonly DecodedLetter[],
    { isFitted = false, mustWait }: CommitOptions = {},
  ): SymbolUpdate | 'new-sender' {
    const { window, isLast } = pass;
    const silence = window.end - (this.lastLetterEnd ?? window.end);
    const mustDecide = isLast || this.#analysisWindow.endsMessage(silence, estimate.timing);
    if (letters.length === 0) return this.#segmentWords([], 0, mustDecide);

    const readyCount = this.#countReady(pass, estimate, letters, isFitted);
    if (readyCount === 'new-sender') return readyCount;
    const isSure = estimate.margin > LOCK_MARGIN && marksOf(estimate.reading).length >= this.decisionDelay.marks;
    this.isLocked ||=
      mustDecide ||
      oldestLetterAge(pass, letters) > this.#analysisWindow.framesOf('lockTimeout') ||
      (isSure && !mustWait?.());
    return this.#segmentWords(shift(letters, window.start), this.isLocked ? readyCount : 0, isLast);
  }

  /**
   * Forgets the sender and the signal before a frame. Returns the waiting letters, followed by what `readAgain` finds.
   */
  restartAt(frame: number, readAgain: () => SymbolUpdate): SymbolUpdate {
    const { committed } = this.flush();
    this.#words.forgetSpacing();
    this.since = this.committedUntil = frame;
    this.isLocked = false;
    this.timing = undefined;
    const next = readAgain();
    return { ...next, committed: [...committed, ...next.committed] };
  }

  /** Commits the letters that were final and were only waiting for their word breaks. */
  flush(): SymbolUpdate {
    return this.#segmentWords([], 0, true);
  }

  /** How many of the letters can be committed now. */
  #countReady(
    pass: AnalysisPass,
    estimate: FittedEstimate,
    letters: readonly DecodedLetter[],
    isFitted: boolean,
  ): number | 'new-sender' {
    const { pending, isLast } = pass;
    const { likelihood, timing } = estimate;
    const readyCount = letters.filter(
      ({ end }) => isLast || end + 3 * unitOf(timing) + this.decisionDelay.lag <= pending.end,
    ).length;
    if (isFitted || !this.#suspectsNewSender(pass, estimate, letters, readyCount)) return readyCount;
    if (hasSpeedChanged(likelihood, pending, timing)) return 'new-sender';
    // It takes longer to recognise the speed of a much slower sender.
    const isSlower = marksOf({ letters }).some(
      ({ start, end }) => end - start > SLOWER_SENDER_DASH_RATIO * timing.dash,
    );
    return oldestLetterAge(pass, letters) < this.#analysisWindow.framesOf(isSlower ? 'context' : 'senderChange') &&
      !isLast
      ? 0
      : readyCount;
  }

  /** In a strong signal, a pause or a letter that does not fit the timing may mean that a new sender has started. */
  #suspectsNewSender(
    { pending }: AnalysisPass,
    { likelihood, timing }: FittedEstimate,
    letters: readonly DecodedLetter[],
    readyCount: number,
  ): boolean {
    if (!this.isLocked || readyCount === 0 || this.decisionDelay !== DECISION_DELAYS.strong) return false;
    const whole = letters.slice(0, Math.max(readyCount, letters.length - 1));
    const followsPause = letters[0].start - pending.start > 2 * timing.wordGap;
    return followsPause || whole.some((letter) => !fitsTiming(letter, timing, likelihood));
  }

  /**
   * Decodes with the alphabet's code tree. It also tries a wider spread if letters fit badly, since a sender who began
   * evenly may have become less steady.
   */
  #decodeWithAlphabet(likelihood: MarkLikelihood, span: Span, timing: TimingModel): ScoredReading {
    const reading = viterbiSearch(likelihood, span, timing, this.tree);
    const isEven = reading.letters.slice(0, -1).every((letter) => fitsTiming(letter, timing, likelihood));
    if (isEven || this.decisionDelay === DECISION_DELAYS.weak) return reading;
    return maxBy([reading, viterbiSearch(likelihood, span, withHandSpread(timing), this.tree)], ({ score }) => score);
  }

  #segmentWords(letters: readonly DecodedLetter[], finalCount: number, mustDecide: boolean): SymbolUpdate {
    if (!this.timing) return { committed: [], tentative: [] };
    if (finalCount > 0) {
      const next = letters.at(finalCount)?.start ?? Infinity;
      this.committedUntil = Math.min(next - 1, Math.round(letters[finalCount - 1].end + 1.5 * unitOf(this.timing)));
    }
    this.#recentlyCommitted.push(...letters.slice(0, finalCount));
    return this.#words.add(letters, finalCount, this.timing, mustDecide);
  }
}

/** How many frames ago the oldest uncommitted letter started. */
function oldestLetterAge({ pending }: AnalysisPass, letters: readonly DecodedLetter[]): number {
  return pending.end - letters[0].start;
}

function shift(letters: readonly DecodedLetter[], frames: number): DecodedLetter[] {
  const move = <S extends Span>(span: S): S => ({ ...span, start: span.start + frames, end: span.end + frames });
  return letters.map((letter) => ({ ...move(letter), marks: letter.marks.map(move) }));
}
