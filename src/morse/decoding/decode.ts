import { findAlphabet } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import { GROUP_LENGTH } from '../alphabets/telegraph/chinese.js';
import type { EncodedMessage } from '../model.js';
import { createMorseCodeText } from '../morse-code-text.js';
import { UNKNOWN_LETTER, type Excerpt, type SymbolPosition } from '../text/positions.js';
import type { Guess } from './guesses.js';
import { readMorse, type TypedMorse } from './read-morse.js';
import { transcribe } from './transcribe.js';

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
  const positions: SymbolPosition[] = [];
  const unknown: Excerpt[] = [];
  const text = transcribe(typed, alphabet, {
    letter(letter, start, end) {
      positions.push({ letter, start, end });
      if (letter === UNKNOWN_LETTER) unknown.push({ text: input.slice(start, end), index: start });
    },
    characters(characters) {
      const first = positions.length - GROUP_LENGTH * characters.length;
      for (let index = first; index < positions.length; index++) {
        const { letter, start, end } = positions[index];
        positions[index] = { letter, start, end, character: characters[Math.floor((index - first) / GROUP_LENGTH)] };
      }
    },
  });
  return { text, message: typed.message, unknown, skipped: [...typed.skipped], guesses: typed.guesses, positions };
}
