import { decode } from '../../morse/decode.js';
import { encode } from '../../morse/encode.js';
import type { EncodedMessage } from '../../morse/model.js';
import { createMorseCodeText } from '../../morse/morse-code-text.js';
import type { Excerpt, SymbolPosition } from '../../morse/places.js';
import type { Guess } from '../../morse/read-morse.js';
import type { MorseValues } from '../../morse/transformation.js';
import type { Draft } from './draft-format.js';
import type { Settings } from './settings-format.js';

/** A draft seen from both sides. Positions and excerpts refer to the draft's own content. */
export interface Translation {
  readonly draft: Draft;
  readonly text: string;
  readonly morse: string;
  readonly message: EncodedMessage;
  readonly alphabet: string;
  readonly positions: readonly SymbolPosition[];
  readonly skipped: readonly Excerpt[];
  readonly unknown: readonly Excerpt[];
  readonly guesses: readonly Guess[];
}

export type TranslationSettings = Pick<Settings, 'alphabet' | 'plainLetters' | 'notation'>;

const NOTATIONS: Record<Settings['notation'], Partial<MorseValues<string>>> = {
  plain: {},
  typeset: { dot: '·', dash: '−' },
  lines: { termSeparator: '\n' },
};

export function translate(draft: Draft, { alphabet, plainLetters, notation }: TranslationSettings): Translation {
  if (draft.kind === 'morse') {
    const readAs = alphabet === 'auto' ? (draft.alphabet ?? 'international') : alphabet;
    return { ...decode(draft.content, { alphabet: readAs }), draft, morse: draft.content, alphabet: readAs };
  }
  const encoding = encode(draft.content, { alphabet, plainLetters });
  const morse = createMorseCodeText(encoding.message, NOTATIONS[notation]);
  return { ...encoding, draft, text: draft.content, morse, unknown: [], guesses: [] };
}
