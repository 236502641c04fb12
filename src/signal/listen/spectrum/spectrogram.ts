import FFT from 'fft.js';
import { type Hertz } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { BIN_WIDTH, BINS, DECODABLE_PITCH, SPECTRUM_SAMPLES } from './bins.js';
import { AUDIO_RATE } from '../resampling/resampler.js';
import { quantile, sumOf } from '../../reading/statistics.js';

/** A spectral peak that may be a keyed tone. */
export interface Peak {
  readonly pitch: Hertz;
  /** The mean power density of the peak, less the noise and any part that is never keyed off. */
  readonly strength: number;
}

/** A Hann window. */
const WINDOW = new Float32Array(SPECTRUM_SAMPLES).map(
  (_, index) => Math.sin((Math.PI * index) / SPECTRUM_SAMPLES) ** 2,
);
/** Scales a bin to power per hertz, so that the noise can be converted to any other bandwidth. */
const DENSITY_SCALE = 2 / (AUDIO_RATE * WINDOW.reduce((sum, weight) => sum + weight * weight, 0));
// The noise beside a peak is measured between these distances, in bins. They are small because a receiver's filter may
// pass only a few hundred hertz.
const [GUARD_BINS, REFERENCE_BINS] = [4, 16];
const fft = new FFT(SPECTRUM_SAMPLES);
const windowed = new Float64Array(SPECTRUM_SAMPLES);
const transformed = new Float64Array(2 * SPECTRUM_SAMPLES);

/** Returns the power spectral density of `SPECTRUM_SAMPLES` samples, as a windowed periodogram. */
export function spectrumOf(samples: Float32Array): Float32Array {
  for (let index = 0; index < SPECTRUM_SAMPLES; index++) windowed[index] = samples[index] * WINDOW[index];
  fft.realTransform(transformed, windowed);
  const spectrum = new Float32Array(BINS);
  for (let bin = 0; bin < spectrum.length; bin++) {
    spectrum[bin] = DENSITY_SCALE * (transformed[2 * bin] ** 2 + transformed[2 * bin + 1] ** 2);
  }
  return spectrum;
}

/** Holds a few seconds of spectra, and finds the noise and the peaks in their mean (Welch's method). */
export class Spectrogram {
  readonly #mean = new Float64Array(BINS);

  constructor(private readonly spectra: readonly Float32Array[]) {
    const [mean, share] = [this.#mean, 1 / spectra.length];
    for (const spectrum of spectra) for (let bin = 0; bin < BINS; bin++) mean[bin] += share * spectrum[bin];
  }

  /** Returns the noise power per hertz close to a pitch. */
  noiseAt(pitch: Hertz): number {
    const [below, above] = this.#floorsAround(Math.round(pitch / BIN_WIDTH));
    return Math.max((below + above) / 2, 0.8 * Math.max(below, above));
  }

  /** Returns the noise power per hertz in a band on each side of a pitch. A low quantile ignores tones there. */
  noiseAround(pitch: Hertz, nearest: Hertz, farthest: Hertz): number {
    const bands = [
      [pitch - farthest, pitch - nearest],
      [pitch + nearest, pitch + farthest],
    ];
    const floors = bands
      .filter(([from]) => from > 0)
      .map(([from, to]) => this.#floorOf(Math.round(from / BIN_WIDTH), Math.round(to / BIN_WIDTH), 0.25));
    return Math.exp(sumOf(floors, Math.log) / floors.length);
  }

  /**
   * Returns the keyed tones, strongest first. Each must exceed a multiple of a quantile of the bins beside it, as in an
   * ordered-statistic CFAR (constant false alarm rate) detector.
   */
  peaks(): Peak[] {
    const mean = this.#mean;
    // The mean of fewer spectra has higher peaks by chance, so it needs a higher threshold.
    const threshold = 1.3 + 5 / Math.sqrt(this.spectra.length);
    const peaks: Peak[] = [];
    for (
      let bin = Math.floor(DECODABLE_PITCH.min / BIN_WIDTH) - 1;
      bin <= Math.ceil(DECODABLE_PITCH.max / BIN_WIDTH) + 1;
      bin++
    ) {
      if (!this.#isLocalMaximum(bin)) continue;
      const floor = Math.max(...this.#floorsAround(bin));
      if (!(mean[bin] > threshold * floor)) continue;
      // A keyed tone is off at times, so subtracting a low quantile over time removes only hum and other steady tones.
      const steady = quantile(
        this.spectra.map((spectrum) => spectrum[bin]),
        0.1,
      );
      const strength = mean[bin] - floor - 1.25 * steady;
      // Parabolic interpolation of the log power places the peak between bins.
      const [left, middle, right] = [-1, 0, 1].map((offset) => Math.log(mean[bin + offset]));
      const offset = clamp((0.5 * (left - right)) / (left - 2 * middle + right) || 0, -0.5, 0.5);
      if (strength > 0) peaks.push({ pitch: (bin + offset) * BIN_WIDTH, strength });
    }
    return peaks.sort((one, other) => other.strength - one.strength);
  }

  #isLocalMaximum(bin: number): boolean {
    for (let other = bin - GUARD_BINS; other <= bin + GUARD_BINS; other++)
      if (this.#mean[other] > this.#mean[bin]) return false;
    return true;
  }

  #floorsAround(bin: number): [below: number, above: number] {
    return [
      this.#floorOf(bin - REFERENCE_BINS, bin - GUARD_BINS),
      this.#floorOf(bin + GUARD_BINS, bin + REFERENCE_BINS),
    ];
  }

  #floorOf(from: number, to: number, share = 0.45): number {
    return quantile(this.#mean.subarray(Math.max(0, from), to + 1), share);
  }
}
