import type { Mark } from '../../../morse/model.js';
import { DOT_AT_1_WPM, type WordsPerMinute } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { logNormal, quantile } from '../statistics.js';
import { estimateSpacing, gapDensities, standardSpacing, type Spacing } from './spacing.js';
import { FRAME_RATE, type Span } from '../likelihood.js';
import { UNITS } from '../../../morse/transmission.js';

/** How one sender keys. Lengths are in frames. */
export interface TimingModel extends Spacing {
  readonly dot: number;
  readonly dash: number;
  readonly markGap: number;
  /** How much a length varies, as a share of itself: next to nothing for a machine, a fifth for a hand. */
  readonly spread: number;
  /** Nothing ties these lengths to the standard's, as where a program flashes a lamp. */
  readonly hasOwnProportions?: boolean;
}

export interface DecodedMark extends Span {
  readonly mark: Mark;
}

export interface DecodedLetter extends Span {
  readonly marks: readonly DecodedMark[];
  readonly isDoubtful?: boolean;
}

export const SPREADS = { machine: 0.02, keyer: 0.09, hand: 0.19 };

/** Measuring does not stray beyond this, or it would bend to fit noise. */
export const MAX_USUAL_WEIGHT = 0.3;

// Turns a density into a probability: about how many frames apart two edges must be to count as different.
const RESOLUTION = 2.5;
// Or a dot and its two gaps would be likelier than the letter gap that they fit into.
const MOST_LENGTH_SCORE = 0;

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

/** Heavy keying lengthens a dot by as much as it shortens a gap, so their mean is the unit. */
export function unitOf({ dot, markGap }: TimingModel): number {
  return (dot + markGap) / 2;
}

/** How much of a unit the marks take from the gaps. A room's echo adds weight, and a bouncing key takes it away. */
export function weightOf(rhythm: TimingModel): number {
  return rhythm.dot / unitOf(rhythm) - 1;
}

/** The standard's proportions from the start of one mark to the next, however those are shared out. */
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

export function standardLetterGap(rhythm: TimingModel): number {
  return rhythm.hasOwnProportions ? rhythm.letterGap : rhythm.markGap + 2 * unitOf(rhythm);
}

export function speedOf(rhythm: TimingModel): WordsPerMinute {
  return (DOT_AT_1_WPM * FRAME_RATE) / unitOf(rhythm);
}

/** The log-probability of each kind of length, when edges are known to the nearest `step` frames. */
export function durationScores(
  rhythm: TimingModel,
  step: number,
): Record<'dot' | 'dash' | 'markGap' | 'letterGap', (length: number) => number> {
  // A coarser grid widens each peak without lowering it, or slow rhythms would lose to fast ones for that alone.
  const widened = (spread: number, usual: number): [spread: number, gain: number] => {
    const wide = Math.hypot(spread, (0.5 * step) / usual);
    return [wide, wide / Math.hypot(spread, 0.5 / usual)];
  };
  // Even a machine is now and then cut off or misheard.
  const slip = 0.05 * rhythm.spread;
  const scoreOf = (usual: number): ((length: number) => number) => {
    const [spread, gain] = widened(rhythm.spread, usual);
    return (length) =>
      Math.min(
        MOST_LENGTH_SCORE,
        Math.log(RESOLUTION * (gain * logNormal(length, usual, spread) + slip * logNormal(length, usual, 0.3))),
      );
  };
  const unit = unitOf(rhythm);
  const [gapSpread, gapGain] = widened(rhythm.gapSpread, rhythm.letterGap);
  return {
    dot: scoreOf(rhythm.dot),
    dash: scoreOf(rhythm.dash),
    markGap: scoreOf(rhythm.markGap),
    letterGap(length) {
      const [letter, term] = gapDensities(length, rhythm, gapSpread);
      const pause = length > 2.4 * unit ? 0.002 / unit : 0;
      return Math.log(
        RESOLUTION *
          (gapGain * (letter + term) +
            pause +
            0.35 * rhythm.gapSpread * logNormal(length, UNITS.symbolSeparator * unit, 0.3)),
      );
    },
  };
}

export function gapsBetween(spans: readonly Span[]): number[] {
  return spans.slice(1).map(({ start }, index) => start - spans[index].end);
}

/** The rhythm of some letters. Where they say little, it stays near the standard's proportions. */
export function estimateTiming(letters: readonly DecodedLetter[], before: TimingModel): TimingModel {
  const marks = letters.flatMap((letter) => letter.marks);
  const lengthsOf = (kind: Mark): number[] =>
    marks.filter(({ mark }) => mark === kind).map(({ start, end }) => end - start);
  const [dots, dashes, gaps] = [lengthsOf('.'), lengthsOf('-'), letters.flatMap((letter) => gapsBetween(letter.marks))];
  if (marks.length === 0) return before;
  if (before.hasOwnProportions) {
    const marking = { dot: typical(dots, before.dot, 1), dash: typical(dashes, before.dash, 1) };
    const own = { ...before, ...marking, markGap: typical(gaps, before.markGap, 1) };
    return { ...own, ...estimateSpacing(gapsBetween(letters), standardLetterGap(own)).spacing };
  }
  if (Math.abs(weightOf(before)) > MAX_USUAL_WEIGHT) {
    const weighted = weightedTiming(typical(dots, before.dot, 1), typical(gaps, before.markGap, 1), before.spread);
    const dash = clamp(typical(dashes, weighted.dash, 1), 0.85 * weighted.dash, 1.4 * weighted.dash);
    return { ...weighted, dash, ...estimateSpacing(gapsBetween(letters), weighted.letterGap).spacing };
  }
  const unit = typical([...dots, ...gaps, ...dashes.map((dash) => dash / UNITS.dash)], unitOf(before), 0);
  const dot = clamp(typical(dots, unit, 1), 0.6 * unit, 1.25 * unit);
  const markGap = clamp(typical(gaps, 2 * unit - dot, 1), Math.max(Math.min(3, 0.8 * unit), 0.6 * dot), 1.6 * unit);
  const dash = clamp(typical(dashes, dot + 2 * unit, 1), 2.3 * dot, 5 * dot);
  const marking = { ...before, dot, dash, markGap };
  return { ...marking, ...estimateSpacing(gapsBetween(letters), standardLetterGap(marking)).spacing };
}

/** A mean that outliers cannot pull far, of the lengths and `weight` copies of an expected one. */
function typical(lengths: readonly number[], expected: number, weight: number): number {
  if (lengths.length === 0) return expected;
  const middle = quantile(lengths, 0.5);
  const sum = lengths.reduce((total, length) => total + clamp(length, 0.7 * middle, 1.4 * middle), weight * expected);
  return sum / (lengths.length + weight);
}
