import type { Hertz, WordsPerMinute } from '../../../morse/timing/ranges.js';
import type { Settings } from './settings-format.js';

/** The speeds and the pitch at which a message is sent. */
export interface SpeedAndPitch {
  readonly wpm: WordsPerMinute;
  readonly farnsworth: WordsPerMinute;
  readonly wordSpacing: number;
  readonly pitch: Hertz;
}

export function speedAndPitchOf(
  { wpm, farnsworth, wordSpacing, pitch }: Pick<Settings, keyof SpeedAndPitch>,
  speedLimit = Infinity,
): SpeedAndPitch {
  const speed = Math.min(wpm, speedLimit);
  return { wpm: speed, farnsworth: Math.min(farnsworth ?? speed, speed), wordSpacing, pitch };
}
