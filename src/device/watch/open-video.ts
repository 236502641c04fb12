import { identify } from '../../opening/file-kind.js';
import { checkLength } from '../../signal/media/length-limit.js';
import { mediaErrorCodeOf, MediaFileError } from '../../signal/media/media-file-error.js';
import { inBackground } from '../background/in-background.js';
import type { VideoFormat } from './video-info.js';

export interface OpenedVideo {
  /** `played` is for a video that the browser will not hand over frame by frame. */
  readonly form: 'gif' | 'frames' | 'played';
  /** Its form is known here, and it is sure to have pictures. */
  readonly isKnown: boolean;
  readonly hasSound: boolean;
  readonly coding: VideoFormat;
}

const CODEC_NAMES: Readonly<Partial<Record<string, string>>> = { avc: 'H.264' };

/** How to read a file's pictures. It throws a `MediaFileError` for a file that is refused. */
export async function openVideo(file: Blob, signal: AbortSignal): Promise<OpenedVideo | 'no-pictures'> {
  if (file.size === 0) throw new MediaFileError('empty', 'it is empty');
  const { family, description, format = '', mayHavePictures } = await identify(file);
  if (family === 'audio' && !mayHavePictures) return 'no-pictures';
  if (!mayHavePictures) throw new MediaFileError('no-pictures', `it is ${description}, not a video or an animated GIF`);
  if (family !== 'audio') return { form: 'gif', isKnown: true, hasSound: false, coding: { name: format } };
  const info = await inBackground('inspectVideo', file, { signal });
  if (info === 'no-pictures') return info;
  if (!info) return { form: 'played', isKnown: false, hasSound: false, coding: { name: format } };
  checkLength(info.length);
  const { codec, hasSound, decodesInPieces, lacksDecoder } = info;
  const name = codec ? `${CODEC_NAMES[codec] ?? codec.toUpperCase()} in ${format}` : format;
  return { form: decodesInPieces ? 'frames' : 'played', isKnown: true, hasSound, coding: { name, lacksDecoder } };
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
