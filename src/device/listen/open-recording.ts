import { identify } from '../../opening/file-kind.js';
import { lengthOf } from '../../signal/sound/recordings/layout.js';
import { readLayout } from '../../signal/sound/recordings/read-layout.js';
import { RecordingError } from '../../signal/sound/recordings/recording-error.js';
import { inBackground } from '../background/in-background.js';
import { lacksCodec } from './codec-support.js';
import { decodeWhole } from './decode-whole.js';
import { checkLength } from './recording-limits.js';

// WebKitGTK 2.50 has one, but the page crashes when mono sound is copied out of it.
const isWebKitGtk = /Linux.*AppleWebKit\/605/.test(navigator.userAgent);
export const hasAudioDecoder = 'AudioDecoder' in window && !isWebKitGtk;

/** A file that a worker can read in pieces, from any time on. It throws a `RecordingError` if there is none. */
export async function openRecording(whole: Blob, signal: AbortSignal): Promise<Blob> {
  if (whole.size === 0) throw new RecordingError('empty', 'it is empty');
  const { family, description, start } = await identify(whole);
  if (family === 'text' || family === 'other')
    throw new RecordingError('not-a-recording', `it is ${description}, not a recording`);
  // Some browsers give up on whatever lies before the audio.
  const file = whole.slice(start);
  const layout = await readLayout(file);
  if (layout) {
    if (lengthOf(layout) === 0) throw new RecordingError('empty', 'it holds no sound');
    checkLength(lengthOf(layout));
    return file;
  }
  const facts = await inBackground('inspectRecording', file, { signal });
  // The length comes first, since it is also why a silent video cannot be read by its light.
  if (facts) checkLength(facts.length);
  if (facts?.hasSound === false) throw new RecordingError('no-sound-track', 'it has no sound track');
  if (hasAudioDecoder && facts?.decodesInPieces) return file;
  // It is tried whatever the browser claims, since some decode more than they say.
  return decodeWhole(file, facts).catch((cause: unknown) => {
    if (!facts || !lacksCodec(facts.codec)) throw cause;
    const reason = `its sound is coded as ${facts.codec.name}, which this browser cannot decode`;
    throw new RecordingError('unsupported-codec', reason, { cause });
  });
}
