import type { MarkLikelihood } from './likelihood.js';
import { prefixSums } from './statistics.js';

/** A likelihood that treats frames as independent, so the LLR of a span is the sum of the LLRs of its frames. */
export class FrameLikelihood implements MarkLikelihood {
  readonly frames: number;
  readonly #sums: Float64Array;

  /** `expectedFrameLlr` is the LLR of one frame of a perfect mark. */
  constructor(
    frameLlrs: ArrayLike<number>,
    private readonly expectedFrameLlr: number,
  ) {
    this.frames = frameLlrs.length;
    this.#sums = prefixSums(frameLlrs);
  }

  llr(start: number, end: number): number {
    return this.#sums[end] - this.#sums[start];
  }

  expectedLlr(start: number, end: number): number {
    return this.expectedFrameLlr * (end - start);
  }
}
