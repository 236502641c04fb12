import { runWatchJob } from '../../../device/watch/client.js';
import type { RecordingResult } from '../../../device/listen/read-recording.js';
import type { EncodedMessage } from '../../../morse/model.js';

/** The clicks of a switch or a shutter can pass for a few letters. */
const MOST_MARKS_BY_CHANCE = 12;

/** Whether a video's sound has held so little that it may not be Morse at all. */
export function mayBeChance(message: EncodedMessage): boolean {
  return countMarks(message) <= MOST_MARKS_BY_CHANCE;
}

/** Whether a video's light holds more Morse than was found in its sound. */
export async function lightHasMoreMorse(
  file: File,
  { readings }: RecordingResult,
  signal: AbortSignal,
  onShare: (share: number) => void,
): Promise<boolean> {
  if (readings.length === 0) return true;
  const heard = Math.max(...readings.map(({ message }) => countMarks(message)));
  if (heard > MOST_MARKS_BY_CHANCE) return false;
  const onProgress = ({ share }: { share: number }): void => onShare(share);
  // If the pictures cannot be read, the result from the sound is used.
  const seen = await runWatchJob('readVideo', { file, isGif: false, alphabet: 'auto' }, { signal, onProgress }).catch(
    () => undefined,
  );
  signal.throwIfAborted();
  return seen !== undefined && countMarks(seen.message) > heard;
}

function countMarks({ encodedTerms }: EncodedMessage): number {
  return encodedTerms.flatMap(({ symbols }) => symbols.flatMap(({ marks }) => marks)).length;
}
