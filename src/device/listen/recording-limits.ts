import { type Hertz, type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { describeLength, lastsLongerThan, LIMIT_MINUTES } from '../../signal/media/length-limit.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';

/** What a file says of its sound. */
export interface SoundInfo {
  readonly length: Seconds;
  readonly sampleRate: Hertz;
  readonly channelCount: number;
}

// A browser that decodes a file whole holds the file, and about ten bytes for each sample at the file's own rate.
const WHOLE = { samples: 30e6, bytes: 100e6 };
/** Assumed of a file that does not say. */
export const USUAL_SOUND = { sampleRate: 48_000, channelCount: 2 };

export function wholeLimitMinutes({ sampleRate, channelCount }: Omit<SoundInfo, 'length'> = USUAL_SOUND): number {
  // Slow files are decoded to a higher rate than their own.
  const samplesInMinute = 60 * Math.max(sampleRate, 16_000) * channelCount;
  return clamp(Math.floor(WHOLE.samples / samplesInMinute), 1, LIMIT_MINUTES);
}

/** Refuses what would not fit in a phone's memory if it were decoded whole. */
export function checkWhole(sound: SoundInfo, bytes: number): void {
  const minutes = wholeLimitMinutes(sound);
  const refuse = (excess: string, limit: string): never => {
    const advice = `As an uncompressed WAV it may last ${LIMIT_MINUTES} minutes`;
    throw new MediaFileError(
      'too-large',
      `${excess}, and this browser can decode only ${limit} of such a file. ${advice}`,
    );
  };
  if (lastsLongerThan(sound.length, minutes)) refuse(describeLength(sound.length), String(minutes));
  if (bytes > WHOLE.bytes) refuse(`it has ${Math.ceil(bytes / 1e6)} MB`, `${WHOLE.bytes / 1e6} MB`);
}
