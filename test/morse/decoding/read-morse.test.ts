import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, decodeTyped } from '../../../src/morse/decoding/decode.js';
import international from '../../../src/morse/alphabets/tables/international.js';
import { isAllMorse, looksLikeMorse } from '../../../src/morse/decoding/looks-like-morse.js';
import { readMorse } from '../../../src/morse/decoding/read-morse.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { morseOf } from '../../support/riddles.js';

const LONG = 'THE FERRY LEAVES TOMORROW MORNING WITHOUT ITS PASSENGERS AND RETURNS AT SIX';
const wrap = (morse: string, width: number) => morse.replace(new RegExp(`(.{1,${width}})(?: |$)`, 'g'), '$1\n');

test.each([
  ['slashes, with a space after each', '.../ ---/ ...', 'SOS', ['slash-ends-letter']],
  ['spaced slashes, doubled between words', '--. / --- // -. / --- / .--', 'GO NOW', ['slash-ends-letter']],
  ['bars for letters and slashes for words', '--.|--- / -.|---|.--', 'GO NOW', ['slash-ends-letter']],
  [
    'slashes for letters and spaces for words',
    '--./--- -./---/.--',
    'GO NOW',
    ['slash-ends-letter', 'space-ends-word'],
  ],
  ['a bare slash between words', '--. ---/-. --- .--', 'GO NOW', []],
  ['a scout’s card of two lines', '--./---/\n-./---/.--//', 'GO NOW', ['slash-ends-letter']],
  ['commas', '...,---,...', 'SOS', ['comma-ends-letter']],
  ['a comma among spaces', '--. ---, -. --- .--', 'GO NOW', ['comma-ends-word']],
  ['a row of a spreadsheet', '...\t---\t...', 'SOS', ['wide-space-ends-letter']],
  ['a tab among spaces', '.- -\t-...', 'AT B', []],
  ['two spaces by a slip', '--.  --- / -. --- .--', 'GO NOW', []],
  ['two and four spaces', '--.  ---    -.  ---  .--', 'GO NOW', []],
  ['a letter a line, with a slash between words', '--.\n---\n/\n-.\n---', 'GO NO', ['line-ends-letter']],
  ['spaced marks, a letter a line', '- - .\n- - -\n\n- .', 'GO N', ['spaced-marks', 'line-ends-letter']],
  [
    'two long messages',
    `${morseOf('MEET ME AT THE OLD STONE BRIDGE')}\n${morseOf('COME ALONE')}`,
    'MEET ME AT THE OLD STONE BRIDGE COME ALONE',
    ['line-ends-word'],
  ],
  ['wider blocks', '██  ██████      ██████  ██', 'AN', ['marks-to-scale', 'spaced-marks']],
  ['one letter in blocks', '▄ ▄▄▄', 'A', ['marks-to-scale', 'spaced-marks']],
  ['blocks as dots beside dashes', '▄▄▄ --- ▄▄▄', 'SOS', []],
  ['syllables run together', 'dididit dahdahdah dididit', 'SOS', ['spoken-marks']],
  ['words with hyphens and slashes', 'dash-dash-dot dash-dash-dash / dash-dot', 'GO N', ['spoken-marks']],
  ['a spoken letter a line', 'dot dash\ndash dot', 'AN', ['spoken-marks', 'spaced-marks', 'line-ends-letter']],
  ['a sentence that names the marks', 'Each dot and dash counts: ... --- ...', 'SOS', []],
  ['italics', '_... --- ..._', 'SOS', ['not-marks']],
  ['each word in bold', '**--. ---** / **-. --- .--**', 'GO NOW', ['not-marks']],
  ['stars as the only dots', '*** --- ***', 'SOS', []],
  ['bullets', '* --. ---\n* -. --- .--', 'GO NOW', ['not-marks']],
  ['a title with a rule', 'Clue no. 3\n----------\n... --- ...', 'SOS', ['not-marks']],
  [
    'hyphens, dashes and an address in the words',
    'Well... a so-so clue - see https://a.example/b: ... --- ...',
    'SOS',
    ['not-marks'],
  ],
  ['a label with no space', 'code:.- -...', 'AB', []],
  ['a letter as the gap', '...x---x...', 'SOS', []],
  ['an emoji between words', '.... .. 😀 - ....', 'HI TH', []],
  ['tags and entities', '.... ..<br>-&nbsp;<b>....</b>', 'HI TH', []],
  ['Markdown’s escapes', '\\- .... . / \\-.-. .\\- \\-', 'THE CAT', []],
  ['a quoted mail', '> --. ---\n> -. --- .--', 'GO NOW', []],
  ['braces after a word', '..-. / { --. --- } / -.', 'F {GO} N', []],
])('%s', (_, morse, text, guesses) => {
  const decoding = decode(morse);
  expect(decoding.text).toBe(text);
  expect(decoding.guesses.map(({ kind }) => kind)).toEqual(guesses);
});

