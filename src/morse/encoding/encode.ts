import { rankAlphabets } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import type { EncodedMessage } from '../model.js';
import type { Excerpt, SymbolPosition } from '../text/positions.js';
import { PieceBuilder, type EncodedPiece } from './piece-builder.js';
import { findShifts } from './shifts.js';
import { findSpecialStretches, type SpecialStretches } from './special-stretches.js';
import { TextWalker, type SpellingListener } from './spell-text.js';
import { Speller } from './speller.js';

export interface EncodeOptions {
  /** An alphabet's name, or `auto` (the default) to detect it. Other scripts in the text still use their own. */
  readonly alphabet?: string;
  /** Drops even the accents that have codes, for listeners who know only A to Z. */
  readonly plainLetters?: boolean;
}

export interface Encoding {
  readonly message: EncodedMessage;
  /** The graphemes that have no code. The rest is sent. */
  readonly skipped: readonly Excerpt[];
  /** The alphabet that was chosen or detected. */
  readonly alphabet: string;
  /** One entry for each symbol of the message, worked out when first read. */
  readonly positions: readonly SymbolPosition[];
}

/** Text to Morse. No text makes it throw. */
export function encode(text: string, { alphabet = 'auto', plainLetters = false }: EncodeOptions = {}): Encoding {
  return encodeWith(text, rankAlphabets(text, alphabet), plainLetters, findSpecialStretches(text, alphabet));
}

/** The same, once what depends on the whole text is known. */
export function encodeWith(
  text: string,
  alphabets: readonly Alphabet[],
  plainLetters: boolean,
  specials: SpecialStretches,
): Encoding {
  const { createWalker, isContextFree } = prepare(text, alphabets, plainLetters, specials);
  const { message, skipped } = new PieceBuilder(text, createWalker, isContextFree).next(text.length);
  let positions: SymbolPosition[] | undefined;
  return {
    message,
    skipped,
    alphabet: alphabets[0].name,
    get positions(): SymbolPosition[] {
      return (positions ??= findPositions(text, createWalker));
    },
  };
}

/** What `encode` gives, for about `pieceLength` code units of the text at a time, so that it need not all be in memory. */
export function* encodeInPieces(
  text: string,
  pieceLength: number,
  { alphabet = 'auto', plainLetters = false }: EncodeOptions = {},
): Iterable<EncodedPiece> {
  const alphabets = rankAlphabets(text, alphabet);
  const { createWalker, isContextFree } = prepare(text, alphabets, plainLetters, findSpecialStretches(text, alphabet));
  const builder = new PieceBuilder(text, createWalker, isContextFree);
  while (!builder.isDone) yield builder.next(pieceLength);
}

interface Prepared {
  readonly createWalker: (listener: SpellingListener) => TextWalker;
  /** Whether every word is sent alike wherever it stands. */
  readonly isContextFree: boolean;
}

function prepare(
  text: string,
  alphabets: readonly Alphabet[],
  plainLetters: boolean,
  specials: SpecialStretches,
): Prepared {
  const speller = new Speller(alphabets, plainLetters);
  const createPlain = (listener: SpellingListener): TextWalker => new TextWalker(text, speller, specials, listener);
  const shifter = findShifts((listener) => createPlain(listener).walkTo(text.length), alphabets);
  return {
    createWalker: shifter ? (listener) => createPlain(shifter(listener)) : createPlain,
    isContextFree: !shifter && specials.isEmpty,
  };
}

function findPositions(text: string, createWalker: Prepared['createWalker']): SymbolPosition[] {
  const positions: SymbolPosition[] = [];
  createWalker({
    letter: ({ text: letter, character }, start, end) =>
      positions.push(character ? { letter, start, end, character } : { letter, start, end }),
    gap: () => undefined,
    skip: () => undefined,
  }).walkTo(text.length);
  return positions;
}
