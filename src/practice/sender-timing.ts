import { DOT_AT_1_WPM, type WordsPerMinute } from '../morse/timing/ranges.js';
import type { KeyedElement, ElementKind } from '../signal/keying/keying-reader.js';
import { UNITS } from '../morse/transmission.js';

/** The lengths of one kind of mark or gap, in units of the sender's own dot. `deviation` is the standard deviation. */
export interface ElementStatistics {
  readonly kind: ElementKind;
  readonly ideal: number;
  readonly count: number;
  readonly mean: number;
  readonly deviation: number;
}

export interface SenderTiming {
  readonly wpm: WordsPerMinute;
  /** The mean dash divided by the mean dot. It is undefined until both have been keyed. */
  readonly dashRatio: number | undefined;
  readonly kinds: readonly ElementStatistics[];
  /** Counts the lengths in bins that are `BIN_WIDTH_UNITS` wide. */
  readonly histogram: { readonly marks: readonly number[]; readonly gaps: readonly number[] };
}

const IDEAL_UNITS: Readonly<Record<ElementKind, number>> = {
  dot: UNITS.dot,
  dash: UNITS.dash,
  markGap: UNITS.markSeparator,
  letterGap: UNITS.symbolSeparator,
  wordGap: UNITS.termSeparator,
};
export const BIN_WIDTH_UNITS = 0.25;
export const MAX_LENGTH_UNITS = 10;

/** Measures a sender's timing. The speed is that of the letters themselves, so stopping to think does not lower it. */
export function measureSenderTiming(elements: readonly KeyedElement[]): SenderTiming | undefined {
  const insideLetters = elements.filter(({ kind }) => kind !== 'letterGap' && kind !== 'wordGap');
  if (insideLetters.length < 3) return undefined;
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const unitOf = (some: readonly KeyedElement[]): number =>
    sum(some.map(({ length }) => length)) / sum(some.map(({ kind }) => IDEAL_UNITS[kind]));
  // Only the marks determine the unit, because long gaps would otherwise make good dots and dashes look short.
  const unit = unitOf(insideLetters.filter(({ kind }) => kind !== 'markGap'));
  // Very long elements are left out, apart from letter gaps. They are pauses, or a key that was held down.
  const unitsOf = (...kinds: ElementKind[]): number[] =>
    elements
      .filter(({ kind, length }) => kinds.includes(kind) && (kind === 'letterGap' || length / unit < MAX_LENGTH_UNITS))
      .map(({ length }) => length / unit);

  const kinds = (Object.keys(IDEAL_UNITS) as ElementKind[]).map((kind) => {
    const lengths = unitsOf(kind);
    const mean = sum(lengths) / lengths.length;
    const deviation = Math.sqrt(sum(lengths.map((length) => (length - mean) ** 2)) / lengths.length);
    return { kind, ideal: IDEAL_UNITS[kind], count: lengths.length, mean, deviation };
  });
  const binned = (lengths: readonly number[]): number[] => {
    const bins = new Array<number>(MAX_LENGTH_UNITS / BIN_WIDTH_UNITS + 1).fill(0);
    for (const length of lengths) bins[Math.round(Math.min(length, MAX_LENGTH_UNITS) / BIN_WIDTH_UNITS)]++;
    return bins;
  };
  const [dot, dash] = kinds;
  return {
    wpm: DOT_AT_1_WPM / unitOf(insideLetters),
    dashRatio: dash.mean / dot.mean || undefined,
    kinds: kinds.filter(({ count }) => count > 0),
    histogram: { marks: binned(unitsOf('dot', 'dash')), gaps: binned(unitsOf('markGap', 'letterGap', 'wordGap')) },
  };
}
