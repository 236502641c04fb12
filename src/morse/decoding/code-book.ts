import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { prosignOf, PROSIGNS } from '../alphabets/prosigns.js';
import { codeOf } from '../caching/symbols.js';

const books = new Map<Alphabet, ReadonlyMap<string, string>>();

/** What each code means to a reader of one alphabet: its own letters, then international ones, then prosigns. */
export function codeBookOf(alphabet: Alphabet): ReadonlyMap<string, string> {
  let book = books.get(alphabet);
  if (!book) {
    const prosigns = PROSIGNS.map(({ name }) => prosignOf(name)).map(({ text, symbol }) => [text, codeOf(symbol)]);
    const byPriority = [
      ...(alphabet === international ? [] : Object.entries(alphabet.codes)),
      // <SN> is heard far more often than Esperanto's Ŝ.
      ...prosigns.filter(([text]) => text === '<SN>'),
      ...Object.entries(international.codes),
      ...prosigns,
    ];
    book = new Map(byPriority.reverse().map(([text, code]) => [code, text]));
    books.set(alphabet, book);
  }
  return book;
}
