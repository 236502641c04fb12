import type { EncodedMessage } from '../../morse/model.js';
import { createTiming, measureDuration, timeMarks, type SpeedOptions } from '../../morse/timing/timing.js';
import { Synthesiser, type KeyDown, type ToneOptions } from './synthesiser.js';

export interface RenderOptions extends SpeedOptions, ToneOptions {}

export const CHUNK_FRAMES = 1 << 17;
// 2 GiB of samples: the largest array that every engine can make.
const MAX_FRAMES = 2 ** 29 - 1;

/** The sound of a message in mono, from the first key-down to the end of the last mark's fall. */
export function renderSamples(message: EncodedMessage, options: RenderOptions = {}): Float32Array<ArrayBuffer> {
  const timing = createTiming(options);
  const synthesiser = new Synthesiser(options);
  const duration = measureDuration(message, timing);
  const frames = duration > 0 ? synthesiser.frameAfter(duration) : 0;
  if (frames > MAX_FRAMES) {
    throw new RangeError(`The audio needs ${frames} samples, and one Float32Array holds from 0 to ${MAX_FRAMES}`);
  }
  const samples = new Float32Array(frames);
  for (const mark of timeMarks(message, timing)) synthesiser.draw(mark, samples, 0);
  return samples;
}

/** Frames `from` up to `to` of the same sound, for audio of any length. Each chunk is overwritten by the next. */
export function* renderChunks(
  marks: Iterable<KeyDown, void>,
  synthesiser: Synthesiser,
  from: number,
  to: number,
  chunkFrames = CHUNK_FRAMES,
): Generator<Float32Array, void> {
  const buffer = new Float32Array(chunkFrames);
  const source = marks[Symbol.iterator]();
  let mark = source.next().value;
  for (let first = from; first < to; first += chunkFrames) {
    const chunk = buffer.fill(0).subarray(0, Math.min(chunkFrames, to - first));
    while (mark) {
      synthesiser.draw(mark, chunk, first);
      if (synthesiser.frameAfter(mark.end) > first + chunk.length) break;
      mark = source.next().value;
    }
    yield chunk;
  }
}
