export type Seconds = number;
export type Hertz = number;
export type WordsPerMinute = number;

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly unit: string;
}

/** The standard word, PARIS, is 50 dots long. Divide this by a speed for its dot, or by a dot for its speed. */
export const DOT_AT_1_WPM: Seconds = 1.2;

export const WPM: Range = { min: 5, max: 60, unit: 'WPM' };
export const WORD_SPACING: Range = { min: 1, max: 10, unit: 'times' };
export const PITCH: Range = { min: 200, max: 1500, unit: 'Hz' };
export const SAMPLE_RATE: Range = { min: 4000, max: 192_000, unit: 'Hz' };
export const DEFAULT_WPM: WordsPerMinute = 20;
export const DEFAULT_PITCH: Hertz = 600;

/** The overall speed cannot pass the speed of the letters. */
export function farnsworthRange(wpm: WordsPerMinute): Range {
  return { min: 3, max: wpm, unit: 'WPM' };
}

export function isInRange(value: unknown, { min, max }: Pick<Range, 'min' | 'max'>): value is number {
  return typeof value === 'number' && value >= min && value <= max;
}

export function describeRange({ min, max, unit }: Range): string {
  return `from ${min} to ${max} ${unit}`.trim();
}

export function checkRange(name: string, value: unknown, range: Range): number {
  if (isInRange(value, range)) return value;
  const given = typeof value === 'string' ? `"${value}"` : String(value);
  throw new RangeError(`${name} must be a number ${describeRange(range)}, not ${given}`);
}
