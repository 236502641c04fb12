import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { prosignOf, PROSIGNS } from '../alphabets/prosigns.js';
import { codeOf } from '../helpers/symbols.js';

// Read, but sent in other ways: CH as two letters, and the Spanish signs as ? and !.
const ONLY_READ = Object.entries({ CH: '----', '¿': '..-.-', '¡': '--...-' });

const books = new Map<Alphabet, ReadonlyMap<string, string>>();

/** What each code means to a reader of one alphabet: its own letters, then international ones, then prosigns. */
export function codeBookOf(alphabet: Alphabet): ReadonlyMap<string, string> {
  let book = books.get(alphabet);
  if (!book) {
    const prosigns = PROSIGNS.map(({ name }) => prosignOf(name)).map(({ text, symbol }) => [text, codeOf(symbol)]);
    const byPriority = [
      ...(alphabet === international ? [] : lettersOf(alphabet)),
      // <SN> is heard far more often than Esperanto's Ŝ.
      ...prosigns.filter(([text]) => text === '<SN>'),
      ...ONLY_READ,
      ...lettersOf(international),
      ...prosigns,
    ];
    book = new Map(byPriority.reverse().map(([text, code]) => [code, text]));
    books.set(alphabet, book);
  }
  return book;
}

function lettersOf({ codes, commonLetters = '' }: Alphabet): string[][] {
  return [...[...commonLetters].map((letter) => [letter, codes[letter]]), ...Object.entries(codes)];
}
