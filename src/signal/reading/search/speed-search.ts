import { DEFAULT_WPM, WPM, type WordsPerMinute } from '../../../morse/timing/ranges.js';
import { ANY_CODE } from './code-tree.js';
import {
  gapsBetween,
  MAX_USUAL_WEIGHT,
  weightedTiming,
  weightOf,
  estimateTiming,
  speedOf,
  SPREADS,
  standardTiming,
  unitOf,
  type TimingModel,
} from '../timing/timing-model.js';
import { marksOf, viterbiSearch, type ScoredReading } from './viterbi.js';
import { maxBy, quantile } from '../statistics.js';
import type { Span, MarkLikelihood } from '../likelihood.js';

// The speeds that are read.
const SLOWEST: WordsPerMinute = 1;
export const MAX_WPM = { narrow: 75, broad: 150 };

const SPEEDS = Array.from({ length: 25 }, (_, index) => WPM.min * 1.23 ** (index - 8));
const RIVALS = 4;
const ODD_SHARE = 0.75;
const FEWEST_TO_WEIGH = 6;
const MOST_WEIGHT = 0.8;
// In frames.
const GLANCE = 6;
const LONG_MARK = 40;

/**
 * Tries every speed. `margin` is the lead, in nats, over the best reading at a clearly different one: three
 * dots, say, are also three T's sent three times as fast.
 */
export function searchAllSpeeds(
  evidence: MarkLikelihood,
  whole: Span,
  fastest = MAX_WPM.narrow,
): { reading: ScoredReading; margin: number } {
  const span = beforeUnfinishedMark(evidence, whole);
  const rough = SPEEDS.filter((wpm) => wpm < fastest)
    .map((wpm) => standardTiming(wpm, SPREADS.hand))
    .filter((rhythm) => speedOf(rhythm) > 0.9 * WPM.min || 3 * rhythm.dot < span.end - span.start)
    .map((rhythm) => viterbiSearch(evidence, span, rhythm, ANY_CODE));
  const top = Math.max(...rough.map(merit));
  const summits = rough
    .filter(
      (reading, index) =>
        merit(reading) > top - 4 ||
        [rough[index - 1], rough[index + 1]].every((other) => !other || other.score <= reading.score),
    )
    .sort((one, other) => merit(other) - merit(one))
    .filter((reading, rank, all) => rank < RIVALS && merit(reading) > merit(all[0]) - 25 - 0.1 * all[0].score)
    .map((reading) => refineReading(evidence, span, refineReading(evidence, span, reading, false), true));
  const usual = maxBy(summits, merit);
  const reading = maxBy([usual, ...asWeighted(evidence, span, usual)], merit);
  const rivals = [...summits, ...rough].filter(
    ({ timing: rhythm }) => Math.abs(Math.log(unitOf(rhythm) / unitOf(reading.timing))) > 0.5,
  );
  return { reading, margin: merit(reading) - Math.max(...rivals.map(merit)) };
}

/** Very heavy keying reads as nearly all dashes, and very light keying as nearly all lone marks. */
function asWeighted(evidence: MarkLikelihood, span: Span, usual: ScoredReading): ScoredReading[] {
  const marks = marksOf(usual);
  const isOdd = [marks.filter(({ mark }) => mark === '-'), usual.letters].some(
    ({ length }) => length > ODD_SHARE * marks.length,
  );
  if (marks.length < FEWEST_TO_WEIGH || !isOdd) return [];
  const [dot, gap] = [marks.map(({ start, end }) => end - start), gapsBetween(marks)].map((lengths) =>
    quantile(lengths, 0.25),
  );
  const rhythm = weightedTiming(dot, gap, SPREADS.keyer);
  const weight = Math.abs(weightOf(rhythm));
  if (weight < MAX_USUAL_WEIGHT || weight > MOST_WEIGHT) return [];
  const reading = refineReading(evidence, span, viterbiSearch(evidence, span, rhythm, ANY_CODE), true);
  return reading.letters.length > 1 ? [reading] : [];
}

/** A long mark that is still sounding fits no slow rhythm yet, and would favour a faster one. */
function beforeUnfinishedMark(evidence: MarkLikelihood, { start, end }: Span): Span {
  let from = end;
  while (from - GLANCE >= start && evidence.llr(from - GLANCE, from) > 0) from -= GLANCE;
  return { start, end: end - from > LONG_MARK ? from : end };
}

/** Measures the rhythm of a reading, and reads again with it. */
export function refineReading(
  evidence: MarkLikelihood,
  span: Span,
  { letters, timing: rhythm }: ScoredReading,
  trySpreads: boolean,
): ScoredReading {
  const measured = estimateTiming(letters, rhythm);
  const speed = speedOf(measured);
  const allowed = speed > 0.8 * SLOWEST && speed < 1.1 * MAX_WPM.broad ? measured : rhythm;
  const rhythms = trySpreads
    ? Object.values(SPREADS).map((spread): TimingModel => ({ ...allowed, spread }))
    : [allowed];
  return maxBy(
    rhythms.map((each) => viterbiSearch(evidence, span, each, ANY_CODE)),
    merit,
  );
}

/** The score, less a little for an unusual speed or unusual proportions, which decides only in very short messages. */
function merit({ score, timing: rhythm }: ScoredReading): number {
  const unit = unitOf(rhythm);
  const isStretched = rhythm.letterGap > 4.5 * unit;
  const haste = Math.log(speedOf(rhythm) / DEFAULT_WPM);
  return (
    score -
    (haste / (haste > 0 ? 0.45 : 0.8)) ** 2 / 2 -
    (isStretched ? 4 : 0) -
    (Math.abs(weightOf(rhythm)) > MAX_USUAL_WEIGHT ? 5 : 0)
  );
}
