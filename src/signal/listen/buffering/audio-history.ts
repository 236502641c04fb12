import { SPECTRUM_SAMPLES } from '../spectrum/bins.js';
import { Spectrogram, spectrumOf } from '../spectrum/spectrogram.js';
import { quantile } from '../../reading/statistics.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';
import { HighPass } from './high-pass.js';
import { FRAME_SAMPLES } from '../resampling/resampler.js';
import { SlidingWindow } from './sliding-window.js';
import { clamp } from '../../../morse/helpers/clamp.js';

/** This is enough for three letters at 1 WPM. */
const KEPT_FRAMES = 64 * FRAME_RATE;
export const FRAMES_PER_SPECTRUM = 10;

const LOUDNESS_FRAMES = 8 * FRAME_RATE;
const KEPT_SPECTRA = (16 * FRAME_RATE) / FRAMES_PER_SPECTRUM;

/**
 * Keeps the last minute of audio, its power in each frame, and its latest spectra. Frames are counted from the start of
 * the stream, and those before it are silent.
 */
export class AudioHistory {
  /** The number of frames received so far. */
  frames = 0;
  readonly #samples = new SlidingWindow((KEPT_FRAMES + 2) * FRAME_SAMPLES);
  readonly #powers = new SlidingWindow(KEPT_FRAMES);
  readonly #highPass = new HighPass();
  readonly #spectra: Float32Array[] = [];

  /** Takes the samples of `FRAMES_PER_SPECTRUM` frames, and returns the spectrum that ends with them. */
  add(samples: Float32Array): Float32Array {
    this.#samples.add(samples);
    const filtered = this.#highPass.filter(samples);
    const powers = new Float32Array(FRAMES_PER_SPECTRUM);
    for (let frame = 0, index = 0; frame < FRAMES_PER_SPECTRUM; frame++) {
      let energy = 0;
      for (const end = index + FRAME_SAMPLES; index < end; index++) energy += filtered[index] * filtered[index];
      powers[frame] = (2 * energy) / FRAME_SAMPLES;
    }
    this.#powers.add(powers);
    this.frames += FRAMES_PER_SPECTRUM;
    const end = this.frames * FRAME_SAMPLES;
    const spectrum = spectrumOf(this.#samples.between(end - SPECTRUM_SAMPLES, end));
    if (this.#spectra.push(spectrum) > KEPT_SPECTRA) this.#spectra.shift();
    return spectrum;
  }

  /** Returns the frames that can be mixed down, from `start` or from the oldest frame that is still kept. */
  since(start: number): Span {
    return { start: clamp(start, this.frames - KEPT_FRAMES, this.frames - FRAMES_PER_SPECTRUM), end: this.frames - 1 };
  }

  /** Returns the samples of a span, with one extra frame at each end for the mixer's filter. */
  samplesOf({ start, end }: Span): Float32Array {
    return this.#samples.between((start - 1) * FRAME_SAMPLES, (end + 1) * FRAME_SAMPLES);
  }

  /** Returns the wideband power in each frame, scaled so that a tone of amplitude 1 has a power of 1. */
  powersOf({ start, end }: Span): Float32Array {
    return this.#powers.between(start, end);
  }

  /** The peak power of the last eight seconds. It is a high quantile, so that a click does not count. */
  get loudestPower(): number {
    return quantile(this.#powers.between(this.frames - LOUDNESS_FRAMES, this.frames), 0.97);
  }

  spectrogramSince(start: number): Spectrogram {
    return new Spectrogram(this.#spectra.slice(-Math.max(1, Math.ceil((this.frames - start) / FRAMES_PER_SPECTRUM))));
  }
}
