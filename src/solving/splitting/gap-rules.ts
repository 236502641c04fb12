import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { LONGEST_LETTER, type Terms } from '../candidate.js';
import { step, type Step } from '../steps.js';

/** What it costs, in bits, to put a gap at one place between two marks, and to put none. */
export interface Boundary {
  readonly noGap: number;
  readonly letterGap: number;
  readonly wordGap: number;
}

/** One belief about which gaps are missing or spare. */
export interface GapRules {
  readonly step: Step;
  readonly marks: string;
  /** The place before each mark. */
  readonly boundaries: readonly Boundary[];
  /** Whether the symbols as written may spell a word that the dictionary lacks. */
  readonly trustsSymbols: boolean;
}

const NEVER = Infinity;
const NO_GAP: Boundary = { noGap: 0, letterGap: NEVER, wordGap: NEVER };
const LETTER_GAP: Boundary = { noGap: NEVER, letterGap: 0, wordGap: NEVER };
const WORD_GAP: Boundary = { noGap: NEVER, letterGap: NEVER, wordGap: 0 };
const MARKS_IN_A_LONG_WORD = 28;
const LETTERS_IN_A_LONG_WORD = 9;

/** The beliefs that the shape of some marks makes worth a search. */
export function findGapRules(terms: Terms): GapRules[] {
  const codes = terms.flat();
  const marks = codes.join('');
  const isOdd = (code: string): boolean => code.length > LONGEST_LETTER || !codeBookOf(international).has(code);
  const oddShare = codes.filter(isOdd).join('').length / marks.length;
  const rules: GapRules[] = [];
  const add = (
    kind: Step['kind'],
    inside: (code: string) => Boundary,
    between: (code: string, last: string) => Boundary,
  ): void => {
    const boundaries = terms.flatMap((term) =>
      term.flatMap((code, index) => [
        index === 0 ? WORD_GAP : between(code, term[index - 1]),
        ...Array<Boundary>(code.length - 1).fill(inside(code)),
      ]),
    );
    rules.push({ step: step(kind), marks, boundaries, trustsSymbols: kind === 'no-word-gaps' || kind === 'lost-gaps' });
  };

  if (oddShare > 0.35 || (codes.length === 1 && marks.length > 3)) {
    const isOneWord = (code: string): boolean => codes.length > 1 && code.length < MARKS_IN_A_LONG_WORD;
    const inside = (code: string): Boundary => ({
      noGap: 0,
      letterGap: 0,
      wordGap: isOneWord(code) ? 12 : codes.length > 1 ? 3 : 0,
    });
    add(codes.length === 1 ? 'no-gaps' : 'no-letter-gaps', inside, () => WORD_GAP);
  }
  if (oddShare > 0 && oddShare < 0.6 && codes.length > terms.length) {
    add(
      'lost-gaps',
      (code) => (isOdd(code) ? { ...NO_GAP, letterGap: 4, wordGap: 9 } : NO_GAP),
      () => LETTER_GAP,
    );
  }
  if (
    oddShare < 0.2 &&
    (terms.length === 1 ? codes.length > 3 : codes.length >= LETTERS_IN_A_LONG_WORD * terms.length)
  ) {
    add(
      'no-word-gaps',
      () => NO_GAP,
      () => ({ ...LETTER_GAP, wordGap: 0 }),
    );
  }
  if (codes.every((code) => !code.includes('--')) && terms.some((term) => term.join(' ').includes('- -'))) {
    const isByDash = (code: string, last: string): boolean => last.endsWith('-') || code.startsWith('-');
    add(
      'spaced-dashes',
      () => NO_GAP,
      (code, last) => (isByDash(code, last) ? { ...LETTER_GAP, noGap: 0 } : LETTER_GAP),
    );
  }
  return rules;
}
