import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALPHABETS } from '../../../src/morse/alphabets/alphabet-choice.js';
import { decode } from '../../../src/morse/decoding/decode.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../../src/morse/morse-code-text.js';
import '../../../src/morse/alphabets/telegraph/books.js';
import { codeRows, decodeCases } from '../../support/cases.js';
import { anyText, visibleIndexes } from '../../support/texts.js';

const morseOf = (text: string, alphabet = 'auto') => createMorseCodeText(encode(text, { alphabet }).message);
const roundTrip = (text: string, alphabet: string) => decode(morseOf(text, alphabet), { alphabet }).text;

test.each(decodeCases)('$why', ({ morse, text, alphabet }) => {
  expect(decode(morse, { alphabet }).text).toBe(text);
});

test.each([
  ['full-width marks and spaces', '．－　－．．．／・ー', 'AB A'],
  ['a byte-order mark and joiners', '\ufeff.\u200b- -\u2060...', 'AB'],
  ['print with three widths', '. -   - . . .       - . - .', 'AB C'],
  ['print with slashes', '. -  - . / .', 'AN E'],
  ['single marks evenly spaced', '. - . / -', 'ETE T'],
  ['gaps at the ends and doubled', ' / .- // -... /\n', 'A B'],
  ['understood', '...-.', '<SN>'],
  ['eight dots', '........', '<HH>'],
  ['a shift with no kana after it', '-..--- ...-.', '<DO><SN>'],
])('%s', (_, morse, text) => expect(decode(morse).text).toBe(text));

test('guesses, unknown codes and strays are reported in place', () => {
  expect(decode('… —- x ..--..--..')).toMatchObject({
    text: 'SO#',
    guesses: [{ kind: 'em-dash-as-two', index: 2 }],
    skipped: [{ text: 'x', index: 5 }],
    unknown: [{ text: '..--..--..', index: 7 }],
  });
  expect(decode('· —   —').guesses.map(({ kind }) => kind)).toEqual(['em-dash-as-one', 'spaced-marks']);
  expect(decode('.- -').guesses).toEqual([]);
});

test('an unknown code stays in the message, however long', () => {
  const typed = `.- ${'.-'.repeat(100_000)}`;
  expect(createMorseCodeText(decode(typed).message)).toBe(typed);
});

test.each([
  ['korean', '안녕하세요 학교 없어요 있습니다 읽기 오빠 날씨 괜찮아 예의 꽈 ㅋㅋ'],
  ['wabun', 'パンガ、ヴ。'],
  ['wabun', 'オハヨウゴザイマス。（FM）'],
  ['wabun', 'アス(1/2)ハ "ハレ" デス.'],
  ['wabun', 'QTH トウキヨウ! OK'],
  ['thai', 'ม้า กำ'],
])('%s is put back as it is written: %s', (alphabet, text) => expect(roundTrip(text, alphabet)).toBe(text));

test('every Korean syllable comes back', () => {
  const all = Array.from({ length: 11_172 }, (_, index) => String.fromCharCode(0xac00 + index)).join(' ');
  expect(roundTrip(all, 'korean')).toBe(all);
});

test('no input throws, or loses a visible character without a report', () => {
  fc.assert(
    fc.property(anyText, fc.constantFrom(...ALPHABETS), (input, { name }) => {
      const { positions, skipped, text } = decode(input, { alphabet: name });
      const covered = [...positions, ...skipped.map(({ text, index }) => ({ start: index, end: index + text.length }))];
      const lost = visibleIndexes(input).filter((at) => !covered.some(({ start, end }) => start <= at && at < end));
      const unreported = lost.map((at) => input[at].normalize('NFKC')).join('');
      expect(unreported.replace(/[/|⁄∕¦│‖\\,;、]/g, '')).toBe(text.replace(/[^{}]/g, ''));
    }),
    { numRuns: 1500 },
  );
});

const SHARED_CODES = {
  international: ['ÉĘ', 'ÀÁÅ', 'ÄÆĄ', 'ÇĆĈ', 'ÈŁ', 'ÑŃ', 'ÓÖØ', 'ÜŬ', 'ĤŠ'],
  ukrainian: ['ГҐ'],
  wabun: ['」。'],
  thai: ['คฆ', 'ฎด', 'ฏต', 'ฐถ', 'ฑฒทธ', 'ณน', 'พภ', 'ลฬ', 'ศษส', 'ใไ'],
};

test('every alphabet of the reference tables is there', () => {
  expect(ALPHABETS.map(({ name }) => name)).toEqual(
    expect.arrayContaining([...new Set(codeRows.map((row) => row.alphabet))]),
  );
});

const COMMON_LETTERS = 'ÀÄÇÈÉÑÖÜตนคถดทพลไส。';

describe.each(ALPHABETS.filter(({ telegraph }) => !telegraph))('$name', ({ name, codes }) => {
  const rows = codeRows.filter(({ alphabet, character }) => alphabet === name && character !== 'ß');

  test('sends each reference row', () => {
    expect(rows.map(({ character }) => morseOf(character, name))).toEqual(rows.map(({ code }) => code));
  });

  test('shares codes only where it is meant to', () => {
    const lettersOf = (code: string) =>
      Object.keys(codes)
        .filter((letter) => codes[letter] === code)
        .join('');
    const shared = [...new Set(Object.values(codes))].map(lettersOf).filter((letters) => letters.length > 1);
    expect(shared).toEqual(SHARED_CODES[name] ?? []);
  });

  test('decodes what it encodes, up to shared codes', () => {
    const letters = Object.keys(codes).filter((letter) => name !== 'international' || !'ßŜĤŠ'.includes(letter));
    const firstWithCode = (letter: string) =>
      [...COMMON_LETTERS, ...letters].find((other) => codes[letter] && codes[other] === codes[letter]) ?? letter;
    const sendable = (text: string) =>
      text.split(' ').map((word) => encode(word, { alphabet: name }).positions.map(({ letter }) => letter));
    const words = fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1 }), {
      minLength: 1,
      maxLength: 4,
    });
    fc.assert(
      fc.property(words, (parts) => {
        expect(sendable(roundTrip(parts.join(' '), name))).toEqual(
          sendable(parts.join(' ')).map((word) => word.map(firstWithCode)),
        );
      }),
    );
  });
});
