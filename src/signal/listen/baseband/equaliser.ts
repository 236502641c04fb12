// A decision-directed linear equaliser. Near one pitch, a room acts as a linear filter. Decoded marks show what was
// sent, which is enough to fit a second filter that inverts the first. Decoding and fitting then improve each other.
import { correlate, emptyBaseband, sumOfSpan, type Baseband } from './baseband.js';
import type { Span } from '../../reading/likelihood.js';
import { clamp } from '../../../morse/helpers/clamp.js';

// There is one tap for each frame. The taps on future frames are needed for echoes louder than the direct sound.
const TAPS_AHEAD = 40;
const TAPS = TAPS_AHEAD + 48;

/** Rebuilds the marks as they were sent, with amplitude 1 and the phase that each has in `decoded`. */
function referenceSignal(decoded: Baseband, marks: readonly Span[]): Baseband {
  const reference = emptyBaseband(decoded.re.length);
  for (const { start, end } of marks) {
    const [re, im] = sumOfSpan(decoded, { start, end });
    reference.re.fill(re / (Math.hypot(re, im) || 1), start, end);
    reference.im.fill(im / (Math.hypot(re, im) || 1), start, end);
  }
  return reference;
}

/** Returns the power in the gaps after marks, less the noise, as a fraction of the power in the marks. */
export function echoRatio(signal: Baseband, marks: readonly Span[], noise: number): number {
  const powerOver = (spans: readonly Span[]): number =>
    spans.reduce((sum, span) => sum + correlate(signal, signal, span, 0)[0], 0) /
    spans.reduce((sum, { start, end }) => sum + Math.max(0, end - start), 1);
  const tails = marks.slice(1).map((next, index) => {
    // Two frames at each end of a gap belong to the marks' edges, unless the gap is hardly longer than that.
    const start = marks[index].end + Math.min(2, (next.start - marks[index].end) >> 1);
    return { start, end: clamp(next.start - 2, start + 1, start + 18) };
  });
  return (powerOver(tails) - 1.5 * noise) / powerOver(marks);
}

/**
 * Solves the Wiener–Hopf equations for the taps that bring `signal` closest, by least squares, to the marks that were
 * found in `decoded`.
 */
export function fitEqualiser(signal: Baseband, decoded: Baseband, marks: readonly Span[]): Baseband {
  return solveToeplitz(
    correlations(signal, signal, 0),
    correlations(referenceSignal(decoded, marks), signal, TAPS_AHEAD),
  );
}

/** Measures how far a signal is from its marks, from 0 to 1, by one minus their squared normalised correlation. */
export function fitError(decoded: Baseband, marks: readonly Span[]): number {
  const reference = referenceSignal(decoded, marks);
  const productOf = (one: Baseband, other: Baseband): number =>
    correlate(one, other, { start: 0, end: decoded.re.length }, 0)[0];
  const unexplained =
    1 - productOf(decoded, reference) ** 2 / (productOf(decoded, decoded) * productOf(reference, reference));
  // One endless mark would fit any steady sound, so the error is divided by the fraction of time in gaps.
  const span = (marks.at(-1)?.end ?? 1) - (marks.at(0)?.start ?? 0);
  return Math.min(1, unexplained / (1 - productOf(reference, reference) / span) || 1);
}

function correlations(one: Baseband, other: Baseband, ahead: number): Baseband {
  const result = emptyBaseband(TAPS);
  for (let tap = 0; tap < TAPS; tap++) {
    [result.re[tap], result.im[tap]] = correlate(one, other, { start: 0, end: one.re.length }, tap - ahead);
  }
  return result;
}

/** Applies the taps as a complex FIR filter. */
export function equalise({ re, im }: Baseband, taps: Baseband): Baseband {
  const output = emptyBaseband(re.length);
  const { re: tapsRe, im: tapsIm } = taps;
  for (let frame = 0; frame < re.length; frame++) {
    let sumRe = 0;
    let sumIm = 0;
    const newest = frame + TAPS_AHEAD;
    for (let tap = Math.max(0, newest - re.length + 1), end = Math.min(TAPS, newest + 1); tap < end; tap++) {
      sumRe += tapsRe[tap] * re[newest - tap] - tapsIm[tap] * im[newest - tap];
      sumIm += tapsRe[tap] * im[newest - tap] + tapsIm[tap] * re[newest - tap];
    }
    output.re[frame] = sumRe;
    output.im[frame] = sumIm;
  }
  return output;
}

/** Returns the factor by which an equaliser multiplies the power of white noise. */
export function noiseGain(taps: Baseband): number {
  return correlate(taps, taps, { start: 0, end: TAPS }, 0)[0];
}

/** Solves a Hermitian Toeplitz system by Levinson's recursion. `column` is the first column of the matrix. */
function solveToeplitz(column: Baseband, rightSide: Baseband): Baseband {
  const size = column.re.length;
  const solution = emptyBaseband(size);
  const forward = emptyBaseband(size);
  forward.re[0] = 1;
  // Diagonal loading of 0.1% keeps the recursion stable.
  let error = column.re[0] * (1 + 0.001);
  /** Multiplies row `order` of the matrix by the part of a vector that is known so far. */
  const rowTimes = (vector: Baseband, order: number): [number, number] => {
    let [re, im] = [0, 0];
    for (let index = 0; index < order; index++) {
      re += column.re[order - index] * vector.re[index] - column.im[order - index] * vector.im[index];
      im += column.re[order - index] * vector.im[index] + column.im[order - index] * vector.re[index];
    }
    return [re, im];
  };
  /** Adds a multiple of the backward vector, which is the forward vector reversed and conjugated. */
  const addBackward = (vector: Baseband, order: number, re: number, im: number): void => {
    const [backRe, backIm] = [forward.re.slice(0, order + 1).reverse(), forward.im.slice(0, order + 1).reverse()];
    for (let index = 0; index <= order; index++) {
      vector.re[index] += re * backRe[index] + im * backIm[index];
      vector.im[index] += im * backRe[index] - re * backIm[index];
    }
  };
  for (let order = 0; order < size; order++) {
    const [mismatchRe, mismatchIm] = rowTimes(forward, order);
    addBackward(forward, order, -mismatchRe / error, -mismatchIm / error);
    error -= (mismatchRe ** 2 + mismatchIm ** 2) / error;
    const [currentRe, currentIm] = rowTimes(solution, order);
    addBackward(solution, order, (rightSide.re[order] - currentRe) / error, (rightSide.im[order] - currentIm) / error);
  }
  return solution;
}
