import { ALPHABETS, findAlphabet } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { codeBookOf } from './code-book.js';
import type { EncodedMessage } from '../model.js';
import { createMorseCodeText } from '../morse-code-text.js';
import type { Excerpt, SymbolPosition } from '../text/positions.js';
import { prosignOf } from '../alphabets/prosigns.js';
import { readMorse, type Guess } from './read-morse.js';
import { codeOf } from '../caching/symbols.js';

export interface DecodeOptions {
  /** The marks cannot tell the alphabet, so the default, and `auto`, is international. */
  readonly alphabet?: string;
}

export interface Decoding {
  /** In capitals, with `#` for each unknown code. */
  readonly text: string;
  /** The Morse as it was typed, unknown codes included. */
  readonly message: EncodedMessage;
  readonly unknown: readonly Excerpt[];
  /** Graphemes of the input that are not Morse. */
  readonly skipped: readonly Excerpt[];
  readonly guesses: readonly Guess[];
  /** One entry for each symbol of the message. */
  readonly positions: readonly SymbolPosition[];
}

export const UNKNOWN_LETTER = '#';

/** Morse to text. No input makes it throw. For a message, places refer to its `createMorseCodeText`. */
export function decode(morse: string | EncodedMessage, { alphabet = 'auto' }: DecodeOptions = {}): Decoding {
  const chosen = findAlphabet(alphabet);
  const input = typeof morse === 'string' ? morse : createMorseCodeText(morse);
  const { message, spans, skipped, guesses } = readMorse(input);
  const codes = spans.map(({ code }) => code);
  const { letters, shifts, join } = readLetters(codes, chosen);

  let first = 0;
  const words = message.encodedTerms.map(({ symbols }) => {
    const word = letters.slice(first, first + symbols.length).filter((_, index) => !shifts.has(first + index));
    first += symbols.length;
    return join(word.join(''));
  });
  const positions = spans.map(({ start, end }, index) => ({ letter: letters[index], start, end }));
  const unknown = positions
    .filter(({ letter }) => letter === UNKNOWN_LETTER)
    .map(({ start, end }) => ({ text: input.slice(start, end), index: start }));
  return { text: words.filter(Boolean).join(' '), message, unknown, skipped, guesses, positions };
}

interface Reading {
  readonly letters: string[];
  /** The prosigns that only switched the alphabet. They are not part of the text. */
  readonly shifts: Set<number>;
  readonly join: (letters: string) => string;
}

function readLetters(codes: readonly string[], chosen: Alphabet): Reading {
  const shifted = ALPHABETS.find(({ shift }) => shift && codes.includes(codeOf(prosignOf(shift.open).symbol)));
  const [open, close] = shifted?.shift ? [prosignOf(shifted.shift.open).text, prosignOf(shifted.shift.close).text] : [];
  const outside = chosen === shifted ? international : chosen;
  const shifts = new Set<number>();
  let current = outside;
  const letters = codes.map((code, index) => {
    const letter = codeBookOf(current).get(code) ?? UNKNOWN_LETTER;
    if (shifted && letter === open && Object.values(shifted.codes).includes(codes[index + 1])) {
      current = shifted;
      shifts.add(index);
    } else if (current !== outside && letter === close) {
      current = outside;
      shifts.add(index);
    }
    return letter;
  });
  const join = (word: string): string => [outside, shifted].reduce((text, used) => used?.join?.(text) ?? text, word);
  return { letters, shifts, join };
}
