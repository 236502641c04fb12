import type { Span } from '../likelihood.js';
import { durationScores, unitOf, type TimingModel } from '../timing/timing-model.js';

/** The durations that are worth trying. `scores[i]` is the log-probability of `shortest + i` steps of the grid. */
export interface DurationTable {
  readonly shortest: number;
  readonly scores: Float64Array;
}

/** The evenly spaced times at which the search lets a mark start or end, with the duration model tabulated for them. */
export interface Grid {
  /** The distance between two points of the grid, in frames. */
  readonly step: number;
  /** The number of points. */
  readonly steps: number;
  /** The table for dots, followed by the table for dashes. */
  readonly marks: readonly DurationTable[];
  readonly markGaps: DurationTable;
  readonly letterGaps: DurationTable;
  /** A gap of at least this many steps is a pause. All pauses score `pauseScore`. */
  readonly pauseSteps: number;
  readonly pauseScore: number;
}

/** More steps place edges more exactly, but the work grows with the square of this number. */
const STEPS_PER_UNIT = 6;
/** In nats. Less probable durations are left off the ends of a table. */
const MIN_DURATION_SCORE = -11;
/** Limits the table of letter gaps, and with it the work, when the spacing is very stretched. */
const MAX_GAP_STEPS = 200;

export function gridFor(span: Span, timing: TimingModel): Grid {
  const unit = timing.hasOwnProportions ? Math.min(unitOf(timing), timing.dot) : unitOf(timing);
  const step = Math.max(1, Math.round(unit / STEPS_PER_UNIT));
  const scoreOf = durationScores(timing, step);
  const letterGaps = tabulate(scoreOf.letterGap, step, Math.min(3.5 * timing.letterGap, MAX_GAP_STEPS * step));
  const pauseSteps = letterGaps.shortest + letterGaps.scores.length;
  return {
    step,
    steps: Math.max(0, Math.floor((span.end - span.start) / step)) + 1,
    marks: [tabulate(scoreOf.dot, step, 3 * timing.dot), tabulate(scoreOf.dash, step, 2 * timing.dash)],
    markGaps: tabulate(scoreOf.markGap, step, 3 * timing.markGap),
    letterGaps,
    pauseSteps,
    pauseScore: scoreOf.letterGap(Math.max(pauseSteps * step, timing.letterGap)),
  };
}

function tabulate(scoreOf: (length: number) => number, step: number, longest: number): DurationTable {
  const all = Float64Array.from({ length: Math.ceil(longest / step) }, (_, index) => scoreOf((index + 1) * step));
  const first = all.findIndex((score) => score > MIN_DURATION_SCORE);
  return {
    shortest: Math.max(0, first) + 1,
    scores: all.subarray(first, all.findLastIndex((score) => score > MIN_DURATION_SCORE) + 1),
  };
}
