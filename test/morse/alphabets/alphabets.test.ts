import { expect, test } from 'vitest';
import '../../../src/morse/alphabets/telegraph/books.js';
import { decode } from '../../../src/morse/decoding/decode.js';
import { adviseOn } from '../../../src/morse/encoding/advice.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { findSubstitutions } from '../../../src/morse/encoding/substitutions.js';

test.each([
  ['Köln, Zürich, Besançon, à côté', 'international', 'KÖLN, ZÜRICH, BESANÇON, À COTÉ'],
  ['Rødgrød på Ærø', 'danish'],
  ['Skåne är grönt', 'swedish'],
  ['Zażółć gęślą jaźń'.normalize('NFD'), 'polish'],
  ['Šuma i kuća', 'croatian'],
  ['Eĥoŝanĝo ĉiuĵaŭde', 'esperanto'],
  ['Canción de mamá, señor', 'spanish'],
  ['我爱你', 'chinese'],
  ['你好，世界。', 'chinese'],
  ['2024年3月 OK', 'chinese'],
  ['他生于1998年，电话是12345678。你呢？', 'chinese'],
  ['北京(2008)奥运会', 'chinese'],
  ['圆周率是3.1416', 'chinese'],
  ['「はい」といいました。', 'wabun', '（ハイ）トイイマシタ。'],
  ['愛國', 'taiwanese'],
])('%s is %s, and reads back in it', (text, alphabet, expected = text.normalize().toUpperCase()) => {
  const sent = encode(text);
  expect(sent).toMatchObject({ alphabet, skipped: [] });
  expect(decode(sent.message, { alphabet }).text).toBe(expected);
});

test('a number is bracketed in Chinese, and not in Japanese', () => {
  const sent = (text: string) => encode(text).positions.map(({ letter }) => letter);
  expect(sent('2024年').slice(0, 6).join('')).toBe('(2024)');
  expect(sent('2024年に').join('')).toBe('2024ニ');
});

test.each([
  ['「はい」といいました。', ['「（', '」）']],
  ['おわり」、『ほん』', ['」。', '『（', '』）']],
  ['你好、《世界》。', ['、，', '《(', '》)']],
  ['おはよう、（みなさん）。', []],
  ['“Hello”, world.', []],
])('in %s, the signs that read back as others are %j', (text, expected) => {
  const found = [...findSubstitutions(text, 'auto')];
  expect(found.map(({ index, readAs }) => text[index] + readAs)).toEqual(expected);
  const { message, alphabet } = encode(text);
  for (const { readAs } of found) expect(decode(message, { alphabet }).text).toContain(readAs);
});

test('a callsign is not Danish', () => expect(encode('WØAW').alphabet).toBe('international'));

test('plain letters drop a language’s own accents too', () => {
  expect(decode(encode('Ærø', { alphabet: 'danish', plainLetters: true }).message).text).toBe('AERO');
});

test.each([
  ['chinese', 7078],
  ['taiwanese', 9026],
])('every code of the %s book reads as a character that is sent as one', (alphabet, size) => {
  const groups = Array.from({ length: 10_000 }, (_, code) => String(code).padStart(4, '0')).join(' ');
  const characters = decode(encode(groups).message, { alphabet }).text.replace(/[\d ]/g, '');
  expect([...characters]).toHaveLength(size);
  expect(decode(encode(characters, { alphabet }).message, { alphabet }).text).toBe(characters);
});

test('each digit of a group knows its character, both ways', () => {
  const { positions, message } = encode('a中');
  const expected = [['A', undefined], ...[...'0022'].map((digit) => [digit, '中'])];
  for (const found of [positions, decode(message, { alphabet: 'chinese' }).positions]) {
    expect(found.map(({ letter, character }) => [letter, character])).toEqual(expected);
  }
});

test.each([
  ['नमस्ते', /^Devanagari script has no Morse code\. Write the words in Latin letters/],
  ['東京へ', /Write them in kana/],
  ['𪚥', /pinyin/],
  ['ᚠ', /Latin letters/],
])('%s gets advice', (text, advice) => expect(adviseOn(encode(text).skipped, text)).toMatch(advice));

test('an emoji gets none', () => expect(adviseOn(encode('👋').skipped, '👋')).toBeUndefined());
