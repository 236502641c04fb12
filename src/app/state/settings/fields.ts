import type { Fields } from '../../../device/storage/local-record.js';
import { isInRange, type Range } from '../../../morse/timing/ranges.js';

/** One stored value: what it is by default, and what it may be. */
export interface Field<T> {
  readonly fallback: T;
  accepts(value: unknown): boolean;
}

export type ValuesOf<Format> = { readonly [Name in keyof Format]: Format[Name] extends Field<infer T> ? T : never };

export function numberField(fallback: number, range: Pick<Range, 'min' | 'max'>): Field<number> {
  return { fallback, accepts: (value) => isInRange(value, range) };
}

export function flagField(fallback: boolean): Field<boolean> {
  return { fallback, accepts: (value) => typeof value === 'boolean' };
}

/** The first choice is the default. */
export function choiceField<const T extends string>(choices: readonly T[]): Field<T> {
  return { fallback: choices[0], accepts: (value) => choices.includes(value as T) };
}

/** Each stored value that is valid, and the default for the rest. */
export function readFields<Format extends Record<string, Field<unknown>>>(
  format: Format,
  stored: Fields,
): ValuesOf<Format> {
  const entries = Object.entries(format).map(([name, field]) => [
    name,
    field.accepts(stored[name]) ? stored[name] : field.fallback,
  ]);
  return Object.fromEntries(entries) as ValuesOf<Format>;
}
