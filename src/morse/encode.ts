import { rankAlphabets } from './alphabet-choice.js';
import type { EncodedMessage } from './model.js';
import type { Excerpt, SymbolPosition } from './places.js';
import { withShifts, type Walk } from './shifts.js';
import { spellText } from './spell-text.js';
import { Speller } from './speller.js';
import { MessageBuilder } from './symbols.js';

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
  const alphabets = rankAlphabets(text, alphabet);
  const speller = new Speller(alphabets, plainLetters);
  const plainWalk: Walk = (listener) => spellText(text, speller, listener);
  const walk = withShifts(plainWalk, alphabets) ?? plainWalk;
  let positions: SymbolPosition[] | undefined;
  return {
    ...buildMessage(text, walk),
    alphabet: alphabets[0].name,
    get positions(): SymbolPosition[] {
      return (positions ??= findPositions(walk));
    },
  };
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
    letter: ({ text }, start, end) => positions.push({ letter: text, start, end }),
    gap: () => undefined,
    skip: () => undefined,
  });
  return positions;
}
