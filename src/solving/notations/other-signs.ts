import { readMorse } from '../../morse/decoding/read-morse.js';
import { meaningOf } from '../../morse/decoding/signs.js';
import { termsOf, type Candidate } from '../candidate.js';
import { step } from '../steps.js';
import { asUnits } from './time-units.js';
import { findRiddleSigns, USUAL_GAP, type RiddleSigns } from './tokenize.js';

const MOST_TRIED = 4;
const GAPS = ['\\', '//'];
// When nothing else decides, as between two numbers.
const LIKELY_DOT = /^[0oa]$|short|dot/i;

/** The input with any two signs for the marks, or with a sign for each unit of time. */
export function* inOtherSigns(input: string): Iterable<Candidate> {
  for (const found of findRiddleSigns(input)) {
    for (const { terms, steps, leftOut } of [...asMarks(found), ...asUnits(found)]) {
      const isWhole = found.leftOut === 0;
      yield { terms, leftOut: leftOut + found.leftOut, steps: isWhole ? steps : [...steps, step('words-left-out')] };
    }
  }
}

function* asMarks({ signs, kinds }: RiddleSigns): Iterable<Candidate> {
  const tried = kinds.slice(0, MOST_TRIED).sort((one, other) => +LIKELY_DOT.test(other) - +LIKELY_DOT.test(one));
  for (const [dot, dash] of tried.flatMap((dot) => tried.flatMap((dash) => (dot === dash ? [] : [[dot, dash]])))) {
    const gaps = kinds.filter((sign) => sign !== dot && sign !== dash && !USUAL_GAP.test(sign));
    const isUsual = isMark(dot, '.') && isMark(dash, '-');
    // Plain Morse, and plain Morse swapped, are tried elsewhere.
    if (gaps.length > GAPS.length || (gaps.length === 0 && (isUsual || (isMark(dot, '-') && isMark(dash, '.')))))
      continue;
    const usesGapAsMark = USUAL_GAP.test(dot) || USUAL_GAP.test(dash);
    if (usesGapAsMark && gaps.length > 0 && kinds.length > 3) continue;
    const plain = signs.map((sign) => (sign === dot ? '.' : sign === dash ? '-' : (GAPS[gaps.indexOf(sign)] ?? sign)));
    const steps = [
      ...(isUsual ? [] : [step('two-signs', { dot, dash })]),
      ...gaps.map((gap) => step('gap-sign', { gap })),
    ];
    const between = plain.join('').split(/[.-]+/).slice(1, -1);
    const markCount = signs.filter((sign) => sign === dot || sign === dash).length;
    if (gaps.length > 0 && markCount < signs.filter((sign) => gaps.includes(sign)).length) continue;
    yield { terms: termsOf(readMorse(plain.join('')).message), steps, leftOut: countIrregular(between, 2) };
  }
}

function isMark(sign: string, code: string): boolean {
  const meaning = meaningOf(sign);
  return meaning.is === 'marks' && meaning.code === code;
}

/** How many items are not of the commonest kinds. A reading that passes over their differences explains less. */
function countIrregular<Item>(items: readonly Item[], kindCount: number): number {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts.values()]
    .sort((one, other) => other - one)
    .slice(kindCount)
    .reduce((sum, count) => sum + count, 0);
}
