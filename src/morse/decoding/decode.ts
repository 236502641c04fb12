import { ALPHABETS, findAlphabet } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { codeBookOf } from './code-book.js';
import type { EncodedMessage } from '../model.js';
import { createMorseCodeText } from '../morse-code-text.js';
import { UNKNOWN_LETTER, type Excerpt, type SymbolPosition } from '../text/positions.js';
import { prosignOf } from '../alphabets/prosigns.js';
import type { Guess } from './guesses.js';
import { readMorse, type TypedMorse } from './read-morse.js';
import { joinSyllables } from './syllables.js';
import { charactersOf, joinWords } from './words.js';
import { GROUP_LENGTH } from '../alphabets/telegraph/chinese.js';
import { codeOf } from '../building/symbols.js';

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

/** Morse to text. No input makes it throw. For a message, places refer to its `createMorseCodeText`. */
export function decode(morse: string | EncodedMessage, { alphabet = 'auto' }: DecodeOptions = {}): Decoding {
  const chosen = findAlphabet(alphabet);
  const input = typeof morse === 'string' ? morse : createMorseCodeText(morse);
  return decodeTyped(input, readMorse(input), chosen);
}

/** The same, once the marks and gaps are known. */
export function decodeTyped(input: string, typed: TypedMorse, alphabet: Alphabet): Decoding {
  const { message, spans, skipped, guesses } = typed;
  const { letters, shifts, join } = readLetters(
    spans.map(({ code }) => code),
    alphabet,
  );
  const positions: SymbolPosition[] = spans.map(({ start, end }, index) => ({ letter: letters[index], start, end }));
  const shown = withBraces(
    shifts.size > 0 ? letters.map((letter, index) => (shifts.has(index) ? '' : letter)) : letters,
    typed,
  );

  let next = 0;
  const words = message.encodedTerms.map(({ symbols: { length } }) => {
    const first = (next += length) - length;
    const word = shown.slice(first, next).join('');
    const characters = charactersOf(word, alphabet);
    if (!characters) return join(word);
    for (let digit = 0; digit < length; digit++) {
      positions[first + digit] = {
        ...positions[first + digit],
        character: characters[Math.floor(digit / GROUP_LENGTH)],
      };
    }
    return characters.join('');
  });
  const unknown = positions
    .filter(({ letter }) => letter === UNKNOWN_LETTER)
    .map(({ start, end }) => ({ text: input.slice(start, end), index: start }));
  return { text: joinWords(words, alphabet), message, unknown, skipped, guesses, positions };
}

/** An opening brace goes with the letter after it, and a closing one with the letter before. */
function withBraces(letters: readonly string[], { spans, braces }: TypedMorse): readonly string[] {
  if (braces.length === 0) return letters;
  const [before, after] = [letters.map(() => ''), letters.map(() => '')];
  let next = 0;
  for (const { text, index } of braces) {
    while (next < spans.length && spans[next].start < index) next++;
    if (next === 0 || (next < spans.length && (text === '{' || before[next] !== ''))) before[next] += text;
    else after[next - 1] += text;
  }
  return letters.map((letter, index) => before[index] + letter + after[index]);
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
  const join = (word: string): string => joinSyllables(joinSyllables(word, outside), shifted);
  return { letters, shifts, join };
}
