import { AUDIO_RATE } from '../resampling/resampler.js';

/** In hertz. */
const CUTOFF = 75;
/** The damping (1 / Q) of the two sections of a fourth-order Butterworth filter. */
const DAMPINGS = [1.848, 0.765];

/**
 * Removes DC offset, hum and thumps below the lowest pitch, which can be much louder than the Morse. It is a cascade of
 * two Chamberlin state-variable filters.
 */
export class HighPass {
  readonly #states = DAMPINGS.map((damping) => ({ damping, low: 0, band: 0 }));

  filter(samples: Float32Array): Float32Array {
    const filtered = samples.slice();
    const coefficient = (2 * Math.PI * CUTOFF) / AUDIO_RATE;
    for (const state of this.#states) {
      let { low, band } = state;
      const { damping } = state;
      for (let index = 0; index < filtered.length; index++) {
        low += coefficient * band;
        band += coefficient * (filtered[index] = filtered[index] - low - damping * band);
      }
      // A tiny state is flushed to zero, because arithmetic on denormal numbers is very slow.
      Object.assign(state, Math.abs(low) + Math.abs(band) < 1e-30 ? { low: 0, band: 0 } : { low, band });
    }
    return filtered;
  }
}
