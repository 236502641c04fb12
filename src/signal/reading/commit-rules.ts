// When letters are certain enough to be final.
import { ANY_CODE } from './search/code-tree.js';
import { searchAllSpeeds } from './search/speed-search.js';
import { SPREADS, unitOf, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import { marksOf, viterbiSearch } from './search/viterbi.js';
import { sumOf } from './statistics.js';
import { FRAME_RATE, type Span, type MarkLikelihood } from './likelihood.js';

/** How many marks it takes to be sure of a station or its pitch, and how many frames of hindsight for a letter. */
export interface DecisionDelay {
  readonly marks: number;
  readonly lag: number;
}

export const DECISION_DELAYS = {
  strong: { marks: 12, lag: 0.6 * FRAME_RATE },
  weak: { marks: 40, lag: 1.5 * FRAME_RATE },
} satisfies Record<string, DecisionDelay>;

/** In nats. */
const WEAK_DOT = 14;
const NEW_RHYTHM_MARGIN = 20;

export function decisionDelayFor(evidence: MarkLikelihood, marks: readonly Span[], rhythm: TimingModel): DecisionDelay {
  const perFrame =
    sumOf(marks, ({ start, end }) => evidence.expectedLlr(start, end)) / sumOf(marks, ({ start, end }) => end - start);
  // At 60 WPM even a clean dot proves little, but there the limit is not noise.
  return perFrame * Math.max(unitOf(rhythm), 6) < WEAK_DOT ? DECISION_DELAYS.weak : DECISION_DELAYS.strong;
}

/** Whether a letter is as its rhythm says: the lengths are right, and the gaps in and after it are silent. */
export function fitsTiming({ marks }: DecodedLetter, rhythm: TimingModel, evidence: MarkLikelihood): boolean {
  const tolerance = 0.15 + 1.5 * rhythm.spread + 1 / unitOf(rhythm);
  return marks.every(({ mark, start, end }, index) => {
    const gapEnd = marks.at(index + 1)?.start ?? Math.min(evidence.frames, end + Math.round(2 * rhythm.dot));
    return (
      Math.abs(Math.log((end - start) / (mark === '.' ? rhythm.dot : rhythm.dash))) < tolerance &&
      evidence.llr(start, end) > 0.6 * evidence.expectedLlr(start, end) - 6 &&
      evidence.llr(end, gapEnd) < 4
    );
  });
}

/** Whether a span reads far better at a clearly different speed. */
export function hasSpeedChanged(evidence: MarkLikelihood, span: Span, rhythm: TimingModel): boolean {
  const { reading } = searchAllSpeeds(evidence, span);
  const change = Math.abs(Math.log(unitOf(reading.timing) / unitOf(rhythm)));
  const lead =
    reading.score -
    Math.max(...[rhythm, withHandSpread(rhythm)].map((old) => viterbiSearch(evidence, span, old, ANY_CODE).score));
  return change > 0.25 && marksOf(reading).length >= 5 && lead > NEW_RHYTHM_MARGIN;
}

export function withHandSpread(rhythm: TimingModel): TimingModel {
  return { ...rhythm, spread: SPREADS.hand, gapSpread: Math.max(SPREADS.hand, rhythm.gapSpread) };
}
