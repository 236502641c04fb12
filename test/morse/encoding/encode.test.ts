import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../src/morse/alphabets/telegraph/books.js';
import { decode } from '../../../src/morse/decoding/decode.js';
import { encode, encodeInPieces } from '../../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../../src/morse/morse-code-text.js';
import { encodeCases } from '../../support/cases.js';
import { anyText, visibleIndexes } from '../../support/texts.js';

const sent = (text: string, options = {}) =>
  encode(text, options)
    .positions.map(({ letter }) => letter)
    .join('');

test.each(encodeCases)('$why', ({ text, morse, skipped }) => {
  const result = encode(text);
  expect(createMorseCodeText(result.message)).toBe(morse);
  expect(result.skipped.map(({ text }) => text)).toEqual(skipped ?? text.match(/<\/?(br|em)>/g) ?? []);
});

test.each([
  ['styled letters', '𝐒𝓞ⓢ ᴏᴋ ™', 'SOSOKTM'],
  ['ligatures and barred letters', 'œuvre Đà ĳ ẞ İı', 'OEUVREDÀIJSSII'],
  ['stacked accents', 'ệ ở ǖ Z̴̡̛a̶̢l', 'EOUZAL'],
  ['quotes of any language', '„a“ «b» ‹c› I´m ʼ', '"A""B"\'C\'I\'M\''],
  ['dashes and brackets of any width', '−‑‒― 【a】（b）', '----(A)(B)'],
  ['digits of any script', '१२ ๓ ۴ 𝟓 ⑥ 7️⃣', '1234567'],
  ['fractions, per cent and per mille', '¾ 3½% 4‰ ５％ a%', '3/43-1/2-0/04-0/005-0/0A0/0'],
  ['Cyrillic stress marks', 'за́мок мо́й', 'ЗАМОКМОЙ'],
  ['a Russian letter in a Ukrainian text', 'їі ы', 'ЇІЫ'],
  ['polytonic Greek', 'ᾠδή ΐ ϊ', 'ΩΔΗΙΙ'],
  ['Hebrew presentation forms and punctuation', 'שׁ ﭏ ךםןףץ צה״ל', 'שאלכמנפצצה"ל'],
  ['Arabic shapes, vowels, tatweel and signs', 'ﻻ مَـدْرَسَة سؤال؟', 'لامدرستسءال?'],
  ['Persian typed on an Arabic keyboard', 'پاك\u200cي', 'پاکی'],
  ['half-width, small and long kana', 'ｶﾞｯｺｰ ぱ ゔ', 'カ゛ツコーハ゜ウ゛'],
  ['Wabun’s own signs', 'あ、（い）。', 'ア、（イ）。'],
  ['kana among Latin', 'QTH とう 2 きょう! ok あ', 'QTH<DO>トウ2キヨウ<SN>!OK<DO>ア<SN>'],
  ['shifts that the writer typed', 'A <DO>あ<SN>', 'A<DO>ア<SN>'],
  ['Korean as jamo, and clusters', '닭'.normalize('NFD') + ' ㅋㅋ ㅄ 왜', 'ㄷㅏㄹㄱㅋㅋㅂㅅㅇㅗㅐ'],
  ['Thai vowels and tones', 'น้ำ ที่', 'น้ำที่'],
])('%s', (_, text, letters) => {
  expect(sent(text)).toBe(letters);
  expect(encode(text).skipped).toEqual([]);
});

test.each([
  ['zeros in callsigns', 'nØax 2EØABC 1ØØ w∅aw KØRQ', 'N0AX 2E0ABC 100 W0AW K0RQ'],
  ['a diameter', 'Ø5mm', 'Ö5MM'],
  ['a callsign that is also a word', 'CQ DE KØB', 'CQ DE K0B'],
  [
    'Danish and Norwegian capitals',
    'KØB BRØD ØL DØR GRØN NØGLE MØDE FØRST BJØRN',
    'KÖB BRÖD ÖL DÖR GRÖN NÖGLE MÖDE FÖRST BJÖRN',
  ],
  ['prosigns of every form', '[sk] ^BK \\cl S͞K 73\\sk s̅o̅s̅', '<SK> <BK> <CL> <SK> 73<SK> <SOS>'],
  ['paths and powers', 'C:\\do\\it x^as 2^3', 'C: DO IT X AS 2 3'],
  ['raised and lowered digits', '10²³ 2³4 m² H₂O 10⁻³ 3¹⁄₂', '10 23 2 3 4 M2 H2O 10 -3 3 1/2'],
  ['stars', '2 * 3 (1)*(2) a*b', '2 X 3 (1)X(2) A B'],
  ['tags', '<a href="x y">a</a><BR/>b<note>c</note><!-- d --><AR>', 'A B C +'],
])('%s', (_, text, read) => expect(decode(encode(text).message).text).toBe(read));

