import { identify } from '../../opening/file-kind.js';
import { lengthOf } from '../../signal/sound/recordings/layout.js';
import { readLayout } from '../../signal/sound/recordings/read-layout.js';
import { inBackground } from '../background/in-background.js';
import { decodeWhole } from './decode-whole.js';
import { checkLength } from './recording-limits.js';

// WebKitGTK 2.50 has one, but the page crashes when mono sound is copied out of it.
const isWebKitGtk = /Linux.*AppleWebKit\/605/.test(navigator.userAgent);
export const hasAudioDecoder = 'AudioDecoder' in window && !isWebKitGtk;

/** A file that a worker can read in pieces, from any time on. An error's message follows "could not be read:". */
export async function openRecording(whole: Blob, signal: AbortSignal): Promise<Blob> {
  if (whole.size === 0) throw new Error('it is empty');
  const { family, description, start } = await identify(whole);
  if (family === 'text' || family === 'other') throw new Error(`it is ${description}, not a recording`);
  // Some browsers give up on whatever lies before the audio.
  const file = whole.slice(start);
  const layout = await readLayout(file);
  if (layout) {
    if (lengthOf(layout) === 0) throw new Error('it holds no sound');
    checkLength(lengthOf(layout));
    return file;
  }
  const facts = await inBackground('inspectRecording', file, { signal });
  if (facts === 'no-sound') throw new Error('it has no sound track');
  if (facts) checkLength(facts.length);
  return hasAudioDecoder && facts?.decodesInPieces ? file : decodeWhole(file, facts);
}
