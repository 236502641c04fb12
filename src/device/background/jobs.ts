import type { EncodedMessage } from '../../morse/model.js';
import { AudioFile, MEDIA_TYPES, type AudioFormat } from '../../signal/sound/audio-file.js';
import { piecesOf } from '../../signal/sound/audio-pieces.js';
import type { RenderOptions } from '../../signal/sound/render.js';
import { inspectRecording, readRecording, readStretch } from '../listen/read-recording.js';
import type { FilmOrder, FilmProgress } from '../watch/read-film.js';

export interface AudioOrder {
  readonly message: EncodedMessage;
  readonly format: AudioFormat;
  readonly options: RenderOptions;
}

/** The slow work. A job must report progress every few seconds, or its worker is taken for dead. */
export const JOBS = {
  inspectRecording,
  readRecording,
  readStretch,
  inspectVideo: async (file: Blob) => (await import('../watch/video-file.js')).inspectVideo(file),
  readFilm: async (order: FilmOrder, report: (progress: FilmProgress) => void) =>
    (await import('../watch/read-film.js')).readFilm(order, report),

  async makeAudioFile({ message, format, options }: AudioOrder, report: (share: number) => void): Promise<Blob> {
    // Blobs live outside the heap, and the browser may move them to disk.
    const parts: Blob[] = [];
    for await (const piece of piecesOf(new AudioFile(message, format, options), report)) parts.push(new Blob([piece]));
    const file = new Blob(parts, { type: MEDIA_TYPES[format] });
    // Reading waits until the browser has assembled the file, and fails here if it had no room.
    await file.slice(-1).arrayBuffer();
    return file;
  },
};
