import { emptyBaseband, type Baseband } from '../baseband/baseband.js';
import { prefixSums } from '../../reading/statistics.js';
import type { MarkLikelihood } from '../../reading/likelihood.js';

/** Caps the log-likelihood ratio of one frame. Even without noise, real marks have soft edges and uneven tops. */
const MAX_NATS_PER_FRAME = 3;
/** Longer marks are integrated in segments, because the pitch is never known well enough to predict their phase. */
const MAX_COHERENT_FRAMES = 64;
// The prescreen tries marks of these lengths in frames, and needs this total score at one of them.
const PRESCREEN_LENGTHS = [4, 10, 24];
const PRESCREEN_NATS = 6;
/** A mark whose phase drifts is integrated over only this many frames at a time. */
const SHORT_COHERENT_FRAMES = 3;
/** The cost, in nats, of assuming that the phase drifts. It keeps noise from scoring as such a mark. */
const PHASE_DRIFT_PENALTY = 3;

/**
 * A matched filter for a tone of known amplitude A and unknown phase, in Gaussian noise of variance σ². Averaging over
 * the phase gives the log-likelihood ratio ln I₀(2 |Σ A x / σ²|) − Σ A² / σ² for the frames x of a mark, where I₀ is
 * the modified Bessel function. Prefix sums give both sums for any mark in constant time.
 */
export class CoherentLikelihood implements MarkLikelihood {
  readonly frames: number;
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #energy: Float64Array;
  readonly #driftingScores: Float64Array;

  constructor({ re, im }: Baseband, level: Float64Array, noises: Float64Array) {
    this.frames = re.length;
    const weighted = emptyBaseband(this.frames);
    const energy = new Float64Array(this.frames);
    for (let frame = 0; frame < this.frames; frame++) {
      if (level[frame] === 0) continue;
      const noise = noises[frame];
      const variance = noise + level[frame] ** 2 / MAX_NATS_PER_FRAME;
      // Clipping keeps a crash of static from counting for more than a mark.
      const limit = 1.2 * level[frame] + 2 * Math.sqrt(noise);
      const weight = (level[frame] / variance) * Math.min(1, limit / Math.sqrt(re[frame] ** 2 + im[frame] ** 2));
      weighted.re[frame] = weight * re[frame];
      weighted.im[frame] = weight * im[frame];
      energy[frame] = level[frame] ** 2 / variance;
    }
    this.#re = prefixSums(weighted.re);
    this.#im = prefixSums(weighted.im);
    this.#energy = prefixSums(energy);
    const driftingScores = new Float64Array(this.frames);
    for (let frame = 0; frame < this.frames; frame++) {
      driftingScores[frame] =
        this.constantPhase(Math.max(0, frame - 1), Math.min(this.frames, frame + 2)) / SHORT_COHERENT_FRAMES;
    }
    this.#driftingScores = prefixSums(driftingScores);
  }

  /**
   * Returns the log-likelihood ratio of a mark whose phase is constant, or drifts as in a chirp, whichever is higher.
   */
  llr(start: number, end: number): number {
    const constantPhase =
      end - start > MAX_COHERENT_FRAMES ? this.#segmented(start, end) : this.constantPhase(start, end);
    return Math.max(constantPhase, this.#driftingScores[end] - this.#driftingScores[start] - PHASE_DRIFT_PENALTY);
  }

  /** A cheap test that saves searching most noise. `factor` multiplies the threshold that suits white noise. */
  passesPrescreen(factor: number): boolean {
    return PRESCREEN_LENGTHS.some((length) => {
      let sum = 0;
      for (let start = 0; start + length <= this.frames; start += length >> 1)
        sum += Math.max(0, this.constantPhase(start, start + length) - 1);
      return sum > factor * PRESCREEN_NATS;
    });
  }

  /** Returns the log-likelihood ratio of a mark whose phase is unknown but constant. */
  constantPhase(start: number, end: number): number {
    const re = this.#re[end] - this.#re[start];
    const im = this.#im[end] - this.#im[start];
    return logBessel(2 * Math.sqrt(re * re + im * im)) - this.expectedLlr(start, end);
  }

  #segmented(start: number, end: number): number {
    const segments = Math.ceil((end - start) / MAX_COHERENT_FRAMES);
    let sum = 0;
    for (let segment = 1, from = start; segment <= segments; segment++) {
      sum += this.constantPhase(from, (from = start + Math.round((segment * (end - start)) / segments)));
    }
    return sum;
  }

  expectedLlr(start: number, end: number): number {
    return this.#energy[end] - this.#energy[start];
  }
}

// The table holds x − ln I₀(x), from the power series of I₀. That difference changes slowly, so a coarse table is
// enough.
const TABLE_STEPS = 8;
const BESSEL_TABLE = new Float32Array(256 * TABLE_STEPS).map((_, index) => {
  const x = (index + 0.5) / TABLE_STEPS;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return x - Math.log(sum);
});

function logBessel(x: number): number {
  return x - BESSEL_TABLE[Math.min(BESSEL_TABLE.length - 1, Math.floor(x * TABLE_STEPS))];
}
