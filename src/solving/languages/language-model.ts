import type { Terms } from '../candidate.js';

/**
 * Returns the cost of a message in one language: its negative log probability, in bits. A model may stop early and
 * return Infinity once the cost exceeds `maxCost`.
 */
export type LanguageModel = (terms: Terms, maxCost: number) => number;

// This is log2(10), rounded up.
const DIGIT_BITS = 3.4;
const COMMON_SIGN = /^([.,?!'=/:。、（）-]|<(SK|AR|KN|BK|SOS)>)$/;

/** A number costs a fixed amount plus its digits. The fixed part is lower after another number, as in coordinates. */
export function numberCost(digits: number, followsNumber = false): number {
  return (followsNumber ? 2 : 7) + DIGIT_BITS * digits;
}

/** The cost of a symbol that is neither a letter nor a digit. `sign` is undefined if the code is unknown. */
export function signCost(sign: string | undefined, code: string): number {
  return sign === undefined ? 14 + code.length : COMMON_SIGN.test(sign) ? 6 : 13;
}

/**
 * The cost of an item in a list that is sorted by frequency, where ranks start at 0. It follows the Zipf–Mandelbrot
 * law, with probability 0.1 / (rank + 2.5).
 */
export function zipfCost(rank: number): number {
  return Math.log2(10 * (rank + 2.5));
}
