// The tests that decide when decoded letters are certain enough to be committed.
import { ANY_CODE } from './search/code-tree.js';
import { searchAllSpeeds } from './search/speed-search.js';
import { SPREADS, unitOf, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import { marksOf, viterbiSearch } from './search/viterbi.js';
import { sumOf } from './statistics.js';
import { FRAME_RATE, type Span, type MarkLikelihood } from './likelihood.js';

/** How much signal to wait for before a decision. Waiting longer gives fewer errors, but later text. */
export interface DecisionDelay {
  /** The number of marks that it takes to be sure of a station or of its pitch. */
  readonly marks: number;
  /** The number of frames that must follow a letter, after its letter gap, before it is committed. */
  readonly lag: number;
}

export const DECISION_DELAYS = {
  strong: { marks: 12, lag: 0.6 * FRAME_RATE },
  weak: { marks: 40, lag: 1.5 * FRAME_RATE },
} satisfies Record<string, DecisionDelay>;

/** In nats. A signal is weak if a perfect dot is expected to score less than this. */
const WEAK_DOT_LLR = 14;
/** The lead, in nats, that a new speed needs over the current one. */
const SPEED_CHANGE_MARGIN = 20;

/** Chooses the long delay for a weak signal, and the short delay for a strong one. */
export function decisionDelayFor(
  likelihood: MarkLikelihood,
  marks: readonly Span[],
  timing: TimingModel,
): DecisionDelay {
  const perFrame =
    sumOf(marks, ({ start, end }) => likelihood.expectedLlr(start, end)) /
    sumOf(marks, ({ start, end }) => end - start);
  // A dot counts as at least six frames. At 60 WPM even a clean dot scores little, but noise is not the cause.
  return perFrame * Math.max(unitOf(timing), 6) < WEAK_DOT_LLR ? DECISION_DELAYS.weak : DECISION_DELAYS.strong;
}

/** Whether each mark of a letter has the expected duration and strength, and is followed by silence. */
export function fitsTiming({ marks }: DecodedLetter, timing: TimingModel, likelihood: MarkLikelihood): boolean {
  // This log ratio allows a fixed 15%, 1.5 standard deviations of the sender, and one frame of rounding.
  const tolerance = 0.15 + 1.5 * timing.spread + 1 / unitOf(timing);
  return marks.every(({ mark, start, end }, index) => {
    const gapEnd = marks.at(index + 1)?.start ?? Math.min(likelihood.frames, end + Math.round(2 * timing.dot));
    return (
      Math.abs(Math.log((end - start) / (mark === '.' ? timing.dot : timing.dash))) < tolerance &&
      likelihood.llr(start, end) > 0.6 * likelihood.expectedLlr(start, end) - 6 &&
      likelihood.llr(end, gapEnd) < 4
    );
  });
}

/** Whether a span holds at least five marks that decode far better at a clearly different speed. */
export function hasSpeedChanged(likelihood: MarkLikelihood, span: Span, timing: TimingModel): boolean {
  const { reading } = searchAllSpeeds(likelihood, span);
  const change = Math.abs(Math.log(unitOf(reading.timing) / unitOf(timing)));
  const lead =
    reading.score -
    Math.max(...[timing, withHandSpread(timing)].map((old) => viterbiSearch(likelihood, span, old, ANY_CODE).score));
  return change > 0.25 && marksOf(reading).length >= 5 && lead > SPEED_CHANGE_MARGIN;
}

/** The same timing, with the wide tolerances of hand keying. */
export function withHandSpread(timing: TimingModel): TimingModel {
  return { ...timing, spread: SPREADS.hand, gapSpread: Math.max(SPREADS.hand, timing.gapSpread) };
}
