import { quantile } from '../../reading/statistics.js';
import { BINS } from './bins.js';

/** The kind of sound in a stream that held no Morse. */
export type Background = 'silence' | 'steady-tone' | 'no-rhythm';

/** A power density, per hertz, that corresponds to a few steps of a 16-bit sample. */
const SILENCE_THRESHOLD = 1e-11;
/** A block lasts one second. */
const SPECTRA_PER_BLOCK = 20;
/** A peak is a tone if its power is this many times that of the bins around it. */
const TONE_OVER_FLOOR = 30;
/** A tone is steady if its power rarely falls below this fraction of its mean. */
const MIN_STEADY_RATIO = 0.4;

/** Classifies each second of a stream, and counts the seconds of each kind. */
export class BackgroundClassifier {
  readonly #seconds: Record<Background, number> = { silence: 0, 'steady-tone': 0, 'no-rhythm': 0 };
  #block: Float32Array[] = [];

  add(spectrum: Float32Array): void {
    if (this.#block.push(spectrum) < SPECTRA_PER_BLOCK) return;
    this.#seconds[classify(this.#block)]++;
    this.#block = [];
  }

  get background(): Background {
    const { silence, 'steady-tone': steady, 'no-rhythm': other } = this.#seconds;
    if (steady + other === 0) return silence === 0 && this.#block.length > 0 ? classify(this.#block) : 'silence';
    // The two seconds in which a tone starts and ends do not count against it.
    return steady > 0 && steady + 2 >= other ? 'steady-tone' : 'no-rhythm';
  }
}

function classify(spectra: readonly Float32Array[]): Background {
  const mean = new Float32Array(BINS);
  for (const spectrum of spectra) for (let bin = 0; bin < BINS; bin++) mean[bin] += spectrum[bin] / spectra.length;
  // The lowest bins are skipped, because they hold any DC offset.
  const peakBin = mean.reduce((best, power, bin) => (bin > 3 && power > mean[best] ? bin : best), 4);
  if (mean[peakBin] < SILENCE_THRESHOLD) return 'silence';
  const isTone =
    mean[peakBin] > TONE_OVER_FLOOR * quantile(mean.subarray(Math.max(0, peakBin - 16), peakBin + 17), 0.3);
  const lowPower = quantile(
    spectra.map((spectrum) => spectrum[peakBin]),
    0.15,
  );
  return isTone && lowPower > MIN_STEADY_RATIO * mean[peakBin] ? 'steady-tone' : 'no-rhythm';
}
