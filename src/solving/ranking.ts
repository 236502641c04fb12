import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';
import international from '../morse/alphabets/tables/international.js';
import { GROUP_LENGTH } from '../morse/alphabets/telegraph/chinese.js';
import { codeBookOf } from '../morse/decoding/code-book.js';
import type { Attempt } from './attempts.js';
import { openDictionary, UNLISTED } from './languages/dictionary.js';
import { bitsOfSteps } from './steps.js';

// How much likelier than plain Morse another reading must be, to go before it.
const MARGIN_BITS = 5;
const LEAST_SAVING_A_LETTER = 0.2;
// Most groups of four digits are some character, so Chinese must save more than random digits do: 4.7 bits a group.
const LEAST_SAVING_A_DIGIT = 1.2;
// The word lists of other alphabets are short, so a real sentence may cost more than random marks. It is still offered
// if it leads the plain reading by `leadBits`, and loses no more than `lossALetter` bits a letter to chance.
const OTHER_ALPHABET = { leadBits: 16, lossALetter: 1.5, fewestLetters: 8 };
const FEWEST_LETTERS = 3;
const FEWEST_LETTERS_WITHOUT_WORD_GAPS = 9;
// Digits and signs among a few words make a password, which is best left whole.
const FEWEST_WORDS_WITH_DIGITS = 7;
const LONGEST_LETTER_A_TO_Z = 4;
const FEWEST_CODES_BY_SHAPE = 8;
// A divider line, or a key that was held down.
const ENDLESS = /^(.{1,8}?)\1{4,}.{0,7}$/su;
const FEWEST_MARKS_WITHOUT_GAPS = 12;

/** The attempts, best first. Sound plain Morse gives way only to one that is clearly better. */
export function rank(unsorted: readonly Attempt[], input: string): { attempts: Attempt[]; clearlyBetter?: Attempt } {
  const attempts = [...unsorted].sort((one, other) => one.bits - other.bits);
  const plain = attempts.find(({ steps }) => steps.length === 0);
  const [best] = attempts;
  if (best === plain) return { attempts };
  const others = attempts.filter((attempt) => attempt !== plain);
  const codes = plain?.terms.flat() ?? [];
  const isMorse = plain !== undefined && plain.leftOut <= codes.join('').length;
  if (!isMorse) return { attempts, clearlyBetter: isRiddle(best) && !isOrdinaryText(input) ? best : undefined };

  const isSound = (attempt: Attempt): boolean =>
    isVaried(attempt) && (isLanguage(attempt) || leadsInOtherAlphabet(attempt, plain));
  const readable = codes.filter((code) => codeBookOf(international).has(code));
  if (2 * readable.join('').length < codes.join('').length) {
    return { attempts: [...others, plain], clearlyBetter: isSound(best) ? best : undefined };
  }
  const clearlyBetter = others.find((attempt) => attempt.bits + MARGIN_BITS <= plain.bits && isSound(attempt));
  return { attempts: [...new Set([clearlyBetter ?? plain, ...(clearlyBetter ? attempts : others)])], clearlyBetter };
}

function hasNoLetterGaps({ steps }: Attempt): boolean {
  return steps.some(({ kind }) => kind === 'no-gaps' || kind === 'no-letter-gaps');
}

function isLanguage(attempt: Attempt): boolean {
  const { terms, saving, steps, text } = attempt;
  const { length: marks } = terms.flat().join('');
  // A word that is said again is no more evidence.
  const letters = [...new Set(terms.map(String))].join().split(',').length;
  // Without its gaps, English is hardly shorter than chance.
  if (ENDLESS.test(terms.map((codes) => codes.join('')).join('')) && hasNoLetterGaps(attempt)) return false;
  if (hasNoLetterGaps(attempt)) return marks >= FEWEST_MARKS_WITHOUT_GAPS && saving > -6 - 0.15 * marks;
  if (steps.some(({ kind }) => kind === 'no-word-gaps')) {
    const isPassword =
      terms.length < FEWEST_WORDS_WITH_DIGITS && terms.flat().some(({ length }) => length > LONGEST_LETTER_A_TO_Z);
    return !isPassword && letters >= FEWEST_LETTERS_WITHOUT_WORD_GAPS && saving > -4 * terms.length;
  }
  if (steps.some(({ kind }) => kind === 'telegraph-code')) {
    return letters > GROUP_LENGTH && saving > LEAST_SAVING_A_DIGIT * terms.flat().length;
  }
  // So many things are tried that a few letters will make a word by luck.
  const fewestLetters = text === undefined ? FEWEST_LETTERS + 2 * (steps.length - 1) : 1;
  return saving > LEAST_SAVING_A_LETTER * letters && letters >= fewestLetters;
}

/** Two letters over and over, or beside a number, say nothing about their alphabet. */
function isVaried({ steps, terms, alphabet }: Attempt): boolean {
  if (!steps.some(({ kind }) => kind === 'alphabet' || kind === 'telegraph-code')) return true;
  const chosen = findAlphabet(alphabet);
  const isLetter = (code: string): boolean => /\p{L}/u.test(codeBookOf(chosen).get(code) ?? '');
  return [...new Set(terms.flat())].filter((code) => chosen.telegraph ?? isLetter(code)).length >= FEWEST_LETTERS;
}

function leadsInOtherAlphabet({ steps, terms, bits, saving }: Attempt, plain: Attempt): boolean {
  const { leadBits, lossALetter, fewestLetters } = OTHER_ALPHABET;
  const { length: letters } = terms.flat();
  const isOnlyAlphabet = steps.length === 1 && steps[0].kind === 'alphabet';
  return isOnlyAlphabet && letters >= fewestLetters && bits + leadBits <= plain.bits && saving > -lossALetter * letters;
}

/** Other signs are most often just text, so their reading must pay for its steps too. */
function isRiddle(attempt: Attempt): boolean {
  const { terms, saving, steps } = attempt;
  if (hasNoLetterGaps(attempt))
    return isLanguage(attempt) && terms.flat().join('').length >= 2 * FEWEST_MARKS_WITHOUT_GAPS;
  return (terms.flat().length >= FEWEST_LETTERS && saving > bitsOfSteps(steps) - 2) || hasShapeOfMorse(attempt);
}

/** Coordinates, callsigns and other languages save nothing, but words of varied, valid codes are no accident. */
function hasShapeOfMorse({ terms, steps, leftOut }: Attempt): boolean {
  const codes = terms.flat();
  const kinds = (of: (code: string) => unknown): number => new Set(codes.map(of)).size;
  return (
    leftOut === 0 &&
    steps.length <= 2 &&
    codes.length >= Math.max(FEWEST_CODES_BY_SHAPE, 2 * terms.length) &&
    (terms.length > 1 || kinds(String) >= FEWEST_CODES_BY_SHAPE) &&
    kinds(({ length }) => length) >= 3 &&
    kinds((code) => code[0]) === 2 &&
    codes.every((code) => codeBookOf(international).has(code))
  );
}

/** Such as "no no no", "ha ha haha" or 101010. */
function isOrdinaryText(input: string): boolean {
  const words = input.toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const isWord = (word: string): boolean => openDictionary().idOf(word) !== UNLISTED;
  const isEcho = /^(.{2,4}?)\1{2,}.{0,3}$/su.test(words.join(''));
  return (
    ENDLESS.test(input) ||
    (isEcho && new Set(words).size <= 2) ||
    (words.length > 0 && words.length < 6 && words.every(isWord))
  );
}
