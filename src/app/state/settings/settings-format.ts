import { REPEAT_PAUSE, VOLUME } from '../../../device/audio/player.js';
import { ALPHABET_NAMES } from '../../../morse/alphabets/alphabet-choice.js';
import {
  DEFAULT_PITCH,
  DEFAULT_WPM,
  farnsworthRange,
  isInRange,
  PITCH,
  WORD_SPACING,
  WPM,
} from '../../../morse/timing/ranges.js';
import { choiceField, flagField, numberField, type Field, type ValuesOf } from './fields.js';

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
