import type { Terms } from '../candidate.js';

/** Says how unlikely some Morse is as a message in one language, in bits. It may give up past `most`. */
export type Language = (terms: Terms, most: number) => number;

const DIGIT_BITS = 3.4;
const COMMON_SIGN = /^([.,?!'=/:。、（）-]|<(SK|AR|KN|BK|SOS)>)$/;

export function bitsOfNumber(digits: number, followsNumber = false): number {
  return (followsNumber ? 2 : 7) + DIGIT_BITS * digits;
}

/** For a symbol that is no letter or digit. `sign` is undefined where the code is unknown. */
export function bitsOfSign(sign: string | undefined, code: string): number {
  return sign === undefined ? 14 + code.length : COMMON_SIGN.test(sign) ? 6 : 13;
}

/** For the item at a rank, from 0, in a list by frequency. */
export function bitsOfRank(rank: number): number {
  return Math.log2(10 * (rank + 2.5));
}
