import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';
import international from '../morse/alphabets/tables/international.js';
import { GROUP_LENGTH } from '../morse/alphabets/telegraph/chinese.js';
import { codeBookOf } from '../morse/decoding/code-book.js';
import type { Hypothesis } from './hypotheses.js';
import { getDictionary, UNLISTED } from './languages/dictionary.js';
import { stepsCost } from './steps.js';

// The thresholds in this file trade missed riddles against false offers for ordinary input. Gains are in bits.

/** Another reading must cost this much less than plain Morse to rank above it. */
const MARGIN_BITS = 5;
const MIN_GAIN_PER_LETTER = 0.2;
// Most groups of four digits are some character, so Chinese must gain more than random digits do (4.7 bits a group).
const MIN_GAIN_PER_DIGIT = 1.2;
// The word lists of other alphabets are short, so a real sentence may cost more than random marks. It is still offered
// if it beats the plain reading by `leadBits`, and its gain is no worse than `maxLossPerLetter` below zero per letter.
const OTHER_ALPHABET = { leadBits: 16, maxLossPerLetter: 1.5, minLetters: 8 };
const MIN_LETTERS = 3;
const MIN_LETTERS_WITHOUT_WORD_GAPS = 9;
// A few words with digits or signs among them are probably a password, which should not be split.
const MIN_WORDS_WITH_DIGITS = 7;
const MAX_MARKS_A_TO_Z = 4;
const MIN_CODES_BY_SHAPE = 8;
// Matches five or more repeats of a short pattern, such as a divider line or a key that was held down.
const REPEATING_PATTERN = /^(.{1,8}?)\1{4,}.{0,7}$/su;
const MIN_MARKS_WITHOUT_GAPS = 12;
// The baseline pays nothing for missing gaps, so even real English may have a negative gain. These are the losses that
// are allowed: the first two without letter gaps, and the third without word gaps.
const GAPLESS_LOSS = { bits: 6, bitsPerMark: 0.15, bitsPerWord: 4 };

/**
 * Sorts the hypotheses, best first, and decides whether one is clearly better than the input as written. Valid plain
 * Morse stays first unless another hypothesis is clearly better.
 */
export function rankHypotheses(
  unsorted: readonly Hypothesis[],
  input: string,
): { hypotheses: Hypothesis[]; clearlyBetter?: Hypothesis } {
  const hypotheses = [...unsorted].sort((one, other) => one.cost - other.cost);
  const plain = hypotheses.find(({ steps }) => steps.length === 0);
  const [best] = hypotheses;
  if (best === plain) return { hypotheses };
  const others = hypotheses.filter((hypothesis) => hypothesis !== plain);
  const codes = plain?.terms.flat() ?? [];
  // The input counts as Morse if it has at least as many dots and dashes as other characters.
  const isMorse = plain !== undefined && plain.unexplained <= codes.join('').length;
  if (!isMorse)
    return { hypotheses, clearlyBetter: looksLikeDisguisedMorse(best) && !isOrdinaryText(input) ? best : undefined };

  const isPlausible = (hypothesis: Hypothesis): boolean =>
    hasVariedLetters(hypothesis) && (looksLikeLanguage(hypothesis) || leadsInOtherAlphabet(hypothesis, plain));
  const validCodes = codes.filter((code) => codeBookOf(international).has(code));
  // If most marks are in invalid codes, the plain reading is useless and goes last.
  if (2 * validCodes.join('').length < codes.join('').length) {
    return { hypotheses: [...others, plain], clearlyBetter: isPlausible(best) ? best : undefined };
  }
  const clearlyBetter = others.find(
    (hypothesis) => hypothesis.cost + MARGIN_BITS <= plain.cost && isPlausible(hypothesis),
  );
  return {
    hypotheses: [...new Set([clearlyBetter ?? plain, ...(clearlyBetter ? hypotheses : others)])],
    clearlyBetter,
  };
}

function hasNoLetterGaps({ steps }: Hypothesis): boolean {
  return steps.some(({ kind }) => kind === 'no-gaps' || kind === 'no-letter-gaps');
}

