import type { Hertz } from '../../../morse/timing/ranges.js';
import { FRAME_RATE } from '../../reading/likelihood.js';

/**
 * The sample rate of every later stage. It is so far above the highest pitch that the resampling filter can be short.
 */
export const AUDIO_RATE: Hertz = 16_000;
export const FRAME_SAMPLES = AUDIO_RATE / FRAME_RATE;

/**
 * Half the length of the filter, in samples of the lower rate. An input with a low rate can have pitches close to its
 * Nyquist frequency, so it needs a sharper filter.
 */
const HALF_WIDTH = { slowInput: 12, fastInput: 4 };
const SLOW_INPUT: Hertz = 11_025;
/** The number of fractional delays for which a filter kernel is precomputed. */
const PHASES = 256;

/**
 * Converts a stream to `AUDIO_RATE` with a polyphase, Hann-windowed sinc filter. The output does not depend on how the
 * input is divided into chunks.
 */
export class Resampler {
  readonly #half: number;
  readonly #kernels: Float32Array[];
  #buffered: Float32Array;
  /** The position in the stream of the first buffered sample. */
  #bufferStart: number;
  #outputCount = 0;

  constructor(private readonly inputRate: Hertz) {
    const ratio = Math.min(1, AUDIO_RATE / inputRate);
    const half = (this.#half = Math.ceil(HALF_WIDTH[inputRate < SLOW_INPUT ? 'slowInput' : 'fastInput'] / ratio));
    this.#kernels = Array.from({ length: PHASES + 1 }, (_, phase) =>
      new Float32Array(2 * half).map((_, tap) => {
        const offset = tap - half + 1 - phase / PHASES;
        const angle = Math.PI * offset * ratio;
        const window = 0.5 + 0.5 * Math.cos((Math.PI * offset) / half);
        return (angle === 0 ? 1 : Math.sin(angle) / angle) * window * ratio;
      }),
    );
    this.#buffered = new Float32Array(half);
    this.#bufferStart = -half;
  }

  push(samples: ArrayLike<number>): Float32Array {
    const input = new Float32Array(this.#buffered.length + samples.length);
    input.set(this.#buffered);
    input.set(samples, this.#buffered.length);
    const output = new Float32Array(Math.ceil((input.length * AUDIO_RATE) / this.inputRate) + 1);
    for (let count = 0; ; count++, this.#outputCount++) {
      const position = (this.#outputCount * this.inputRate) / AUDIO_RATE;
      const first = Math.floor(position) - this.#half + 1 - this.#bufferStart;
      if (first + 2 * this.#half > input.length) {
        this.#buffered = input.slice(first);
        this.#bufferStart += first;
        return output.subarray(0, count);
      }
      const kernel = this.#kernels[Math.round((position - Math.floor(position)) * PHASES)];
      let sum = 0;
      for (let tap = 0; tap < kernel.length; tap++) sum += kernel[tap] * input[first + tap];
      // A single NaN would otherwise spread to every later average.
      output[count] = Number.isFinite(sum) ? sum : 0;
    }
  }
}
