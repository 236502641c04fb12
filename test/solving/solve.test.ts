import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/morse/decoding/decode.js';
import { solve } from '../../src/solving/solve.js';
import { solveCases } from '../support/cases.js';
import { seededRandom } from '../support/random.js';
import { morseOf, RIDDLES, withoutGaps } from '../support/riddles.js';
import { anyText } from '../support/texts.js';

test.each(solveCases)('$why', ({ input, text, rank }) => {
  expect(
    solve(input)
      .slice(0, rank)
      .map((reading) => reading.text),
  ).toContain(text);
});

const PHRASE = 'LOOK BEHIND THE PAINTING';
const best = (input, options = {}) => solve(input, options)[0];

test.each(Object.entries(RIDDLES))('%s', (kind, hide) => {
  const { text, isClearlyBetter, message, alphabet } = best(hide(PHRASE, seededRandom(kind)));
  expect({ text, isClearlyBetter }).toEqual({ text: PHRASE, isClearlyBetter: true });
  expect(decode(message, { alphabet }).text).toBe(PHRASE);
});

test.each([
  ['000 111 000', 'SOS', ['0 is a dot and 1 a dash']],
  ['---- - -.-- -..-', 'HELP', ['dots and dashes were swapped']],
  [
    'Try this: 0000 0 0100 0100 111, good luck',
    'HELLO',
    ['0 is a dot and 1 a dash', 'the words around it were left out'],
  ],
  ['beep beep beep, boop boop boop, beep beep beep', 'SOS', ['beep is a dot and boop a dash']],
  ['//// / /\\// /\\// \\\\\\', 'HELLO', ['/ is a dot and \\ a dash']],
  ['meowmeowmeow purrpurrpurr meowmeowmeow', 'SOS', ['meow is a dot and purr a dash']],
  [':cat::cat::cat: :dog::dog::dog: :cat::cat::cat:', 'SOS', [':cat: is a dot and :dog: a dash']],
  [
    '100 100 100 100 / 100 100 // 300 / 100 100 100 100 / 100 / 100 300 100 / 100',
    'HI THERE',
    ['100 is a dot and 300 a dash'],
  ],
  ['# # # #   #   # ### # #   # ### # #   ### ### ###', 'HELLO', ['each sign is a unit of time, and # is the tone']],
  ['10 / 00000 01111 / 00111 11100 010101 01111 00111 00011', 'N 51 28.123', ['0 is a dot and 1 a dash']],
  ['100 0 010 / 000 1010 0000 01 1 1100 / 0100 00 0 110 1', 'DER SCHATZ LIEGT', ['0 is a dot and 1 a dash']],
  ['aaaa a aAaa aAaa AAA', 'HELLO', ['a is a dot and A a dash']],
  ['10101000 11101110 11100010 101', 'SOS', ['each sign is a unit of time, and 1 is the tone']],
  ['. . . / - - - / . . .', 'SOS', ['the spaces lie inside letters']],
  ['.... . .-...-.. --- / .-- --- .-. .-.. -..', 'HELLO WORLD', ['some letters had run together']],
  [morseOf('DLROW OLLEH'), 'HELLO WORLD', ['the letters were in reverse order']],
])('%s is %s, and says why', (input, text, steps) => {
  expect(best(input)).toMatchObject({
    text,
    isClearlyBetter: true,
    steps: steps.map((description) => ({ description })),
  });
});

test.each([
  ['ПРИВЕТ МИР', 'russian'],
  ['ПРИВІТ СВІТ', 'ukrainian'],
  ['ΚΑΛΗΜΕΡΑ', 'greek'],
  ['תודה רבה', 'hebrew'],
  ['مرحبا', 'arabic'],
  ['アリガトウ', 'wabun'],
  ['안녕하세요', 'korean'],
  ['สวัสดี', 'thai'],
  ['你好', 'chinese'],
])('%s is found to be %s', (text, alphabet) => {
  expect(best(morseOf(text))).toMatchObject({ text, alphabet, isClearlyBetter: true });
  expect(best(morseOf(text), { alphabet })).toMatchObject({ text, steps: [], isClearlyBetter: false });
});

test.each([
  'Hello world',
  'banana',
  'ha ha haha',
  'no no no',
  '10.10.10.1',
  '1 10 11 100 101',
  '2002 2020',
  '🎂🎂🎉',
  '-='.repeat(20),
  '.-'.repeat(100),
  '1 10 11 100 101 110 111 1000 1001',
])('%s is no riddle', (text) => expect(solve(text).filter(({ isClearlyBetter }) => isClearlyBetter)).toEqual([]));

