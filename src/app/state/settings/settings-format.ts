import { REPEAT_PAUSE, VOLUME } from '../../../device/audio/player.js';
import type { Fields } from '../../../device/storage/local-record.js';
import { ALPHABET_NAMES } from '../../../morse/alphabets/alphabet-choice.js';
import {
  DEFAULT_PITCH,
  DEFAULT_WPM,
  farnsworthRange,
  isInRange,
  PITCH,
  WORD_SPACING,
  WPM,
  type Range,
} from '../../../morse/timing/ranges.js';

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

/** Null means the same as the speed of the letters, and follows it. */
const farnsworth: Field<number | null> = {
  fallback: null,
  accepts: (value) => value === null || isInRange(value, farnsworthRange(WPM.max)),
};

export const SETTINGS_FORMAT = {
  wpm: numberField(DEFAULT_WPM, WPM),
  farnsworth,
  wordSpacing: numberField(1, WORD_SPACING),
  pitch: numberField(DEFAULT_PITCH, PITCH),
  volume: numberField(0.8, VOLUME),
  alphabet: choiceField(ALPHABET_NAMES),
  plainLetters: flagField(false),
  notation: choiceField(['plain', 'typeset', 'lines']),
  repeat: flagField(false),
  repeatPause: numberField(1, REPEAT_PAUSE),
  leadIn: flagField(false),
  sound: flagField(true),
  lamp: flagField(true),
  vibration: flagField(false),
  knowsOfFlashing: flagField(false),
};

export type Settings = ValuesOf<typeof SETTINGS_FORMAT>;
