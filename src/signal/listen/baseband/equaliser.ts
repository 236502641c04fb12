// At one pitch, a room is a filter. Marks that have been read show what should have come out of it, which is enough
// to fit a second filter that undoes the first. Reading and fitting then improve each other.
import { correlate, emptyBaseband, sumOfSpan, type Baseband } from './baseband.js';
import type { Span } from '../../reading/likelihood.js';
import { clamp } from '../../../morse/helpers/clamp.js';

// Echoes that are louder than the direct sound can be undone only by looking ahead.
const TAPS_AHEAD = 40;
const TAPS = TAPS_AHEAD + 48;

/** The marks as they should have sounded: of amplitude 1, and each at the phase that it has in `heard`. */
function idealise(heard: Baseband, marks: readonly Span[]): Baseband {
  const ideal = emptyBaseband(heard.re.length);
  for (const { start, end } of marks) {
    const [re, im] = sumOfSpan(heard, { start, end });
    ideal.re.fill(re / (Math.hypot(re, im) || 1), start, end);
    ideal.im.fill(im / (Math.hypot(re, im) || 1), start, end);
  }
  return ideal;
}

/** The power in the gaps after marks, beyond the noise, as a share of the power in the marks. */
export function echoShare(signal: Baseband, marks: readonly Span[], noise: number): number {
  const powerOver = (spans: readonly Span[]): number =>
    spans.reduce((sum, span) => sum + correlate(signal, signal, span, 0)[0], 0) /
    spans.reduce((sum, { start, end }) => sum + Math.max(0, end - start), 1);
  const tails = marks.slice(1).map((next, index) => {
    // Two frames at each end belong to the edges, unless the gap is hardly longer than that.
    const start = marks[index].end + Math.min(2, (next.start - marks[index].end) >> 1);
    return { start, end: clamp(next.start - 2, start + 1, start + 18) };
  });
  return (powerOver(tails) - 1.5 * noise) / powerOver(marks);
}

/** The taps that bring `signal` nearest, by least squares, to the marks that were read in `heard`. */
export function fitEqualiser(signal: Baseband, heard: Baseband, marks: readonly Span[]): Baseband {
  return solveToeplitz(correlations(signal, signal, 0), correlations(idealise(heard, marks), signal, TAPS_AHEAD));
}

/** How far `heard` is from the marks that were read in it, from 0 to about 1. */
export function misfit(heard: Baseband, marks: readonly Span[]): number {
  const ideal = idealise(heard, marks);
  const productOf = (one: Baseband, other: Baseband): number =>
    correlate(one, other, { start: 0, end: heard.re.length }, 0)[0];
  const unexplained = 1 - productOf(heard, ideal) ** 2 / (productOf(heard, heard) * productOf(ideal, ideal));
  // One endless mark would fit any sound.
  const span = (marks.at(-1)?.end ?? 1) - (marks.at(0)?.start ?? 0);
  return Math.min(1, unexplained / (1 - productOf(ideal, ideal) / span) || 1);
}

function correlations(one: Baseband, other: Baseband, ahead: number): Baseband {
  const result = emptyBaseband(TAPS);
  for (let tap = 0; tap < TAPS; tap++) {
    [result.re[tap], result.im[tap]] = correlate(one, other, { start: 0, end: one.re.length }, tap - ahead);
  }
  return result;
}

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

/** By how much an equaliser multiplies the power of white noise. */
export function noiseGain(taps: Baseband): number {
  return correlate(taps, taps, { start: 0, end: TAPS }, 0)[0];
}

/** Levinson's recursion, for the Hermitian Toeplitz matrix whose first column is `column`. */
function solveToeplitz(column: Baseband, wanted: Baseband): Baseband {
  const size = column.re.length;
  const solution = emptyBaseband(size);
  const forward = emptyBaseband(size);
  forward.re[0] = 1;
  let error = column.re[0] * (1 + 0.001);
  /** Row `order` of the matrix, times the part of a vector that is known so far. */
  const rowTimes = (vector: Baseband, order: number): [number, number] => {
    let [re, im] = [0, 0];
    for (let index = 0; index < order; index++) {
      re += column.re[order - index] * vector.re[index] - column.im[order - index] * vector.im[index];
      im += column.re[order - index] * vector.im[index] + column.im[order - index] * vector.re[index];
    }
    return [re, im];
  };
  /** Adds a multiple of the backward vector, which is the forward one reversed and conjugated. */
  const addBackward = (vector: Baseband, order: number, re: number, im: number): void => {
    const [backRe, backIm] = [forward.re.slice(0, order + 1).reverse(), forward.im.slice(0, order + 1).reverse()];
    for (let index = 0; index <= order; index++) {
      vector.re[index] += re * backRe[index] + im * backIm[index];
      vector.im[index] += im * backRe[index] - re * backIm[index];
    }
  };
  for (let order = 0; order < size; order++) {
    const [leftRe, leftIm] = rowTimes(forward, order);
    addBackward(forward, order, -leftRe / error, -leftIm / error);
    error -= (leftRe ** 2 + leftIm ** 2) / error;
    const [hasRe, hasIm] = rowTimes(solution, order);
    addBackward(solution, order, (wanted.re[order] - hasRe) / error, (wanted.im[order] - hasIm) / error);
  }
  return solution;
}