test.each([
  'CQ CQ DE DL1XYZ K',
  'GUTEN MORGEN',
  'N 51 28.123 W 000 05.456',
  'QZXJ WKVB',
  'LIGHTHOUSE',
  'PASSWORD123',
  'LETMEIN',
  '0007',
  'ASDF JKL; ASDF JKL;',
  'MYDOGSNAME2031',
  '2019-07-21',
  'XD XD XD',
  'HEHEHEHEHE',
  'EEE TTT',
  'F{GO}',
])('the Morse of %s stays first', (text) => {
  const morse = morseOf(text).replace('-.--. --. --- -.--.-', '{ --. --- }');
  expect(best(morse)).toMatchObject({ text, steps: [], isClearlyBetter: false });
});

test('a word that is given is in every reading, even one that the dictionary lacks', () => {
  const input = withoutGaps('LOOK FOR ZORBLAX AT NOON');
  expect(best(input).text).not.toContain('ZORBLAX');
  const texts = solve(input, { words: ['zorblax'] }).map(({ text }) => text);
  expect(texts.slice(0, 3)).toContain('LOOK FOR ZORBLAX AT NOON');
  expect(texts.filter((text) => !text.split(' ').includes('ZORBLAX'))).toEqual([]);
  expect(solve(input, { words: ['00000'] })).toEqual([]);
});

test('a word of one reading is kept at its place in the others', () => {
  const input = withoutGaps('SAVE ME A SEAT');
  const [word] = solve(input, { words: ['SAVE'] })[0].words;
  expect(word).toEqual({ text: 'SAVE', at: 0 });
  const readings = solve(input, { words: [word] });
  expect(readings.length).toBeGreaterThan(3);
  for (const { words } of readings) expect(words).toContainEqual(word);
});

test('limits are named', () => {
  expect(() => solve('. '.repeat(2501))).toThrow(/up to 5,000 characters, not 5,002/);
  expect(() => solve('.', { limit: 0 })).toThrow(/from 1 to 50/);
  expect(() => solve('.', { words: ['a b c d e'] })).toThrow(/Up to 4 words/);
  expect(() => solve('.', { words: ['👋'] })).toThrow(/has no Morse code/);
});

test('no input throws, and every reading is a different text', () => {
  const fewSigns = fc.string({ unit: fc.constantFrom(...'..--  /01x—–\n'), maxLength: 60 });
  fc.assert(
    fc.property(fc.oneof(anyText, fewSigns), (input) => {
      const texts = solve(input).map(({ text }) => text);
      expect(new Set(texts).size).toBe(texts.length);
    }),
    { numRuns: 300 },
  );
});

test('a reading says when its gaps were too many to search for', () => {
  const long = `${PHRASE} `.repeat(30).trim();
  expect(withoutGaps(long).length).toBeGreaterThan(1500);
  expect(best(withoutGaps(long)).isTooLongToSplit).toBe(true);
  expect(best(withoutGaps(long).replaceAll('.', '0').replaceAll('-', '1')).isTooLongToSplit).toBe(true);
  expect(best(morseOf(long.replaceAll(' ', ''))).isTooLongToSplit).toBe(true);
  expect(best('.-.-..'.repeat(300)).isTooLongToSplit).toBe(true);
  expect(best(morseOf(long))).toMatchObject({ text: long, isTooLongToSplit: false });
  expect(best(withoutGaps(PHRASE)).isTooLongToSplit).toBe(false);
});

test.each([
  ['おはようございます。', 'wabun'],
  ['たすけてください。', 'wabun'],
  ['Съешь же ещё этих мягких французских булок, да выпей чаю.', 'russian'],
  ['Зимой озеро покрывается льдом.', 'russian'],
  ['เด็กกำลังเล่นอยู่ในสวน', 'thai'],
  ['我在2024年去了北京。', 'chinese'],
])('the Morse of the sentence %s is offered in %s', (text, alphabet) => {
  expect(best(morseOf(text))).toMatchObject({ alphabet, isClearlyBetter: true });
});

test.each([
  ['0171 2345 6789', 'auto'],
  ['0110100001101001', 'auto'],
  ['2025-04-06T18:22:10Z', 'auto'],
  ['la la la la laaa', 'auto'],
  ['Veni, vidi, vici.', 'auto'],
  ['請把這份文件發給王經理，他下午三點開會要用。', 'taiwanese'],
  ['请把这份文件发给王经理，他下午三点开会要用。', 'chinese'],
])('no other alphabet is offered for %s, read as %s', (text, alphabet) => {
  expect(best(morseOf(text), { alphabet })).toMatchObject({ steps: [], isClearlyBetter: false });
});
