import type { Hertz } from '../../morse/timing/ranges.js';

/** Time is counted in frames at this rate. A dot at 60 WPM is four. */
export const FRAME_RATE: Hertz = 200;

/** The frames from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** All that reading needs to know of a signal. Nothing in it is sliced to on or off. */
export interface MarkLikelihood {
  readonly frames: number;
  /** The log of how much likelier a stretch of frames is to be one mark than silence. */
  llr(start: number, end: number): number;
  /** What a flawless mark would score there. */
  expectedLlr(start: number, end: number): number;
}
