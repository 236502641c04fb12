import { emptyBaseband, type Baseband } from '../baseband/baseband.js';
import { prefixSums } from '../../reading/statistics.js';
import type { MarkLikelihood } from '../../reading/likelihood.js';

// However quiet the band, real marks have soft edges and uneven tops. This caps what one frame can prove.
const MOST_PER_FRAME = 3;
// No pitch is known well enough to keep its phase for longer.
const LONGEST_STEADY = 64;
const GLANCES = [4, 10, 24];
const PROMISING = 6;
const WANDER_FRAMES = 3;
const WANDER_PENALTY = 3;

/** The evidence of a tone in noise. */
export class ToneEvidence implements MarkLikelihood {
  readonly frames: number;
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #energy: Float64Array;
  readonly #wandering: Float64Array;

  constructor({ re, im }: Baseband, level: Float64Array, noises: Float64Array) {
    this.frames = re.length;
    const weighted = emptyBaseband(this.frames);
    const energy = new Float64Array(this.frames);
    for (let frame = 0; frame < this.frames; frame++) {
      if (level[frame] === 0) continue;
      const noise = noises[frame];
      const variance = noise + level[frame] ** 2 / MOST_PER_FRAME;
      // A crash of static counts for no more than a mark.
      const limit = 1.2 * level[frame] + 2 * Math.sqrt(noise);
      const weight = (level[frame] / variance) * Math.min(1, limit / Math.sqrt(re[frame] ** 2 + im[frame] ** 2));
      weighted.re[frame] = weight * re[frame];
      weighted.im[frame] = weight * im[frame];
      energy[frame] = level[frame] ** 2 / variance;
    }
    this.#re = prefixSums(weighted.re);
    this.#im = prefixSums(weighted.im);
    this.#energy = prefixSums(energy);
    const wandering = new Float64Array(this.frames);
    for (let frame = 0; frame < this.frames; frame++) {
      wandering[frame] = this.steady(Math.max(0, frame - 1), Math.min(this.frames, frame + 2)) / WANDER_FRAMES;
    }
    this.#wandering = prefixSums(wandering);
  }

  /** The log-likelihood ratio of a mark, whose phase is either steady or wanders, as with a chirp. */
  llr(start: number, end: number): number {
    const steady = end - start > LONGEST_STEADY ? this.#inPieces(start, end) : this.steady(start, end);
    return Math.max(steady, this.#wandering[end] - this.#wandering[start] - WANDER_PENALTY);
  }

  /** A quick test that spares most noise the search. It asks so many `times` what white noise gives. */
  isPromising(times: number): boolean {
    return GLANCES.some((length) => {
      let sum = 0;
      for (let start = 0; start + length <= this.frames; start += length >> 1)
        sum += Math.max(0, this.steady(start, start + length) - 1);
      return sum > times * PROMISING;
    });
  }

  /** The same for a tone of unknown but steady phase. */
  steady(start: number, end: number): number {
    const re = this.#re[end] - this.#re[start];
    const im = this.#im[end] - this.#im[start];
    return logBessel(2 * Math.sqrt(re * re + im * im)) - this.expectedLlr(start, end);
  }

  #inPieces(start: number, end: number): number {
    const pieces = Math.ceil((end - start) / LONGEST_STEADY);
    let sum = 0;
    for (let piece = 1, from = start; piece <= pieces; piece++) {
      sum += this.steady(from, (from = start + Math.round((piece * (end - start)) / pieces)));
    }
    return sum;
  }

  expectedLlr(start: number, end: number): number {
    return this.#energy[end] - this.#energy[start];
  }
}

// x − ln I₀(x) changes slowly, so a coarse table of it is exact enough.
const STEPS = 8;
const SHORTFALL = new Float32Array(256 * STEPS).map((_, index) => {
  const x = (index + 0.5) / STEPS;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return x - Math.log(sum);
});

function logBessel(x: number): number {
  return x - SHORTFALL[Math.min(SHORTFALL.length - 1, Math.floor(x * STEPS))];
}
