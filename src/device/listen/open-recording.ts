import { identify } from '../../opening/file-kind.js';
import { readJoinedLayouts } from '../../signal/sound/recordings/joined-layouts.js';
import { lengthOf } from '../../signal/sound/recordings/layout.js';
import { describeCodec } from '../../signal/sound/recordings/read-layout.js';
import { checkLength } from '../../signal/media/length-limit.js';
import { MediaFileError, mediaErrorCodeOf } from '../../signal/media/media-file-error.js';
import { runListenJob } from './client.js';
import { lacksCodec } from './codec-support.js';
import { decodeWhole } from './decode-whole.js';
import { withUnreadTracks } from './unread-tracks.js';

// WebKitGTK 2.50 has one, but the page crashes when mono sound is copied out of it.
const isWebKitGtk = /Linux.*AppleWebKit\/605/.test(navigator.userAgent);
export const hasAudioDecoder = 'AudioDecoder' in window && !isWebKitGtk;

// Every browser knows these, so one that fails is more likely damaged than unknown.
const COMMON_FORMATS = /^(MP[34]|M4[ABV]|MOV|AAC|WEBM|MKV|OG[GA]|OPUS|FLAC)$/;

/** A file that a worker can read in pieces, from any time on. It throws a `MediaFileError` if there is none. */
export async function openRecording(whole: Blob, signal: AbortSignal): Promise<Blob> {
  if (whole.size === 0) throw new MediaFileError('empty', 'it is empty');
  const { family, description, format = '', start } = await identify(whole);
  if (family === 'text' || family === 'other')
    throw new MediaFileError('not-a-recording', `it is ${description}, not a recording`);
  // Some browsers give up on whatever lies before the audio.
  const file = whole.slice(start);
  const joined = await readJoinedLayouts(file);
  if (joined) {
    const length = joined.layouts.reduce((sum, layout) => sum + lengthOf(layout), 0);
    if (length === 0) throw new MediaFileError('empty', 'it holds no sound');
    checkLength(length);
    return file;
  }
  const { track, parts, isDamaged } = await runListenJob('inspectRecording', { file, hasAudioDecoder }, { signal });
  // The length comes first, since it is also why a silent video cannot be read by its light.
  if (track) checkLength(track.length);
  if (track?.hasSound === false) throw new MediaFileError('no-sound-track', 'it has no sound track');
  if (track?.decodesInPieces) return file;
  // It is tried whatever the browser claims, since some decode more than they say.
  const copy = await decodeWhole(parts, track, isDamaged).catch(async (cause: unknown) => {
    const refuse = (what: string): never => {
      const reason = `${what}, which this browser cannot decode. A copy saved as MP3 or uncompressed WAV would open`;
      throw new MediaFileError('unsupported-codec', reason, { cause });
    };
    if (track && lacksCodec(track.codec)) refuse(`its sound is coded as ${track.codec.name}`);
    if (track || mediaErrorCodeOf(cause) !== 'damaged' || COMMON_FORMATS.test(format)) throw cause;
    if (family === 'unknown')
      throw new MediaFileError('not-a-recording', 'it is not a kind of recording that Sidetone knows', { cause });
    return refuse(`it is ${description}${await describeCodec(file)}`);
  });
  return withUnreadTracks(copy, track?.unreadTracks ?? 0);
}
