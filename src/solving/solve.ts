import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';
import { isLatin } from '../morse/alphabets/latin-languages.js';
import { decode } from '../morse/decoding/decode.js';
import { encode } from '../morse/encoding/encode.js';
import type { EncodedMessage } from '../morse/model.js';
import { createMorseCodeText } from '../morse/morse-code-text.js';
import { makeAttempts, type Attempt } from './attempts.js';
import { messageFrom, termsOf } from './candidate.js';
import { MAX_RIDDLE_LENGTH, MAX_UNPLACED_WORDS, MAX_MARKS_TO_SPLIT, MAX_READINGS } from './limits.js';
import { findCandidates } from './notations/candidates.js';
import { rank } from './ranking.js';
import type { KnownWord } from './splitting/best-paths.js';
import { findGapRules } from './splitting/gap-rules.js';
import type { Step } from './steps.js';

/** A word of a reading. `at` counts the marks before it. */
export interface PlacedWord {
  readonly text: string;
  readonly at: number;
}

export interface SolveOptions {
  /** The alphabet of the plain reading. The others are tried too. */
  readonly alphabet?: string;
  /** Words that every reading must hold: anywhere, or at their place in an earlier reading. */
  readonly words?: readonly (string | PlacedWord)[];
  /** The most readings to give, from 1 to 50. The default is 10. */
  readonly limit?: number;
}

export interface Reading {
  readonly text: string;
  /** The same in ordinary Morse. */
  readonly message: EncodedMessage;
  readonly alphabet: string;
  /** What was undone, in order. Plain Morse has none. */
  readonly steps: readonly Step[];
  /** Where gaps had to be found: the words, to pass back as `words`. */
  readonly words: readonly PlacedWord[];
  /** Only ever the first: it is language, and far likelier than the input taken as it stands. */
  readonly isClearlyBetter: boolean;
  /** Gaps seem to be missing, but it has more than the 1,500 marks in which they are searched for. */
  readonly isTooLongToSplit: boolean;
}

const SPLITS: readonly Step['kind'][] = ['no-gaps', 'no-letter-gaps', 'no-word-gaps', 'lost-gaps', 'spaced-dashes'];

/** What some Morse may say, however it was written, best first. Nothing if it could not be Morse. */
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
  const { attempts, clearlyBetter } = rank(makeAttempts(candidates, chosen, known), input);

  const readings = new Map<string, Reading>();
  for (const attempt of attempts) {
    // Unless one is clearly right, a reading with fewer marks may lead only because the input itself was not searched.
    const isTooLong =
      isTooLongToSplit(attempt) || (!clearlyBetter && isTooLongToSplit({ ...attempt, terms: candidates[0].terms }));
    const reading = { ...readingOf(attempt, input, attempt === clearlyBetter), isTooLongToSplit: isTooLong };
    const held = reading.text.split(/[^\p{L}\p{N}']+/u);
    if (!readings.has(reading.text) && known.every(({ text }) => held.includes(text)))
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

function isTooLongToSplit({ terms, alphabet, saving }: Attempt): boolean {
  // Gaps are found in English only, so a good reading in another alphabet lacks nothing.
  const mayBeEnglish = isLatin(findAlphabet(alphabet)) || saving < 0;
  return mayBeEnglish && terms.flat().join('').length > MAX_MARKS_TO_SPLIT && findGapRules(terms).length > 0;
}

function readingOf(attempt: Attempt, input: string, isClearlyBetter: boolean): Omit<Reading, 'isTooLongToSplit'> {
  const { terms, steps, alphabet, text } = attempt;
  const message = text === undefined ? messageFrom(terms) : encode(text).message;
  // The plain reading keeps its braces.
  const decoded = text ?? decode(steps.length === 0 ? input : message, { alphabet }).text;
  const words: PlacedWord[] = [];
  if (steps.some(({ kind }) => SPLITS.includes(kind))) {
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
