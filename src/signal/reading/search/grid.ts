import type { Span } from '../likelihood.js';
import { durationScores, unitOf, type TimingModel } from '../timing/timing-model.js';

/** The lengths worth trying, in steps of the grid, and their scores. */
export interface Lengths {
  readonly shortest: number;
  readonly scores: Float64Array;
}

/** The moments at which a search lets the key move, and how well each distance between them suits a rhythm. */
export interface Grid {
  /** In frames. */
  readonly step: number;
  readonly steps: number;
  /** A dot's, then a dash's. */
  readonly marks: readonly Lengths[];
  readonly markGaps: Lengths;
  readonly letterGaps: Lengths;
  /** Any gap from this many steps on is a pause, and scores the same. */
  readonly pauseSteps: number;
  readonly pauseScore: number;
}

const STEPS_IN_A_UNIT = 6;
const LEAST_LENGTH_SCORE = -11;
const LONGEST_TIMED_GAP = 200;

export function gridFor(span: Span, rhythm: TimingModel): Grid {
  const unit = rhythm.hasOwnProportions ? Math.min(unitOf(rhythm), rhythm.dot) : unitOf(rhythm);
  const step = Math.max(1, Math.round(unit / STEPS_IN_A_UNIT));
  const scoreOf = durationScores(rhythm, step);
  const letterGaps = tabulate(scoreOf.letterGap, step, Math.min(3.5 * rhythm.letterGap, LONGEST_TIMED_GAP * step));
  const pauseSteps = letterGaps.shortest + letterGaps.scores.length;
  return {
    step,
    steps: Math.max(0, Math.floor((span.end - span.start) / step)) + 1,
    marks: [tabulate(scoreOf.dot, step, 3 * rhythm.dot), tabulate(scoreOf.dash, step, 2 * rhythm.dash)],
    markGaps: tabulate(scoreOf.markGap, step, 3 * rhythm.markGap),
    letterGaps,
    pauseSteps,
    pauseScore: scoreOf.letterGap(Math.max(pauseSteps * step, rhythm.letterGap)),
  };
}

function tabulate(scoreOf: (length: number) => number, step: number, longest: number): Lengths {
  const all = Float64Array.from({ length: Math.ceil(longest / step) }, (_, index) => scoreOf((index + 1) * step));
  const first = all.findIndex((score) => score > LEAST_LENGTH_SCORE);
  return {
    shortest: Math.max(0, first) + 1,
    scores: all.subarray(first, all.findLastIndex((score) => score > LEAST_LENGTH_SCORE) + 1),
  };
}
