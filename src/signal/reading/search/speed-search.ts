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

const MIN_WPM: WordsPerMinute = 1;
/** The highest speed that is tried, for a narrowband signal and for a broadband one. */
export const MAX_WPM = { narrow: 75, broad: 150 };

/** The speeds of the coarse search, from about 1 to 140 WPM in steps of 23%. */
const SPEEDS = Array.from({ length: 25 }, (_, index) => WPM.min * 1.23 ** (index - 8));
/** At most this many coarse readings are refined. Each takes four more searches. */
const MAX_CANDIDATES = 4;
/** An unusual keying weight is tried if more than this share of the marks are dashes, or are letters by themselves. */
const SUSPICIOUS_SHARE = 0.75;
const MIN_MARKS_FOR_WEIGHT = 6;
const MAX_WEIGHT = 0.8;
/** The end of the signal is tested for a tone in blocks of this length. */
const PROBE_FRAMES = 6;
const LONG_MARK_FRAMES = 40;

/**
 * Decodes a span whose speed is unknown, by a coarse-to-fine search: it decodes at every speed, and then refines the
 * best few readings. `margin` is the lead, in nats, over the best reading at a clearly different speed. It is small for
 * an ambiguous signal such as S, whose three dots could also be TTT at three times the speed.
 */
export function searchAllSpeeds(
  likelihood: MarkLikelihood,
  whole: Span,
  maxWpm = MAX_WPM.narrow,
): { reading: ScoredReading; margin: number } {
  const span = beforeUnfinishedMark(likelihood, whole);
  const coarse = SPEEDS.filter((wpm) => wpm < maxWpm)
    .map((wpm) => standardTiming(wpm, SPREADS.hand))
    .filter((timing) => speedOf(timing) > 0.9 * WPM.min || 3 * timing.dot < span.end - span.start)
    .map((timing) => viterbiSearch(likelihood, span, timing, ANY_CODE));
  const top = Math.max(...coarse.map(posteriorScore));
  // The candidates are the local maxima over speed, and any reading that is close to the best.
  const candidates = coarse
    .filter(
      (reading, index) =>
        posteriorScore(reading) > top - 4 ||
        [coarse[index - 1], coarse[index + 1]].every((other) => !other || other.score <= reading.score),
    )
    .sort((one, other) => posteriorScore(other) - posteriorScore(one))
    .filter(
      (reading, rank, all) =>
        rank < MAX_CANDIDATES && posteriorScore(reading) > posteriorScore(all[0]) - 25 - 0.1 * all[0].score,
    )
    .map((reading) => refineReading(likelihood, span, refineReading(likelihood, span, reading, false), true));
  const usual = maxBy(candidates, posteriorScore);
  const reading = maxBy([usual, ...weightedReadings(likelihood, span, usual)], posteriorScore);
  const rivals = [...candidates, ...coarse].filter(
    ({ timing }) => Math.abs(Math.log(unitOf(timing) / unitOf(reading.timing))) > 0.5,
  );
  return { reading, margin: posteriorScore(reading) - Math.max(...rivals.map(posteriorScore)) };
}

/**
 * Decodes again with an unusual keying weight if the reading suggests one. With standard timing, very heavy keying
 * decodes as nearly all dashes, and very light keying as nearly all one-mark letters.
 */
function weightedReadings(likelihood: MarkLikelihood, span: Span, usual: ScoredReading): ScoredReading[] {
  const marks = marksOf(usual);
  const isSuspicious = [marks.filter(({ mark }) => mark === '-'), usual.letters].some(
    ({ length }) => length > SUSPICIOUS_SHARE * marks.length,
  );
  if (marks.length < MIN_MARKS_FOR_WEIGHT || !isSuspicious) return [];
  const [dot, gap] = [marks.map(({ start, end }) => end - start), gapsBetween(marks)].map((lengths) =>
    quantile(lengths, 0.25),
  );
  const timing = weightedTiming(dot, gap, SPREADS.keyer);
  const weight = Math.abs(weightOf(timing));
  if (weight < MAX_USUAL_WEIGHT || weight > MAX_WEIGHT) return [];
  const reading = refineReading(likelihood, span, viterbiSearch(likelihood, span, timing, ANY_CODE), true);
  return reading.letters.length > 1 ? [reading] : [];
}

/**
 * Ends the span before a long mark that is still sounding. It does not fit a slow speed yet, and would favour a faster
 * one.
 */
function beforeUnfinishedMark(likelihood: MarkLikelihood, { start, end }: Span): Span {
  let from = end;
  while (from - PROBE_FRAMES >= start && likelihood.llr(from - PROBE_FRAMES, from) > 0) from -= PROBE_FRAMES;
  return { start, end: end - from > LONG_MARK_FRAMES ? from : end };
}

/**
 * One iteration of Viterbi training: estimates the timing from a reading, and decodes again with that timing.
 * `trySpreads` also chooses the best of the `SPREADS`.
 */
export function refineReading(
  likelihood: MarkLikelihood,
  span: Span,
  { letters, timing }: ScoredReading,
  trySpreads: boolean,
): ScoredReading {
  const measured = estimateTiming(letters, timing);
  const speed = speedOf(measured);
  const allowed = speed > 0.8 * MIN_WPM && speed < 1.1 * MAX_WPM.broad ? measured : timing;
  const timings = trySpreads
    ? Object.values(SPREADS).map((spread): TimingModel => ({ ...allowed, spread }))
    : [allowed];
  return maxBy(
    timings.map((each) => viterbiSearch(likelihood, span, each, ANY_CODE)),
    posteriorScore,
  );
}

/**
 * The score plus a log-prior that favours usual speeds, spacing and weight. The prior is small, so it only decides very
 * short messages.
 */
function posteriorScore({ score, timing }: ScoredReading): number {
  const unit = unitOf(timing);
  const isStretched = timing.letterGap > 4.5 * unit;
  const logSpeedRatio = Math.log(speedOf(timing) / DEFAULT_WPM);
  return (
    score -
    (logSpeedRatio / (logSpeedRatio > 0 ? 0.45 : 0.8)) ** 2 / 2 -
    (isStretched ? 4 : 0) -
    (Math.abs(weightOf(timing)) > MAX_USUAL_WEIGHT ? 5 : 0)
  );
}