test.each(['🇯🇵', '👍🏽', '🏴󠁧󠁢󠁳󠁣󠁴󠁿', '#️⃣', '≠', 'कि', '\ud83d', '\u0301', '°'])('%s is skipped whole', (text) => {
  expect(encode(`a ${text} b`).skipped).toEqual([{ text, index: 2 }]);
  expect(sent(`a ${text} b`)).toBe('AB');
});

test('plain letters drop the accents that have codes, in Latin only', () => {
  expect(sent('Éñ Øłæþð й', { plainLetters: true })).toBe('ENOLAETHDЙ');
});

test('a chosen alphabet overrules the guess, and other scripts keep their own', () => {
  const morse = (text: string, alphabet: string) => createMorseCodeText(encode(text, { alphabet }).message);
  expect([morse('и', 'auto'), morse('и', 'ukrainian'), morse('иї', 'russian')]).toEqual(['..', '-.--', '.. .---.']);
  expect([morse('خ', 'auto'), morse('خ', 'persian'), morse('خ a', 'greek')]).toEqual(['---', '-..-', '--- / .-']);
  expect(['мир', 'Київ', 'پدر', 'hi', 'QTH Омск'].map((text) => encode(text).alphabet)).toEqual([
    'russian',
    'ukrainian',
    'persian',
    'international',
    'russian',
  ]);
  expect(() => encode('a', { alphabet: 'klingon' })).toThrow(/one of auto, international/);
});

test('each symbol maps back to its place', () => {
  expect(encode('👋e\u0323\u0302 <sk>ß').positions).toEqual([
    { letter: 'E', start: 2, end: 5 },
    { letter: '<SK>', start: 6, end: 10 },
    { letter: 'S', start: 10, end: 11 },
    { letter: 'S', start: 10, end: 11 },
  ]);
});

test('one enormous word, and a letter under thousands of marks', () => {
  expect(encode('ab'.repeat(150_000)).message.encodedTerms[0].symbols).toHaveLength(300_000);
  expect(sent(`x${'\u0301\u0323'.repeat(100_000)}y`)).toBe('XY');
});

test('no text throws, or loses a visible character without a report', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const { message, skipped, positions } = encode(text);
      const covered = [...positions, ...skipped.map(({ text, index }) => ({ start: index, end: index + text.length }))];
      expect(visibleIndexes(text).filter((at) => !covered.some(({ start, end }) => start <= at && at < end))).toEqual(
        [],
      );
      expect(message.encodedTerms.flatMap(({ symbols }) => symbols)).toHaveLength(positions.length);
      expect(message.encodedTerms.every(({ symbols }) => symbols.length > 0)).toBe(true);
      for (const skip of skipped) expect(text.startsWith(skip.text, skip.index)).toBe(true);
    }),
    { numRuns: 1500 },
  );
});

test('every character of the first two planes is sent or reported, unless it is invisible', () => {
  const characters = Array.from({ length: 0x20000 }, (_, point) => String.fromCodePoint(point));
  const text = characters.join(' ');
  const { positions, skipped } = encode(text);
  const starts = new Set([...positions.map(({ start }) => start), ...skipped.map(({ index }) => index)]);
  expect(visibleIndexes(text).filter((at) => !starts.has(at))).toEqual([]);
});

test('pieces of any length add up to the whole', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'ab 12%²*中あ「」<SK>👋\u200b\u0301'), maxLength: 40 });
  fc.assert(
    fc.property(fc.oneof(anyText, awkward), fc.integer({ min: 1, max: 9 }), (text, length) => {
      const pieces = [...encodeInPieces(text, length)];
      const terms = [];
      for (const { message, continuesTerm } of pieces) {
        message.encodedTerms.forEach(({ symbols }, index) =>
          terms.push({ symbols: [...(index === 0 && continuesTerm ? terms.pop().symbols : []), ...symbols] }),
        );
      }
      const whole = encode(text);
      expect(terms).toEqual(whole.message.encodedTerms);
      expect(pieces.flatMap(({ skipped }) => skipped)).toEqual(whole.skipped);
    }),
    { numRuns: 1000 },
  );
});

test('equal Chinese characters share one term', () => {
  expect(new Set(encode('中文'.repeat(100)).message.encodedTerms).size).toBe(2);
});
