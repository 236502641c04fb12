import type { Alphabet } from '../alphabet.js';

type BookName = 'mainland' | 'taiwan';

export interface Book {
  readonly codes: ReadonlyMap<string, string>;
  readonly characters: ReadonlyMap<string, string>;
}

export const GROUP_LENGTH = 4;
export const HAN = /\p{Unified_Ideograph}|〇/u;
/** The full-width signs that Chinese writes, by the international signs that they are sent as. */
export const CHINESE_PUNCTUATION: Readonly<Partial<Record<string, string>>> = {
  '.': '。',
  ',': '，',
  '?': '？',
  '!': '！',
  ':': '：',
  ';': '；',
};

let open: ((name: BookName) => Book) | undefined;

/** The books are large, so whoever needs them brings them. Until then no character has a code. */
export function provideBooks(openBook: (name: BookName) => Book): void {
  open = openBook;
}

export function hasBooks(): boolean {
  return open !== undefined;
}

export const mainland = chinese('mainland', 'chinese', 'Chinese', 'zh-Hans');
export const taiwan: Alphabet = {
  ...chinese('taiwan', 'taiwanese', 'Chinese (Taiwan)', 'zh-Hant'),
  yieldsTo: 'chinese',
};

function chinese(book: BookName, name: string, label: string, language: string): Alphabet {
  const groupOf = (character: string): string | undefined =>
    HAN.test(character) ? open?.(book).codes.get(character === '〇' ? '零' : character) : undefined;
  return {
    name,
    label,
    language,
    script: HAN,
    codes: {},
    ownLetters: { test: (character) => groupOf(character) !== undefined },
    telegraph: { groupOf, characterOf: (group) => open?.(book).characters.get(group) },
  };
}
