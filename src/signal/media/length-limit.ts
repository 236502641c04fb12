import type { Seconds } from '../../morse/timing/ranges.js';
import { MediaFileError } from './media-file-error.js';

/** The longest recording, video or GIF that the app reads. */
export const LIMIT_MINUTES = 60;

/** Allows one second more, because encoders pad a file a little. An unknown length passes. */
export function lastsLongerThan(length: Seconds, minutes: number): boolean {
  return Number.isFinite(length) && length > 60 * minutes + 1;
}

export function checkLength(length: Seconds): void {
  if (!lastsLongerThan(length, LIMIT_MINUTES)) return;
  throw new MediaFileError('too-long', `${describeLength(length)}, and the limit is ${LIMIT_MINUTES}`);
}

export function describeLength(length: Seconds): string {
  return `it lasts ${Math.ceil(length / 60)} minutes`;
}
