import type { Alphabet } from '../alphabet.js';

/** A hundred characters a line in the order of their codes, with a space where a code has none. */
export type BookTexts = Readonly<Record<'mainland' | 'taiwan', string>>;

interface Book {
  readonly codes: ReadonlyMap<string, string>;
  readonly characters: ReadonlyMap<string, string>;
}

export const GROUP_LENGTH = 4;
export const HAN = /\p{Unified_Ideograph}|〇/u;

let texts: BookTexts | undefined;
const books: Partial<Record<keyof BookTexts, Book>> = {};

/** The books are large, so whoever needs them brings them. Until then no character has a code. */
export function provideBooks(provided: BookTexts): void {
  texts = provided;
}

export function hasBooks(): boolean {
  return texts !== undefined;
}

export const mainland = chinese('mainland', 'chinese', 'Chinese', 'zh-Hans');
export const taiwan: Alphabet = {
  ...chinese('taiwan', 'taiwanese', 'Chinese (Taiwan)', 'zh-Hant'),
  yieldsTo: 'chinese',
};

function chinese(book: keyof BookTexts, name: string, label: string, language: string): Alphabet {
  const groupOf = (character: string): string | undefined =>
    HAN.test(character) ? open(book)?.codes.get(character === '〇' ? '零' : character) : undefined;
  return {
    name,
    label,
    language,
    script: HAN,
    codes: {},
    ownLetters: { test: (character) => groupOf(character) !== undefined },
    telegraph: { groupOf, characterOf: (group) => open(book)?.characters.get(group) },
  };
}

function open(book: keyof BookTexts): Book | undefined {
  return texts && (books[book] ??= unpack(texts[book]));
}

function unpack(text: string): Book {
  const entries = text
    .split(/\r?\n/)
    .flatMap((line, row) => [...line].map((character, column) => [character, 100 * row + column] as const))
    .filter(([character]) => character !== ' ')
    .map(([character, code]) => [String(code).padStart(GROUP_LENGTH, '0'), character] as const);
  // A few characters have two codes, and the first is sent.
  return {
    characters: new Map(entries),
    codes: new Map(entries.reverse().map(([code, character]) => [character, code])),
  };
}
