import { quantile } from '../../reading/statistics.js';
import { BINS } from './bins.js';

/** What there was to hear, where there was no Morse. */
export type Background = 'silence' | 'steady-tone' | 'no-rhythm';

// A few steps of a 16-bit sample, as the power in one hertz.
const AUDIBLE = 1e-11;
const SPECTRA_IN_A_BLOCK = 20;
const TONE_OVER_MEDIAN = 30;
const STEADY_SHARE = 0.4;

/** Sorts each second of a stream, and keeps count. */
export class BackgroundSurvey {
  readonly #seconds: Record<Background, number> = { silence: 0, 'steady-tone': 0, 'no-rhythm': 0 };
  #block: Float32Array[] = [];

  add(spectrum: Float32Array): void {
    if (this.#block.push(spectrum) < SPECTRA_IN_A_BLOCK) return;
    this.#seconds[sort(this.#block)]++;
    this.#block = [];
  }

  get background(): Background {
    const { silence, 'steady-tone': steady, 'no-rhythm': other } = this.#seconds;
    if (steady + other === 0) return silence === 0 && this.#block.length > 0 ? sort(this.#block) : 'silence';
    // The second in which a tone starts or ends is not steady.
    return steady > 0 && steady + 2 >= other ? 'steady-tone' : 'no-rhythm';
  }
}

function sort(spectra: readonly Float32Array[]): Background {
  const mean = new Float32Array(BINS);
  for (const spectrum of spectra) for (let bin = 0; bin < BINS; bin++) mean[bin] += spectrum[bin] / spectra.length;
  // The lowest bins hold any offset of the samples, which is no sound.
  const top = mean.reduce((best, power, bin) => (bin > 3 && power > mean[best] ? bin : best), 4);
  if (mean[top] < AUDIBLE) return 'silence';
  const stands = mean[top] > TONE_OVER_MEDIAN * quantile(mean.subarray(Math.max(0, top - 16), top + 17), 0.3);
  const least = quantile(
    spectra.map((spectrum) => spectrum[top]),
    0.15,
  );
  return stands && least > STEADY_SHARE * mean[top] ? 'steady-tone' : 'no-rhythm';
}
