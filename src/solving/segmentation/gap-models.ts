import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { MAX_LETTER_MARKS, type Terms } from '../candidate.js';
import { createStep, type Step } from '../steps.js';

/** The cost in bits of each choice at one boundary between two marks. Infinity forbids a choice. */
export interface Boundary {
  readonly noGap: number;
  readonly letterGap: number;
  readonly wordGap: number;
}

/** One assumption about which gaps are missing or spurious, expressed as a cost for every boundary. */
export interface GapModel {
  readonly step: Step;
  readonly marks: string;
  /** The boundary before each mark. */
  readonly boundaries: readonly Boundary[];
  /** Whether the letter gaps as written are reliable enough to spell words that are not in the dictionary. */
  readonly trustsLetterGaps: boolean;
}

const NEVER = Infinity;
const NO_GAP: Boundary = { noGap: 0, letterGap: NEVER, wordGap: NEVER };
const LETTER_GAP: Boundary = { noGap: NEVER, letterGap: 0, wordGap: NEVER };
const WORD_GAP: Boundary = { noGap: NEVER, letterGap: NEVER, wordGap: 0 };
// A word longer than these limits is probably several words.
const MARKS_IN_A_LONG_WORD = 28;
const LETTERS_IN_A_LONG_WORD = 9;

/** Proposes the gap models that are worth searching, judging by the lengths and validity of the written codes. */
export function proposeGapModels(terms: Terms): GapModel[] {
  const codes = terms.flat();
  const marks = codes.join('');
  const isInvalid = (code: string): boolean => code.length > MAX_LETTER_MARKS || !codeBookOf(international).has(code);
  const invalidShare = codes.filter(isInvalid).join('').length / marks.length;
  const models: GapModel[] = [];
  // `inside` gives the costs within a written code, and `between` gives them at a written letter gap.
  const add = (
    kind: Step['kind'],
    inside: (code: string) => Boundary,
    between: (code: string, previous: string) => Boundary,
  ): void => {
    const boundaries = terms.flatMap((term) =>
      term.flatMap((code, index) => [
        index === 0 ? WORD_GAP : between(code, term[index - 1]),
        ...Array<Boundary>(code.length - 1).fill(inside(code)),
      ]),
    );
    models.push({
      step: createStep(kind),
      marks,
      boundaries,
      trustsLetterGaps: kind === 'no-word-gaps' || kind === 'lost-gaps',
    });
  };

  // If many codes are invalid, or there is only one, each is probably a word or more without its letter gaps.
  if (invalidShare > 0.35 || (codes.length === 1 && marks.length > 3)) {
    const isOneWord = (code: string): boolean => codes.length > 1 && code.length < MARKS_IN_A_LONG_WORD;
    const inside = (code: string): Boundary => ({
      noGap: 0,
      letterGap: 0,
      wordGap: isOneWord(code) ? 12 : codes.length > 1 ? 3 : 0,
    });
    add(codes.length === 1 ? 'no-gaps' : 'no-letter-gaps', inside, () => WORD_GAP);
  }
  // If only some codes are invalid, those may be letters that have run together.
  if (invalidShare > 0 && invalidShare < 0.6 && codes.length > terms.length) {
    add(
      'lost-gaps',
      (code) => (isInvalid(code) ? { ...NO_GAP, letterGap: 4, wordGap: 9 } : NO_GAP),
      () => LETTER_GAP,
    );
  }
  // Valid letters in very long words suggest that the word gaps are missing.
  if (
    invalidShare < 0.2 &&
    (terms.length === 1 ? codes.length > 3 : codes.length >= LETTERS_IN_A_LONG_WORD * terms.length)
  ) {
    add(
      'no-word-gaps',
      () => NO_GAP,
      () => ({ ...LETTER_GAP, wordGap: 0 }),
    );
  }
  // If dashes never touch each other, the writer may have put spaces around them to keep them apart.
  if (codes.every((code) => !code.includes('--')) && terms.some((term) => term.join(' ').includes('- -'))) {
    const isBesideDash = (code: string, previous: string): boolean => previous.endsWith('-') || code.startsWith('-');
    add(
      'spaced-dashes',
      () => NO_GAP,
      (code, previous) => (isBesideDash(code, previous) ? { ...LETTER_GAP, noGap: 0 } : LETTER_GAP),
    );
  }
  return models;
}
