import type { Mark } from '../../../morse/model.js';
import { DOT_AT_1_WPM, type WordsPerMinute } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { logNormal, quantile } from '../statistics.js';
import { estimateSpacing, gapDensities, standardSpacing, type Spacing } from './spacing.js';
import { FRAME_RATE, type Span } from '../likelihood.js';
import { UNITS } from '../../../morse/transmission.js';

/** How one sender keys. Each duration is log-normally distributed, and is given as its median in frames. */
export interface TimingModel extends Spacing {
  readonly dot: number;
  readonly dash: number;
  readonly markGap: number;
  /** The standard deviation of the logarithm of a duration: near 0 for a machine, and about 0.2 for hand keying. */
  readonly spread: number;
  /** The durations need not have the standard ratios, as when a program flashes a lamp. */
  readonly hasOwnProportions?: boolean;
}

export interface DecodedMark extends Span {
  readonly mark: Mark;
}

export interface DecodedLetter extends Span {
  readonly marks: readonly DecodedMark[];
  readonly isDoubtful?: boolean;
}

/** The values of `spread` that are tried, for three kinds of sender. */
export const SPREADS = { machine: 0.02, keyer: 0.09, hand: 0.19 };

/**
 * Timing with a keying weight (see `weightOf`) beyond this is a separate hypothesis. The ordinary estimate is kept near
 * the standard proportions, because it would otherwise fit noise.
 */
export const MAX_USUAL_WEIGHT = 0.3;

/** In frames: about how far apart two edges must be to count as different. It turns a density into a probability. */
const RESOLUTION = 2.5;
/** Without this cap, a dot and its two gaps could score higher than the letter gap that they fit into. */
const MAX_DURATION_SCORE = 0;

export function standardTiming(wpm: WordsPerMinute, spread: number): TimingModel {
  const unit = (DOT_AT_1_WPM * FRAME_RATE) / wpm;
  return {
    dot: unit,
    dash: UNITS.dash * unit,
    markGap: unit,
    spread,
    ...standardSpacing(UNITS.symbolSeparator * unit, 1.4 * spread),
  };
}

/** The Morse unit, in frames. Heavy keying lengthens a dot as much as it shortens a gap, so the unit is their mean. */
export function unitOf({ dot, markGap }: TimingModel): number {
  return (dot + markGap) / 2;
}

/**
 * The keying weight: the fraction of a unit that each mark takes from the gap after it. It is 0 for standard keying. A
 * room's echo makes it positive, and a bouncing key makes it negative.
 */
export function weightOf(timing: TimingModel): number {
  return timing.dot / unitOf(timing) - 1;
}

/** Timing of any weight, in which the time from the start of one mark to the start of the next is still standard. */
export function weightedTiming(dot: number, markGap: number, spread: number): TimingModel {
  const beyondOne = (units: number): number => ((units - 1) / 2) * (dot + markGap);
  return {
    dot,
    markGap,
    dash: dot + beyondOne(UNITS.dash),
    spread,
    letterGap: markGap + beyondOne(UNITS.symbolSeparator),
    wordGap: markGap + beyondOne(UNITS.termSeparator),
    gapSpread: 1.4 * spread,
  };
}

/** The letter gap that the marks imply, without any Farnsworth stretching. */
export function standardLetterGap(timing: TimingModel): number {
  return timing.hasOwnProportions ? timing.letterGap : timing.markGap + 2 * unitOf(timing);
}

export function speedOf(timing: TimingModel): WordsPerMinute {
  return (DOT_AT_1_WPM * FRAME_RATE) / unitOf(timing);
}

/**
 * The duration model of the search: for each kind of element, a function from its length in frames to a
 * log-probability. Edges are known to the nearest `step` frames. `letterGap` covers word gaps and pauses too.
 */
