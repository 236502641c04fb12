import type { Hertz } from '../../../morse/timing/ranges.js';
import { FRAME_RATE } from '../../reading/likelihood.js';

/** Every later stage works at this rate, which leaves so much room above the highest pitch that the filter can be short. */
export const AUDIO_RATE: Hertz = 16_000;
export const FRAME_SAMPLES = AUDIO_RATE / FRAME_RATE;

// In samples of the slower rate. A slow input has pitches up to its very edge, and needs a sharp filter.
const HALF_WIDTH = { slowInput: 12, fastInput: 4 };
const SLOW_INPUT: Hertz = 11_025;
const PHASES = 256;

/** Brings a stream to `AUDIO_RATE` with a windowed sinc. An output sample depends only on its place in the stream. */
export class Resampler {
  readonly #half: number;
  readonly #kernels: Float32Array[];
  #held: Float32Array;
  /** The place in the stream of the first held sample. */
  #heldFrom: number;
  #made = 0;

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
    this.#held = new Float32Array(half);
    this.#heldFrom = -half;
  }

  push(samples: ArrayLike<number>): Float32Array {
    const input = new Float32Array(this.#held.length + samples.length);
    input.set(this.#held);
    input.set(samples, this.#held.length);
    const output = new Float32Array(Math.ceil((input.length * AUDIO_RATE) / this.inputRate) + 1);
    for (let count = 0; ; count++, this.#made++) {
      const place = (this.#made * this.inputRate) / AUDIO_RATE;
      const first = Math.floor(place) - this.#half + 1 - this.#heldFrom;
      if (first + 2 * this.#half > input.length) {
        this.#held = input.slice(first);
        this.#heldFrom += first;
        return output.subarray(0, count);
      }
      const kernel = this.#kernels[Math.round((place - Math.floor(place)) * PHASES)];
      let sum = 0;
      for (let tap = 0; tap < kernel.length; tap++) sum += kernel[tap] * input[first + tap];
      // One NaN would otherwise poison every average.
      output[count] = Number.isFinite(sum) ? sum : 0;
    }
  }
}
