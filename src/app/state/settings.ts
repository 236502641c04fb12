import type { Hertz, WordsPerMinute } from '../../morse/ranges.js';
import { SETTINGS_FORMAT, type Settings } from './settings-format.js';
import { StoredValues } from './stored-values.js';

export const settings = new StoredValues('settings', SETTINGS_FORMAT);

/** How a message sounds. */
export interface Voice {
  readonly wpm: WordsPerMinute;
  readonly farnsworth: WordsPerMinute;
  readonly pitch: Hertz;
}

export function voiceOf({ wpm, farnsworth, pitch }: Pick<Settings, keyof Voice>, speedLimit = Infinity): Voice {
  const speed = Math.min(wpm, speedLimit);
  return { wpm: speed, farnsworth: Math.min(farnsworth ?? speed, speed), pitch };
}