export function durationScores(
  timing: TimingModel,
  step: number,
): Record<'dot' | 'dash' | 'markGap' | 'letterGap', (length: number) => number> {
  // A rounding error of half a step adds to the spread in quadrature. The gain restores the height of the peak, because
  // slow speeds would otherwise lose to fast ones merely for having a coarser grid.
  const widened = (spread: number, nominal: number): [spread: number, gain: number] => {
    const wide = Math.hypot(spread, (0.5 * step) / nominal);
    return [wide, wide / Math.hypot(spread, 0.5 / nominal)];
  };
  // Each distribution has a broad second component, since even a machine is sometimes cut off or misheard.
  const outlierWeight = 0.05 * timing.spread;
  const scoreOf = (nominal: number): ((length: number) => number) => {
    const [spread, gain] = widened(timing.spread, nominal);
    return (length) =>
      Math.min(
        MAX_DURATION_SCORE,
        Math.log(
          RESOLUTION * (gain * logNormal(length, nominal, spread) + outlierWeight * logNormal(length, nominal, 0.3)),
        ),
      );
  };
  const unit = unitOf(timing);
  const [gapSpread, gapGain] = widened(timing.gapSpread, timing.letterGap);
  return {
    dot: scoreOf(timing.dot),
    dash: scoreOf(timing.dash),
    markGap: scoreOf(timing.markGap),
    letterGap(length) {
      const [letter, word] = gapDensities(length, timing, gapSpread);
      const pause = length > 2.4 * unit ? 0.002 / unit : 0;
      return Math.log(
        RESOLUTION *
          (gapGain * (letter + word) +
            pause +
            0.35 * timing.gapSpread * logNormal(length, UNITS.symbolSeparator * unit, 0.3)),
      );
    },
  };
}

export function gapsBetween(spans: readonly Span[]): number[] {
  return spans.slice(1).map(({ start }, index) => start - spans[index].end);
}

/** Estimates the timing from decoded letters. Where they give little data, it stays near the standard proportions. */
export function estimateTiming(letters: readonly DecodedLetter[], previous: TimingModel): TimingModel {
  const marks = letters.flatMap((letter) => letter.marks);
  const lengthsOf = (kind: Mark): number[] =>
    marks.filter(({ mark }) => mark === kind).map(({ start, end }) => end - start);
  const [dots, dashes, gaps] = [lengthsOf('.'), lengthsOf('-'), letters.flatMap((letter) => gapsBetween(letter.marks))];
  if (marks.length === 0) return previous;
  if (previous.hasOwnProportions) {
    const markTiming = { dot: winsorisedMean(dots, previous.dot, 1), dash: winsorisedMean(dashes, previous.dash, 1) };
    const own = { ...previous, ...markTiming, markGap: winsorisedMean(gaps, previous.markGap, 1) };
    return { ...own, ...estimateSpacing(gapsBetween(letters), standardLetterGap(own)).spacing };
  }
  if (Math.abs(weightOf(previous)) > MAX_USUAL_WEIGHT) {
    const weighted = weightedTiming(
      winsorisedMean(dots, previous.dot, 1),
      winsorisedMean(gaps, previous.markGap, 1),
      previous.spread,
    );
    const dash = clamp(winsorisedMean(dashes, weighted.dash, 1), 0.85 * weighted.dash, 1.4 * weighted.dash);
    return { ...weighted, dash, ...estimateSpacing(gapsBetween(letters), weighted.letterGap).spacing };
  }
  const unit = winsorisedMean([...dots, ...gaps, ...dashes.map((dash) => dash / UNITS.dash)], unitOf(previous), 0);
  const dot = clamp(winsorisedMean(dots, unit, 1), 0.6 * unit, 1.25 * unit);
  const markGap = clamp(
    winsorisedMean(gaps, 2 * unit - dot, 1),
    Math.max(Math.min(3, 0.8 * unit), 0.6 * dot),
    1.6 * unit,
  );
  const dash = clamp(winsorisedMean(dashes, dot + 2 * unit, 1), 2.3 * dot, 5 * dot);
  const markTiming = { ...previous, dot, dash, markGap };
  return { ...markTiming, ...estimateSpacing(gapsBetween(letters), standardLetterGap(markTiming)).spacing };
}

/**
 * The mean of the lengths, after clamping them to a range around their median so that outliers have little effect. The
 * prior value `expected` counts as `weight` more observations.
 */
function winsorisedMean(lengths: readonly number[], expected: number, weight: number): number {
  if (lengths.length === 0) return expected;
  const median = quantile(lengths, 0.5);
  const sum = lengths.reduce((total, length) => total + clamp(length, 0.7 * median, 1.4 * median), weight * expected);
  return sum / (lengths.length + weight);
}
