import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLetter, wrapMorse } from '../../../../src/app/screens/translate/morse-lines.js';
import { toPlain, toWrapped } from '../../../../src/app/screens/translate/wrapped-offsets.js';

const letter = fc.string({ unit: fc.constantFrom(...'.-·−'), minLength: 1, maxLength: 7 });
const gap = fc.constantFrom(' ', ' ', ' / ', '/', '|', '   ', '\n', '\n\n');
const morse = fc.array(fc.tuple(letter, gap), { maxLength: 30, size: 'max' }).map((parts) => parts.flat().join(''));
const lettersOf = (text: string) => text.match(/[^\s/|]+/g);

test('rows fit, keep every letter whole, and map back to the plain Morse', () => {
  fc.assert(
    fc.property(morse, fc.integer({ min: 8, max: 40 }), (plain, width) => {
      const { text, rowStarts } = wrapMorse(plain, width, () => 1);
      const rows = text.split('\n');
      expect(lettersOf(text)).toEqual(lettersOf(plain));
      expect(Math.max(...rows.map((row) => row.trimEnd().length))).toBeLessThanOrEqual(width);
      expect(rows.map((row, index) => text.slice(rowStarts[index], rowStarts[index] + row.length))).toEqual(rows);
      for (let place = 0; place <= plain.length; place++) {
        const wrapped = toWrapped(text, plain, place);
        expect(toPlain(text, plain, wrapped)).toBe(place);
        expect(lettersOf(text.slice(0, wrapped))).toEqual(lettersOf(plain.slice(0, place)));
      }
    }),
  );
});

test('a row is filled before the next begins, and only an overlong code is cut', () => {
  expect(wrapMorse('.- .--. / .--. -', 9, () => 1).text).toBe('.- .--. /\n.--. -');
  expect(wrapMorse('. ----------', 4, () => 1).text).toBe('.\n----\n----\n--');
});

test('a letter is found by its number', () => {
  expect([0, 1, 2].map((index) => findLetter('.- -... / -.-.', index))).toEqual([0, 3, 10]);
});
