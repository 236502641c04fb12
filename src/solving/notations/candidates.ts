import type { Conventions } from '../../morse/decoding/conventions.js';
import { readMorse } from '../../morse/decoding/read-morse.js';
import { EM_DASH, EN_DASH } from '../../morse/decoding/signs.js';
import { termsOf, withStep, type Candidate, type Terms } from '../candidate.js';
import { createStep, type Step } from '../steps.js';
import { otherSignCandidates } from './other-signs.js';

const DASH_COUNT_NAMES = ['', 'one dash', 'two dashes', 'three dashes'];

/**
 * Lists every sequence of marks and gaps that the input may stand for. If the input contains plain Morse, that comes
 * first and has no steps.
 */
export function findCandidates(input: string): Candidate[] {
  const written = [...dotAndDashCandidates(input), ...otherSignCandidates(input)].filter(
    ({ terms }) => terms.length > 0,
  );
  return written.flatMap(withRegroupings).flatMap(withSwapsAndReversals);
}

/** Reads the input as plain Morse, and then with the other possible meanings of its long dashes and line breaks. */
function* dotAndDashCandidates(input: string): Iterable<Candidate> {
  const read = (conventions: Conventions, steps: Step[]): Candidate => {
    const { message, skipped } = readMorse(input, conventions);
    return { terms: termsOf(message), steps, unexplained: skipped.length };
  };
  yield read({}, []);
  const { emDash: defaultEmDash, isWrapped } = readMorse(input).conventions;
  for (const emDash of defaultEmDash ? [3, 2, 1] : [undefined]) {
    for (const enDash of input.includes(EN_DASH) ? [2, 1] : [1]) {
      const changes = [
        emDash && emDash !== defaultEmDash && `${DASH_COUNT_NAMES[emDash]} as ${EM_DASH}`,
        enDash > 1 && `${DASH_COUNT_NAMES[enDash]} as ${EN_DASH}`,
      ].filter(Boolean);
      if (changes.length > 0)
        yield read({ emDash, enDash }, [createStep('long-dashes', { dashes: changes.join(', and ') })]);
    }
  }
  if (/\S\s*\n\s*\S/.test(input)) {
    const conventions: Conventions = isWrapped ? { isWrapped: false } : { gaps: { line: 'symbol' } };
    yield read(conventions, [createStep('other-line-ends', { meaning: isWrapped ? 'words' : 'no words' })]);
  }
}

/** Returns the candidate, and variants in which its gaps separate smaller units than they seem to. */
function withRegroupings(candidate: Candidate): Candidate[] {
  const { terms } = candidate;
  const codes = terms.flat();
  const all = [candidate];
  if (codes.length < 2) return all;
  if (codes.length === terms.length) all.push(withStep(candidate, createStep('narrower-gaps'), [codes]));
  else if (codes.every(({ length }) => length === 1)) {
    all.push(withStep(candidate, createStep('spaced-marks'), [terms.map((marks) => marks.join(''))]));
  }
  // Long groups of equal length suggest one run of marks that was broken into lines or bytes.
  const hasEqualLengths = codes.slice(0, -1).every(({ length }) => length === codes[0].length);
  if (hasEqualLengths && codes[0].length > 6)
    all.push(withStep(candidate, createStep('stray-gaps'), [[codes.join('')]]));
  return all;
}

/**
 * Returns the candidate, and its swapped and reversed variants. A candidate in other signs is not swapped, because both
 * assignments of its signs are already candidates.
 */
function withSwapsAndReversals(candidate: Candidate): Candidate[] {
  const usesDotsAndDashes = !candidate.steps.some(({ kind }) => kind === 'two-signs' || kind === 'time-units');
  const swapped = usesDotsAndDashes
    ? [withStep(candidate, createStep('swapped'), mapCodes(candidate.terms, swap))]
    : [];
  return [candidate, ...swapped].flatMap((each) => {
    const backwards = each.terms.map((codes) => [...codes].reverse()).reverse();
    const reversed = withStep(each, createStep('reversed'), mapCodes(backwards, mirror));
    if (each.terms.flat().length === 1) return [each, reversed];
    return [
      each,
      reversed,
      withStep(each, createStep('reversed-letters'), backwards),
      withStep(each, createStep('mirrored-letters'), mapCodes(each.terms, mirror)),
    ];
  });
}

function mapCodes(terms: Terms, change: (code: string) => string): Terms {
  return terms.map((codes) => codes.map(change));
}

function swap(code: string): string {
  return code.replace(/./g, (mark) => (mark === '.' ? '-' : '.'));
}

function mirror(code: string): string {
  return [...code].reverse().join('');
}
