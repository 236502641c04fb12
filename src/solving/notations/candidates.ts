import type { Conventions } from '../../morse/decoding/conventions.js';
import { readMorse } from '../../morse/decoding/read-morse.js';
import { EM_DASH, EN_DASH } from '../../morse/decoding/signs.js';
import { termsOf, withStep, type Candidate, type Terms } from '../candidate.js';
import { step, type Step } from '../steps.js';
import { inOtherSigns } from './other-signs.js';

const COUNTS = ['', 'one dash', 'two dashes', 'three dashes'];

/** All the marks and gaps that an input may stand for. Plain Morse, if there is any, comes first and has no steps. */
export function findCandidates(input: string): Candidate[] {
  const written = [...inDotsAndDashes(input), ...inOtherSigns(input)].filter(({ terms }) => terms.length > 0);
  return written.flatMap(regroup).flatMap(turn);
}

function* inDotsAndDashes(input: string): Iterable<Candidate> {
  const read = (conventions: Conventions, steps: Step[]): Candidate => {
    const { message, skipped } = readMorse(input, conventions);
    return { terms: termsOf(message), steps, leftOut: skipped.length };
  };
  yield read({}, []);
  const { emDash: usualEm, isWrapped } = readMorse(input).conventions;
  for (const emDash of usualEm ? [3, 2, 1] : [undefined]) {
    for (const enDash of input.includes(EN_DASH) ? [2, 1] : [1]) {
      const changes = [
        emDash && emDash !== usualEm && `${COUNTS[emDash]} as ${EM_DASH}`,
        enDash > 1 && `${COUNTS[enDash]} as ${EN_DASH}`,
      ].filter(Boolean);
      if (changes.length > 0) yield read({ emDash, enDash }, [step('long-dashes', { dashes: changes.join(', and ') })]);
    }
  }
  if (/\S\s*\n\s*\S/.test(input)) {
    const conventions: Conventions = isWrapped ? { isWrapped: false } : { gaps: { line: 'symbol' } };
    yield read(conventions, [step('other-line-ends', { meaning: isWrapped ? 'words' : 'no words' })]);
  }
}

/** The same, and with each gap a size smaller where the shape allows it. */
function regroup(candidate: Candidate): Candidate[] {
  const { terms } = candidate;
  const codes = terms.flat();
  const all = [candidate];
  if (codes.length < 2) return all;
  if (codes.length === terms.length) all.push(withStep(candidate, step('narrower-gaps'), [codes]));
  else if (codes.every(({ length }) => length === 1)) {
    all.push(withStep(candidate, step('spaced-marks'), [terms.map((marks) => marks.join(''))]));
  }
  // Broken into lines, or into bytes.
  const isEven = codes.slice(0, -1).every(({ length }) => length === codes[0].length);
  if (isEven && codes[0].length > 6) all.push(withStep(candidate, step('stray-gaps'), [[codes.join('')]]));
  return all;
}

/** The same, and swapped and reversed. Other signs have been tried both ways round already. */
function turn(candidate: Candidate): Candidate[] {
  const isUsual = !candidate.steps.some(({ kind }) => kind === 'two-signs' || kind === 'time-units');
  const swapped = isUsual ? [withStep(candidate, step('swapped'), mapCodes(candidate.terms, swap))] : [];
  return [candidate, ...swapped].flatMap((each) => {
    const backwards = each.terms.map((codes) => [...codes].reverse()).reverse();
    const reversed = withStep(each, step('reversed'), mapCodes(backwards, mirror));
    if (each.terms.flat().length === 1) return [each, reversed];
    return [
      each,
      reversed,
      withStep(each, step('reversed-letters'), backwards),
      withStep(each, step('mirrored-letters'), mapCodes(each.terms, mirror)),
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