test.each([60, 64, 72, 76, 80, 100])('lines that were wrapped at %i columns', (width) => {
  expect(decode(wrap(morseOf(LONG), width)).text).toBe(LONG);
  expect(decode(wrap(morseOf(LONG), width).replaceAll('\n', '\r\n')).text).toBe(LONG);
});

describe.each([
  ['plain', {}],
  ['typeset', { dot: '·', dash: '−' }],
  ['lines', { termSeparator: '\n' }],
])('in the %s notation', (_, notation) => {
  // Single marks and single letters are what other writers' habits could be mistaken for.
  const wordsOf = (letters: string, maxLength: number) =>
    fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength }), { minLength: 1, maxLength: 8 });
  const ALL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,?/=ÖÉ';

  test('all that Sidetone writes reads back as it was meant, with no guess', () => {
    fc.assert(
      fc.property(fc.oneof(wordsOf('ET', 4), wordsOf(ALL, 1), wordsOf(ALL, 6), wordsOf(ALL, 18)), (words) => {
        const text = words.join(' ');
        expect(decode(morseOf(text, notation))).toMatchObject({ text, message: encode(text).message, guesses: [] });
      }),
      { numRuns: 1000 },
    );
  });
});

test('Morse that is typed a key at a time keeps the meaning that it had', () => {
  const keys = fc.array(fc.constantFrom('.', '.', '-', '-', ' ', ' ', '/', ' / ', '\n', '—', '…', ','), {
    maxLength: 30,
  });
  fc.assert(
    fc.property(keys, (typed) => {
      let [input, conventions, settled] = ['', {}, ''];
      for (const key of typed.join('')) {
        const reading = readMorse((input += key), conventions);
        const { text, positions } = decodeTyped(input, reading, international);
        expect(text.slice(0, settled.length)).toBe(settled);
        // The last letter may still grow.
        settled = text.slice(0, text.length - (positions.at(-1)?.letter.length ?? 0));
        ({ conventions } = reading);
        if (reading.isByShape) expect(decode(input).text).toBe(text);
      }
    }),
    { numRuns: 1000 },
  );
});

test('Morse is told from text', () => {
  expect(['... --- ...', '.-', '… —- …', '・ー ー', 'ㆍㅡ ㅡ'].filter(isAllMorse)).toHaveLength(5);
  expect(['', '...', '-', 'a .- -', '1. -', '?. -', '中文'].filter(isAllMorse)).toEqual([]);
  const withALittleElse = [
    'Clue 3\n--. --- / -. --- .--',
    '1. --. ---\n2. -. --- .--',
    '**... --- ...**',
    'di-dah dah-dit dah',
  ];
  expect(withALittleElse.filter(looksLikeMorse)).toEqual(withALittleElse);
  const texts = [
    'Wait... what --- no...',
    '| a | b |\n|---|---|\n| 1.5 | - |',
    'SOS is ... --- ... in Morse, as every child was once taught at school.',
    '- a\n- b\n- c.',
  ];
  expect(texts.filter(looksLikeMorse)).toEqual([]);
});
