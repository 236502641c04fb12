import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../src/morse/alphabets/telegraph/books.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { LiveEncoder } from '../../../src/morse/encoding/live-encoder.js';
import { findChange } from '../../../src/morse/text/text-change.js';
import { anyText } from '../../support/texts.js';

const typed = fc.oneof(
  anyText,
  fc.constantFrom('', ' ', 'e', 'the fox ', '<SK>', '<', 'мир ', 'ї', '½', '1', '\n', '🎂'),
  fc.constantFrom('KØB', 'CQ ', 'Ø', '\u030a', 'a', '*', ' 2', '<em>', '</em>', '中', '2024', 'の', '²', '^AR'),
);
const options = fc.record({ alphabet: fc.constantFrom('auto', 'auto', 'greek'), plainLetters: fc.boolean() });
const edit = fc.record({ at: fc.nat(), removed: fc.nat(4), added: typed, options: fc.option(options, { freq: 2 }) });

test('after any edits it gives just what encode gives', () => {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 20 }), (edits) => {
      const encoder = new LiveEncoder();
      let [text, chosen] = ['', { alphabet: 'auto', plainLetters: false }];
      for (const { at, removed, added, options } of edits) {
        const start = at % (text.length + 1);
        text = text.slice(0, start) + added + text.slice(start + removed);
        chosen = options ?? chosen;
        expect(encoder.encode(text, chosen)).toEqual({ ...encode(text, chosen) });
      }
    }),
  );
});

test('words that were not touched are not spelled again', () => {
  const encoder = new LiveEncoder();
  const [before, after] = ['one two three', 'one twos three'].map(
    (text) => encoder.encode(text, { alphabet: 'auto', plainLetters: false }).message.encodedTerms,
  );
  expect(after.map((term, index) => term === before[index])).toEqual([true, false, true]);
});

test('a change is as small as it can be, within the limits given', () => {
  const long = 'a'.repeat(3000);
  expect(findChange(`${long}x${long}`, `${long}yz${long}`)).toEqual({ start: 3000, oldEnd: 3001, newEnd: 3002 });
  expect(findChange('aaa', 'aaaa')).toEqual({ start: 3, oldEnd: 3, newEnd: 4 });
  expect(findChange('aaa', 'aaaa', 1, 2)).toEqual({ start: 1, oldEnd: 1, newEnd: 2 });
});
