import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';
import { isLatin } from '../morse/alphabets/latin-languages.js';
import { decode } from '../morse/decoding/decode.js';
import { encode } from '../morse/encoding/encode.js';
import type { EncodedMessage } from '../morse/model.js';
import { createMorseCodeText } from '../morse/morse-code-text.js';
import { scoreCandidates, type Hypothesis } from './hypotheses.js';
import { messageFrom, termsOf } from './candidate.js';
import { MAX_RIDDLE_LENGTH, MAX_UNPLACED_WORDS, MAX_MARKS_TO_SPLIT, MAX_READINGS } from './limits.js';
import { findCandidates } from './notations/candidates.js';
import { rankHypotheses } from './ranking.js';
import type { KnownWord } from './segmentation/beam-search.js';
import { proposeGapModels } from './segmentation/gap-models.js';
import type { Step } from './steps.js';

/** A word of a reading with its position. `at` is the number of dots and dashes before it. */
export interface PlacedWord {
  readonly text: string;
  readonly at: number;
}

export interface SolveOptions {
  /** The alphabet in which plain Morse is read. The other alphabets are tried too. */
  readonly alphabet?: string;
  /** Words that every reading must contain. A string may be anywhere, and a `PlacedWord` must be at its position. */
  readonly words?: readonly (string | PlacedWord)[];
  /** The maximum number of readings to return, from 1 to 50. The default is 10. */
  readonly limit?: number;
}

/** One thing that the input may say. */
export interface Reading {
  readonly text: string;
  /** The text in ordinary Morse. */
  readonly message: EncodedMessage;
  readonly alphabet: string;
  /** The transformations that were undone, in order. Plain Morse has none. */
  readonly steps: readonly Step[];
  /**
   * If missing gaps were restored, these are the words that were found. They can be passed back as the `words` option.
   */
  readonly words: readonly PlacedWord[];
  /** Whether this reading is plausible and far more likely than the input as written. Only the first reading can be. */
  readonly isClearlyBetter: boolean;
  /** Whether gaps seem to be missing but were not searched for, because there are more than 1,500 marks. */
  readonly isTooLongToSplit: boolean;
}

const GAP_RESTORING_STEPS: readonly Step['kind'][] = [
  'no-gaps',
  'no-letter-gaps',
  'no-word-gaps',
  'lost-gaps',
  'spaced-dashes',
];

/**
 * Finds what a message may say, whatever its notation, and returns the readings best first. The list is empty if the
 * input could not be Morse.
 */
export function solve(
  riddle: string | EncodedMessage,
  { alphabet = 'auto', words = [], limit = 10 }: SolveOptions = {},
): Reading[] {
  const input = typeof riddle === 'string' ? riddle : createMorseCodeText(riddle);
  if (input.length > MAX_RIDDLE_LENGTH) {
    throw new RangeError(
      `A riddle may have up to ${MAX_RIDDLE_LENGTH.toLocaleString('en')} characters, not ${input.length.toLocaleString('en')}`,
    );
  }
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_READINGS) {
    throw new RangeError(`limit must be a whole number from 1 to ${MAX_READINGS}, not ${limit}`);
  }
  const chosen = findAlphabet(alphabet);
  const known = readKnownWords(words);
  const candidates = findCandidates(input);
  if (candidates.length === 0) return [];
  const { hypotheses, clearlyBetter } = rankHypotheses(scoreCandidates(candidates, chosen, known), input);

  const readings = new Map<string, Reading>();
  for (const hypothesis of hypotheses) {
    // A short reading may rank first only because the full input was too long to search. So the input's own length
    // counts too, unless some reading is clearly better.
    const isTooLong =
      isTooLongToSplit(hypothesis) ||
      (!clearlyBetter && isTooLongToSplit({ ...hypothesis, terms: candidates[0].terms }));
    const reading = { ...readingOf(hypothesis, input, hypothesis === clearlyBetter), isTooLongToSplit: isTooLong };
    const wordsInText = reading.text.split(/[^\p{L}\p{N}']+/u);
    if (!readings.has(reading.text) && known.every(({ text }) => wordsInText.includes(text)))
      readings.set(reading.text, reading);
    if (readings.size === limit) break;
  }
  return [...readings.values()];
}

function readKnownWords(words: readonly (string | PlacedWord)[]): KnownWord[] {
  const known = words.flatMap((word): KnownWord[] => {
    const { text, at } = typeof word === 'string' ? { text: word, at: undefined } : word;
    const { message, skipped } = encode(text);
    if (skipped.length > 0)
      throw new RangeError(`“${skipped[0].text}” has no Morse code, so no reading can hold “${text}”`);
    return termsOf(message).map((codes, index) => ({
      text: decode(messageFrom([codes]), { alphabet: encode(text).alphabet }).text,
      codes,
      at: index === 0 ? at : undefined,
    }));
  });
  if (known.filter(({ at }) => at === undefined).length <= MAX_UNPLACED_WORDS) return known;
  throw new RangeError(`Up to ${MAX_UNPLACED_WORDS} words can be given without their place`);
}

function isTooLongToSplit({ terms, alphabet, gain }: Hypothesis): boolean {
  // Gaps are restored only in English, so the limit does not matter to a good reading in another alphabet.
  const mayBeEnglish = isLatin(findAlphabet(alphabet)) || gain < 0;
  return mayBeEnglish && terms.flat().join('').length > MAX_MARKS_TO_SPLIT && proposeGapModels(terms).length > 0;
}

function readingOf(hypothesis: Hypothesis, input: string, isClearlyBetter: boolean): Omit<Reading, 'isTooLongToSplit'> {
  const { terms, steps, alphabet, text } = hypothesis;
  const message = text === undefined ? messageFrom(terms) : encode(text).message;
  // The plain reading is decoded from the input itself, which preserves any text in braces.
  const decoded = text ?? decode(steps.length === 0 ? input : message, { alphabet }).text;
  const words: PlacedWord[] = [];
  if (steps.some(({ kind }) => GAP_RESTORING_STEPS.includes(kind))) {
    let at = 0;
    for (const [index, word] of decoded.split(' ').entries()) {
      words.push({ text: word, at });
      at += terms[index].join('').length;
    }
  }
  return {
    text: decoded,
    message,
    alphabet,
    steps,
    words,
    isClearlyBetter,
  };
}
