import { FRAME_SAMPLES } from '../mixing/baseband.js';
import { SPECTRUM_SAMPLES } from '../tuning/bins.js';
import { Spectrogram, spectrumOf } from '../tuning/spectrogram.js';
import { clamp } from '../../reading/statistics.js';
import { FRAME_RATE, type Span } from '../../reading/evidence.js';

const KEPT_FRAMES = 16 * FRAME_RATE;
export const FRAMES_PER_SPECTRUM = 10;

/** The last few seconds of audio and its spectra. Frames are counted from the stream's start, with silence before it. */
export class RecentAudio {
  /** The frames so far. */
  frames = 0;
  readonly #samples = new Float32Array((KEPT_FRAMES + 2) * FRAME_SAMPLES);
  readonly #spectra: Float32Array[] = [];

  /** Takes the samples of `FRAMES_PER_SPECTRUM` frames, and returns the spectrum that ends with them. */
  add(samples: Float32Array): Float32Array {
    this.#samples.copyWithin(0, samples.length).set(samples, this.#samples.length - samples.length);
    this.frames += FRAMES_PER_SPECTRUM;
    const spectrum = spectrumOf(this.#samples.subarray(-SPECTRUM_SAMPLES));
    if (this.#spectra.push(spectrum) > KEPT_FRAMES / FRAMES_PER_SPECTRUM) this.#spectra.shift();
    return spectrum;
  }

  /** The frames that can be mixed down, from `start` if that is still kept. */
  since(start: number): Span {
    return { start: clamp(start, this.frames - KEPT_FRAMES, this.frames - FRAMES_PER_SPECTRUM), end: this.frames - 1 };
  }

  /** With a spare frame at each end. */
  samplesOf({ start, end }: Span): Float32Array {
    const indexOf = (frame: number): number => this.#samples.length - (this.frames - frame) * FRAME_SAMPLES;
    return this.#samples.subarray(indexOf(start - 1), indexOf(end + 1));
  }

  spectrogramSince(start: number): Spectrogram {
    return new Spectrogram(this.#spectra.slice(-Math.max(1, Math.ceil((this.frames - start) / FRAMES_PER_SPECTRUM))));
  }
}
