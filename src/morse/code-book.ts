import type { Alphabet } from './alphabet.js';
import international from './alphabets/international.js';
import { prosignOf, PROSIGNS } from './prosigns.js';
import { codeOf } from './symbols.js';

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
