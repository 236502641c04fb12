import type { MarkLikelihood } from './likelihood.js';
import { prefixSums } from './statistics.js';

/** Evidence to which each frame adds on its own. */
export class FrameLikelihood implements MarkLikelihood {
  readonly frames: number;
  readonly #sums: Float64Array;

  /** `scores` are the frames' log-likelihood ratios, and `flawless` is that of a frame of a flawless mark. */
  constructor(
    scores: ArrayLike<number>,
    private readonly flawless: number,
  ) {
    this.frames = scores.length;
    this.#sums = prefixSums(scores);
  }

  llr(start: number, end: number): number {
    return this.#sums[end] - this.#sums[start];
  }

  expectedLlr(start: number, end: number): number {
    return this.flawless * (end - start);
  }
}
