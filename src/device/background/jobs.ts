import type { EncodedMessage } from '../../morse/model.js';
import { AudioFile, MEDIA_TYPES, type AudioFormat } from '../../signal/audio-file.js';
import type { RenderOptions } from '../../signal/render.js';

export interface AudioOrder {
  readonly message: EncodedMessage;
  readonly format: AudioFormat;
  readonly options: RenderOptions;
}

/** The slow work. A job must report progress every few seconds, or its worker is taken for dead. */
export const JOBS = {
  async makeAudioFile({ message, format, options }: AudioOrder, report: (share: number) => void): Promise<Blob> {
    // Blobs live outside the heap, and the browser may move them to disk.
    const parts: Blob[] = [];
    await new AudioFile(message, format, options).writeTo((bytes) => parts.push(new Blob([bytes])), report);
    return new Blob(parts, { type: MEDIA_TYPES[format] });
  },
};
