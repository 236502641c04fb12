import { identify } from '../../opening/file-kind.js';
import { checkLength } from '../../signal/media/length-limit.js';
import { mediaErrorCodeOf, MediaFileError } from '../../signal/media/media-file-error.js';
import { runWatchJob } from './client.js';
import type { VideoFormat } from './video-info.js';

export interface OpenedVideo {
  /** How its frames are read. `played` is for a video that the browser will not hand over frame by frame. */
  readonly method: 'gif' | 'frames' | 'played';
  /** Its container was recognised, so it is sure to have pictures. */
  readonly isKnown: boolean;
  readonly hasSound: boolean;
  readonly format: VideoFormat;
}

const CODEC_NAMES: Readonly<Partial<Record<string, string>>> = { avc: 'H.264' };

/** Finds out how to read a file's pictures. It throws a `MediaFileError` for a file that is refused. */
export async function openVideo(file: Blob, signal: AbortSignal): Promise<OpenedVideo | 'no-pictures'> {
  if (file.size === 0) throw new MediaFileError('empty', 'it is empty');
  const { family, description, format: container = '', mayHavePictures } = await identify(file);
  if (family === 'audio' && !mayHavePictures) return 'no-pictures';
  if (!mayHavePictures) throw new MediaFileError('no-pictures', `it is ${description}, not a video or an animated GIF`);
  if (family !== 'audio') return { method: 'gif', isKnown: true, hasSound: false, format: { name: container } };
  const info = await runWatchJob('inspectVideo', file, { signal });
  if (info === 'no-pictures') return info;
  if (!info) return { method: 'played', isKnown: false, hasSound: false, format: { name: container } };
  checkLength(info.length);
  const { codec, hasSound, decodesInPieces, lacksDecoder } = info;
  const name = codec ? `${CODEC_NAMES[codec] ?? codec.toUpperCase()} in ${container}` : container;
  return { method: decodesInPieces ? 'frames' : 'played', isKnown: true, hasSound, format: { name, lacksDecoder } };
}

/** True even if the pictures are too long or cannot be decoded. False for a file whose container is not known here. */
export async function hasPictures(file: Blob, signal: AbortSignal): Promise<boolean> {
  try {
    const video = await openVideo(file, signal);
    return video !== 'no-pictures' && video.isKnown;
  } catch (error) {
    const code = mediaErrorCodeOf(error);
    if (!code) throw error;
    return code === 'too-long';
  }
}
