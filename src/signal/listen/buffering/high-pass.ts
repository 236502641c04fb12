import { AUDIO_RATE } from '../resampling/resampler.js';

const CORNER = 75; // Hz
// The two halves of a Butterworth filter of the fourth order.
const DAMPINGS = [1.848, 0.765];

/** Takes out the offset, hum and thumps below the lowest pitch, which can be far louder than the Morse. */
export class HighPass {
  readonly #states = DAMPINGS.map((damping) => ({ damping, low: 0, band: 0 }));

  filter(samples: Float32Array): Float32Array {
    const filtered = samples.slice();
    const pull = (2 * Math.PI * CORNER) / AUDIO_RATE;
    for (const state of this.#states) {
      let { low, band } = state;
      const { damping } = state;
      for (let index = 0; index < filtered.length; index++) {
        low += pull * band;
        band += pull * (filtered[index] = filtered[index] - low - damping * band);
      }
      // Numbers that fade towards zero become very slow to work with.
      Object.assign(state, Math.abs(low) + Math.abs(band) < 1e-30 ? { low: 0, band: 0 } : { low, band });
    }
    return filtered;
  }
}
