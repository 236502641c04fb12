import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { LiveEncoder } from '../../../morse/encoding/live-encoder.js';
import type { EncodedMessage } from '../../../morse/model.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import type { Excerpt, SymbolPosition } from '../../../morse/text/positions.js';
import type { Guess } from '../../../morse/decoding/guesses.js';
import type { MorseValues } from '../../../morse/transformation.js';
import type { Draft } from './message.js';
import { decodeDraft } from './morse-reading.js';
import type { Settings } from '../settings/settings-format.js';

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
  /** The Chinese code books are still loading. */
  readonly isPending?: boolean;
}

export type TranslationSettings = Pick<Settings, 'alphabet' | 'plainLetters' | 'notation'>;

const NOTATIONS: Record<Settings['notation'], Partial<MorseValues<string>>> = {
  plain: {},
  typeset: { dot: '·', dash: '−' },
  lines: { termSeparator: '\n' },
};

const encoder = new LiveEncoder();

/** Call it once `loadBooksFor` has nothing left to load. */
export function translate(draft: Draft, { alphabet, plainLetters, notation }: TranslationSettings): Translation {
  if (draft.kind === 'morse') {
    const readAs = alphabetToRead(draft, alphabet);
    return { ...decodeDraft(draft, readAs), draft, morse: draft.content, alphabet: readAs };
  }
  const encoding = encoder.encode(draft.content, { alphabet, plainLetters });
  let morse: string | undefined;
  return {
    ...encoding,
    draft,
    text: draft.content,
    unknown: [],
    guesses: [],
    // A keystroke in a long text has no time for it.
    get morse(): string {
      return (morse ??= createMorseCodeText(encoding.message, NOTATIONS[notation]));
    },
  };
}

/** Marks cannot tell their alphabet, so the automatic setting goes by where they came from. */
export function alphabetToRead(draft: Draft, setting: string): string {
  return findAlphabet(setting === 'auto' ? (draft.alphabet ?? 'auto') : setting).name;
}
