import { readMorse } from '../../morse/decoding/read-morse.js';
import { meaningOf } from '../../morse/decoding/signs.js';
import { termsOf, type Candidate } from '../candidate.js';
import { createStep } from '../steps.js';
import { timeUnitCandidates } from './time-units.js';
import { findTokenizations, USUAL_GAP, type Tokenization } from './tokenize.js';

const MAX_SIGNS_TRIED = 4;
// Unusual gap signs are replaced by these, and `readMorse` works out which of them separates words.
const GAP_PLACEHOLDERS = ['\\', '//'];
// These signs are tried as the dot first, which breaks a tie when both readings are equally likely, as with two numbers.
const LIKELY_DOT = /^[0oa]$|short|dot/i;

/** Reads the input with any two signs as the dot and the dash, and with one sign for each unit of time. */
export function* otherSignCandidates(input: string): Iterable<Candidate> {
  for (const tokenization of findTokenizations(input)) {
    for (const { terms, steps, unexplained } of [
      ...substitutionCandidates(tokenization),
      ...timeUnitCandidates(tokenization),
    ]) {
      const coversInput = tokenization.unexplained === 0;
      yield {
        terms,
        unexplained: unexplained + tokenization.unexplained,
        steps: coversInput ? steps : [...steps, createStep('words-left-out')],
      };
    }
  }
}

/** Tries each ordered pair of the most frequent signs as the dot and the dash. The remaining signs become gaps. */
function* substitutionCandidates({ signs, distinct }: Tokenization): Iterable<Candidate> {
  const tried = distinct
    .slice(0, MAX_SIGNS_TRIED)
    .sort((one, other) => +LIKELY_DOT.test(other) - +LIKELY_DOT.test(one));
  for (const [dot, dash] of tried.flatMap((dot) => tried.flatMap((dash) => (dot === dash ? [] : [[dot, dash]])))) {
    const gaps = distinct.filter((sign) => sign !== dot && sign !== dash && !USUAL_GAP.test(sign));
    const isDotAndDash = isMark(dot, '.') && isMark(dash, '-');
    // Plain Morse and its swapped form are already candidates.
    if (
      gaps.length > GAP_PLACEHOLDERS.length ||
      (gaps.length === 0 && (isDotAndDash || (isMark(dot, '-') && isMark(dash, '.'))))
    )
      continue;
    const usesGapAsMark = USUAL_GAP.test(dot) || USUAL_GAP.test(dash);
    if (usesGapAsMark && gaps.length > 0 && distinct.length > 3) continue;
    const plain = signs.map((sign) =>
      sign === dot ? '.' : sign === dash ? '-' : (GAP_PLACEHOLDERS[gaps.indexOf(sign)] ?? sign),
    );
    const steps = [
      ...(isDotAndDash ? [] : [createStep('two-signs', { dot, dash })]),
      ...gaps.map((gap) => createStep('gap-sign', { gap })),
    ];
    const separators = plain.join('').split(/[.-]+/).slice(1, -1);
    const markCount = signs.filter((sign) => sign === dot || sign === dash).length;
    if (gaps.length > 0 && markCount < signs.filter((sign) => gaps.includes(sign)).length) continue;
    yield { terms: termsOf(readMorse(plain.join('')).message), steps, unexplained: countIrregular(separators, 2) };
  }
}

function isMark(sign: string, code: string): boolean {
  const meaning = meaningOf(sign);
  return meaning.is === 'marks' && meaning.code === code;
}

/**
 * Counts the items that are not among the `regularCount` most frequent values. Morse needs only two separators, so a
 * reading that ignores the differences between more of them leaves part of the input unexplained.
 */
function countIrregular<Item>(items: readonly Item[], regularCount: number): number {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts.values()]
    .sort((one, other) => other - one)
    .slice(regularCount)
    .reduce((sum, count) => sum + count, 0);
}
