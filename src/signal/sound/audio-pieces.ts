import type { AudioFile } from './audio-file.js';
import { CHUNK_FRAMES, renderChunks } from './render.js';
import { toPcm16, wavHeader } from './wav.js';

/** A file's bytes in order. Each piece is overwritten by the next. */
export async function* piecesOf(
  file: AudioFile,
  onProgress: (share: number) => void,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  if (file.format === 'mp3') {
    const { encodeMp3 } = await import('./mp3.js');
    return yield* encodeMp3(chunksOf(file, onProgress), file.mp3Settings);
  }
  yield wavHeader(file.frames, file.synthesiser.sampleRate);
  const bytes = new Uint8Array(2 * CHUNK_FRAMES);
  for (const chunk of chunksOf(file, onProgress)) yield toPcm16(chunk, bytes);
}

function* chunksOf(file: AudioFile, onProgress: (share: number) => void): Generator<Float32Array> {
  let done = 0;
  for (const chunk of renderChunks(file.marks(), file.synthesiser, 0, file.frames)) {
    yield chunk;
    onProgress((done += chunk.length) / file.frames);
  }
}
