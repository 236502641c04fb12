import { rankAlphabets } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import { isWhiteSpace } from '../text/graphemes.js';
import type { EncodedMessage, EncodedTerm, MorseSymbol } from '../model.js';
import type { Excerpt, SymbolPosition } from '../text/positions.js';
import { withShifts, type Walk } from './shifts.js';
import { findSpecialStretches, type SpecialStretches } from './special-stretches.js';
import { spellText, type SpellingListener } from './spell-text.js';
import { Speller } from './speller.js';
import { MessageBuilder } from '../building/symbols.js';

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

// Enough for a book's everyday words. Random groups never recur, and a larger table would only be slower.
const MOST_SHARED_WORDS = 16_384;

/** Text to Morse. No text makes it throw. */
export function encode(text: string, { alphabet = 'auto', plainLetters = false }: EncodeOptions = {}): Encoding {
  return encodeWith(text, rankAlphabets(text, alphabet), plainLetters, findSpecialStretches(text));
}

/** The same, once what depends on the whole text is known. */
export function encodeWith(
  text: string,
  alphabets: readonly Alphabet[],
  plainLetters: boolean,
  specials: SpecialStretches,
): Encoding {
  const speller = new Speller(alphabets, plainLetters);
  const plainWalk: Walk = (listener) => spellText(text, speller, specials, listener);
  const shiftedWalk = withShifts(plainWalk, alphabets);
  const isByWord = !shiftedWalk && specials.size === 0;
  let positions: SymbolPosition[] | undefined;
  return {
    ...(isByWord ? buildByWord(text, speller, specials) : buildMessage(text, shiftedWalk ?? plainWalk)),
    alphabet: alphabets[0].name,
    get positions(): SymbolPosition[] {
      return (positions ??= findPositions(shiftedWalk ?? plainWalk));
    },
  };
}

/** Without shifts or special stretches a word is sent alike wherever it stands, so each is spelled once and its term is shared. */
function buildByWord(
  text: string,
  speller: Speller,
  specials: SpecialStretches,
): Pick<Encoding, 'message' | 'skipped'> {
  const known = new Map<string, EncodedTerm>();
  const encodedTerms: EncodedTerm[] = [];
  const skipped: Excerpt[] = [];
  const symbols: MorseSymbol[] = [];
  let count = 0;
  let isPlain: boolean;
  const endTerm = (): EncodedTerm => {
    const term = { symbols: symbols.slice(0, count) };
    if (count > 0) encodedTerms.push(term);
    count = 0;
    return term;
  };
  const listener: SpellingListener = {
    letter: ({ symbol }) => (symbols[count++] = symbol),
    gap: () => {
      endTerm();
      isPlain = false;
    },
    skip: (start, end) => skipped.push({ text: text.slice(start, end), index: start }),
  };
  for (let start = 0, end = 0; start < text.length; start = ++end) {
    while (end < text.length && !isWhiteSpace(text.charCodeAt(end))) end++;
    const word = text.slice(start, end);
    const shared = known.get(word);
    if (shared) encodedTerms.push(shared);
    if (shared || word === '') continue;
    isPlain = true;
    spellText(text, speller, specials, listener, start, end);
    const term = endTerm();
    // A word that a skip or a gap parts is spelled again each time, to report each place.
    if (isPlain && term.symbols.length > 0 && known.size < MOST_SHARED_WORDS) known.set(word, term);
  }
  return { message: { encodedTerms }, skipped };
}

function buildMessage(text: string, walk: Walk): Pick<Encoding, 'message' | 'skipped'> {
  const builder = new MessageBuilder();
  const skipped: Excerpt[] = [];
  walk({
    letter: ({ symbol }) => builder.add(symbol),
    gap: () => builder.endTerm(),
    skip: (start, end) => skipped.push({ text: text.slice(start, end), index: start }),
  });
  return { message: builder.message, skipped };
}

function findPositions(walk: Walk): SymbolPosition[] {
  const positions: SymbolPosition[] = [];
  walk({
    letter: ({ text: letter, character }, start, end) =>
      positions.push(character ? { letter, start, end, character } : { letter, start, end }),
    gap: () => undefined,
    skip: () => undefined,
  });
  return positions;
}