/** A likelihood-ratio test of language against random marks. Its threshold depends on the steps that were taken. */
function looksLikeLanguage(hypothesis: Hypothesis): boolean {
  const { terms, gain, steps, text } = hypothesis;
  const { length: marks } = terms.flat().join('');
  // A repeated word is no further evidence, so only the letters of distinct words are counted.
  const letters = [...new Set(terms.map(String))].join().split(',').length;
  if (REPEATING_PATTERN.test(terms.map((codes) => codes.join('')).join('')) && hasNoLetterGaps(hypothesis))
    return false;
  if (hasNoLetterGaps(hypothesis))
    return marks >= MIN_MARKS_WITHOUT_GAPS && gain > -GAPLESS_LOSS.bits - GAPLESS_LOSS.bitsPerMark * marks;
  if (steps.some(({ kind }) => kind === 'no-word-gaps')) {
    const isPassword =
      terms.length < MIN_WORDS_WITH_DIGITS && terms.flat().some(({ length }) => length > MAX_MARKS_A_TO_Z);
    return !isPassword && letters >= MIN_LETTERS_WITHOUT_WORD_GAPS && gain > -GAPLESS_LOSS.bitsPerWord * terms.length;
  }
  if (steps.some(({ kind }) => kind === 'telegraph-code')) {
    return letters > GROUP_LENGTH && gain > MIN_GAIN_PER_DIGIT * terms.flat().length;
  }
  // The solver tries so many variants that a few letters can form a word by luck. Each further step needs more letters.
  const minLetters = text === undefined ? MIN_LETTERS + 2 * (steps.length - 1) : 1;
  return gain > MIN_GAIN_PER_LETTER * letters && letters >= minLetters;
}

/**
 * Whether there are enough different letters to identify an alphabet. Two letters are not enough, even if they repeat.
 */
function hasVariedLetters({ steps, terms, alphabet }: Hypothesis): boolean {
  if (!steps.some(({ kind }) => kind === 'alphabet' || kind === 'telegraph-code')) return true;
  const chosen = findAlphabet(alphabet);
  const isLetter = (code: string): boolean => /\p{L}/u.test(codeBookOf(chosen).get(code) ?? '');
  return [...new Set(terms.flat())].filter((code) => chosen.telegraph ?? isLetter(code)).length >= MIN_LETTERS;
}

function leadsInOtherAlphabet({ steps, terms, cost, gain }: Hypothesis, plain: Hypothesis): boolean {
  const { leadBits, maxLossPerLetter, minLetters } = OTHER_ALPHABET;
  const { length: letters } = terms.flat();
  const isOnlyAlphabet = steps.length === 1 && steps[0].kind === 'alphabet';
  return isOnlyAlphabet && letters >= minLetters && cost + leadBits <= plain.cost && gain > -maxLossPerLetter * letters;
}

/** Input in other signs is usually just text, so its gain must also cover most of the cost of its steps. */
function looksLikeDisguisedMorse(hypothesis: Hypothesis): boolean {
  const { terms, gain, steps } = hypothesis;
  if (hasNoLetterGaps(hypothesis))
    return looksLikeLanguage(hypothesis) && terms.flat().join('').length >= 2 * MIN_MARKS_WITHOUT_GAPS;
  return (terms.flat().length >= MIN_LETTERS && gain > stepsCost(steps) - 2) || hasShapeOfMorse(hypothesis);
}

/**
 * Whether the codes are valid and varied enough to be Morse without any help from language. This accepts coordinates,
 * callsigns and unknown languages, which have no gain.
 */
function hasShapeOfMorse({ terms, steps, unexplained }: Hypothesis): boolean {
  const codes = terms.flat();
  const countDistinct = (of: (code: string) => unknown): number => new Set(codes.map(of)).size;
  return (
    unexplained === 0 &&
    steps.length <= 2 &&
    codes.length >= Math.max(MIN_CODES_BY_SHAPE, 2 * terms.length) &&
    (terms.length > 1 || countDistinct(String) >= MIN_CODES_BY_SHAPE) &&
    countDistinct(({ length }) => length) >= 3 &&
    countDistinct((code) => code[0]) === 2 &&
    codes.every((code) => codeBookOf(international).has(code))
  );
}

/** Recognises ordinary text that happens to use few signs, such as "no no no", "ha ha haha" or 101010. */
function isOrdinaryText(input: string): boolean {
  const words = input.toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const isWord = (word: string): boolean => getDictionary().idOf(word) !== UNLISTED;
  const isRepeatedSyllable = /^(.{2,4}?)\1{2,}.{0,3}$/su.test(words.join(''));
  return (
    REPEATING_PATTERN.test(input) ||
    (isRepeatedSyllable && new Set(words).size <= 2) ||
    (words.length > 0 && words.length < 6 && words.every(isWord))
  );
}
