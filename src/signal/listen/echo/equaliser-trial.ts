import { marksOf, type ScoredReading } from '../../reading/search/viterbi.js';
import { sumOf } from '../../reading/statistics.js';
import { estimateTiming, gapsBetween } from '../../reading/timing/timing-model.js';
import type { CoherentModel } from '../likelihood/coherent-model.js';

/** A coherent model, with or without an equaliser, and the letters that were decoded with it. */
export interface EqualiserTrial {
  readonly coherent: CoherentModel;
  readonly reading: ScoredReading;
}

/**
 * Rates a trial, where lower is better. An equaliser can force the signal to fit wrong marks, but it cannot also give
 * them regular timing and likely letters, so the cost includes all three.
 */
export function costOf({ coherent, reading }: EqualiserTrial): number {
  const { dot, dash, markGap } = estimateTiming(reading.letters, reading.timing);
  const errors = reading.letters.flatMap(({ marks }) => [
    ...marks.map(({ mark, start, end }) => Math.log((end - start) / (mark === '.' ? dot : dash))),
    ...gapsBetween(marks).map((gap) => Math.log(gap / markGap)),
  ]);
  const irregularity = Math.sqrt(sumOf(errors, (error) => error ** 2) / Math.max(1, errors.length));
  return coherent.fitErrorOf(marksOf(reading)) + 0.7 * irregularity + 0.5 * textPenalty(reading);
}

/** Penalises what real text does not have: nearly all dots or dashes, mostly single marks, or very long codes. */
function textPenalty(reading: ScoredReading): number {
  const fractionOf = <T>(items: readonly T[], matches: (item: T) => boolean): number =>
    items.filter(matches).length / Math.max(1, items.length);
  const dashes = fractionOf(marksOf(reading), ({ mark }) => mark === '-');
  const lone = fractionOf(reading.letters, ({ marks }) => marks.length === 1);
  const overlong = fractionOf(reading.letters, ({ marks }) => marks.length > 6);
  return Math.max(0, Math.abs(dashes - 0.45) - 0.2) + Math.max(0, lone - 0.35) + overlong;
}
