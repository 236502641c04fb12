import type { EncodedMessage } from '../morse/model.js';
import { createTiming, measureDuration, timeMarks, type SpeedOptions } from '../morse/timing.js';
import { Synthesiser, type KeyDown, type ToneOptions } from './synthesiser.js';

export interface RenderOptions extends SpeedOptions, ToneOptions {}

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

/** The same sound a chunk at a time, for audio of any length. Each chunk is overwritten by the next. */
export function* renderChunks(
  marks: Iterator<KeyDown, void>,
  synthesiser: Synthesiser,
  frames: number,
  chunkFrames = 1 << 16,
): Generator<Float32Array<ArrayBuffer>, void> {
  const buffer = new Float32Array(chunkFrames);
  let mark = marks.next().value;
  for (let first = 0; first < frames; first += chunkFrames) {
    const chunk = buffer.fill(0).subarray(0, Math.min(chunkFrames, frames - first));
    while (mark) {
      synthesiser.draw(mark, chunk, first);
      if (synthesiser.frameAfter(mark.end) > first + chunk.length) break;
      mark = marks.next().value;
    }
    yield chunk;
  }
}
