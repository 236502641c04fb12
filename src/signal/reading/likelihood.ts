import type { Hertz } from '../../morse/timing/ranges.js';

/** The decoders count time in frames at this rate. A dot at 60 WPM lasts four frames. */
export const FRAME_RATE: Hertz = 200;

/** The frames from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * The input of the reading stage, for sound and light alike. It gives soft decisions: the signal is never thresholded
 * into on and off.
 *
 * Scores throughout this folder are natural logarithms, whose unit is the nat. A lead of 2.3 nats means odds of 10 to
 * 1.
 */
export interface MarkLikelihood {
  /** The length of the signal. */
  readonly frames: number;
  /** The log-likelihood ratio (LLR) of a span: ln(P(signal | one mark) / P(signal | silence)). */
  llr(start: number, end: number): number;
  /** The LLR that a perfect mark would have in this span, at the estimated signal and noise levels. */
  expectedLlr(start: number, end: number): number;
}
