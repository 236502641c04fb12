// The jobs that make audio files to download.
import type { EncodedMessage } from '../../morse/model.js';
import type { Clips } from '../../practice/hands-free/mix.js';
import type { LessonScript } from '../../practice/hands-free/script.js';
import { AudioFile, MEDIA_TYPES, type AudioFormat } from '../../signal/sound/audio-file.js';
import { piecesOf } from '../../signal/sound/audio-pieces.js';
import type { RenderOptions } from '../../signal/sound/render.js';

export interface AudioFileOptions {
  readonly message: EncodedMessage;
  readonly format: AudioFormat;
  readonly options: RenderOptions;
}

export async function makeAudioFile(
  { message, format, options }: AudioFileOptions,
  report: (share: number) => void,
): Promise<Blob> {
  return fileOf(piecesOf(new AudioFile(message, format, options), report), format);
}

export async function makeLessonFile(
  { script, clips }: { script: LessonScript; clips: Clips },
  report: (share: number) => void,
): Promise<Blob> {
  const { mp3Of } = await import('../../practice/hands-free/lesson-file.js');
  return fileOf(mp3Of(script, clips, report), 'mp3');
}

async function fileOf(pieces: AsyncIterable<Uint8Array<ArrayBuffer>>, format: AudioFormat): Promise<Blob> {
  // Blobs live outside the heap, and the browser may move them to disk.
  const parts: Blob[] = [];
  for await (const piece of pieces) parts.push(new Blob([piece]));
  const file = new Blob(parts, { type: MEDIA_TYPES[format] });
  // Reading waits until the browser has assembled the file, and fails here if it had no room.
  await file.slice(-1).arrayBuffer();
  return file;
}
