// Importing this gives Chinese its codes.
import { GROUP_LENGTH, provideBooks, type Book } from './chinese.js';
import mainland from './mainland.txt?raw';
import taiwan from './taiwan.txt?raw';

const TEXTS = { mainland, taiwan };
const books: Partial<Record<keyof typeof TEXTS, Book>> = {};

provideBooks((name) => (books[name] ??= unpack(TEXTS[name])));

/** A text has a hundred characters a line in the order of their codes, with a space where a code has none. */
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
