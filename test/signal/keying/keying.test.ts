import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { WORDS } from '../../../src/practice/word-list.js';
import { IambicKeyer } from '../../../src/signal/keying/iambic.js';
import { KeyingReader } from '../../../src/signal/keying/read-keying.js';
import { keyText, type Hand } from '../../support/band.js';
import { handErrors, readKeyed } from '../../support/hands.js';
import { seededRandom } from '../../support/random.js';

const keyed = (text: string, hand: Hand, from = 0) =>
  keyText(text, hand, seededRandom(text)).map(({ start, end }) => ({ start: start + from, end: end + from }));

describe('iambic paddles', () => {
  // D and H press the dot and dash paddles, d and h release them, and | is a moment when a mark could start.
  test.each([
    ['a held paddle repeats', 'D|||d|', '...', '...'],
    ['a squeeze alternates', 'H|D||dh||', '-.-', '-.-.'],
    ['a squeeze that ends within the first mark', 'D|Hdh||', '.', '.-'],
    ['a tap during a dash is slipped in', 'H|Dd||h||', '-.-', '-.-'],
    ['a tap after the release is remembered', 'H|hDd||', '-.', '-.'],
    ['letting go of one paddle carries on with the other', 'D|H|d||h||', '.---', '.-.-'],
  ])('%s', (_, script, modeA, modeB) => {
    const sent = (['A', 'B'] as const).map((mode) => {
      const keyer = new IambicKeyer(mode);
      const steps = {
        D: () => keyer.press('.'),
        H: () => keyer.press('-'),
        d: () => keyer.release('.'),
        h: () => keyer.release('-'),
        '|': () => keyer.next(),
      };
      return [...script].map((step) => steps[step]()).join('');
    });
    expect(sent).toEqual([modeA, modeB]);
  });
});

describe('the straight key', () => {
  test.each([5, 9, 20, 35])('reads a first word at %d WPM, whatever is expected', (wpm) => {
    for (const word of ['SOS', 'PARIS', 'HI', 'MOM', 'TEST', '73']) {
      expect([5, 35].map((expected) => readKeyed(keyed(word, { wpm }), expected))).toEqual([word, word]);
    }
  });

  test.each([
    [8, 30],
    [35, 6],
  ])('follows a change from %d to %d WPM within the word', (before, after) => {
    const first = keyed('CQ DE', { wpm: before });
    expect(readKeyed([...first, ...keyed('PARIS', { wpm: after }, first.at(-1).end + 1)])).toBe('CQ DE PARIS');
  });

  test.each([2.5, 4])('errs on at most 3 in 100 letters of a jittery hand with a dash of %d', (ratio) => {
    expect(handErrors(ratio, 'guard', 12)).toBeLessThanOrEqual(3);
  });

  test('reads every word of the drill on its own', () => {
    expect(WORDS.filter((word) => readKeyed(keyed(word, { wpm: 25 }), 25) !== word)).toEqual([]);
  });

  test('learns a beginner’s wide gaps', () => {
    expect(readKeyed(keyed('HELLO DEAR WORLD', { wpm: 15, overall: 10, jitter: 0.05 }))).toBe('HELLO DEAR WORLD');
  });

  test('passes over contact bounce', () => {
    const bouncing = keyed('SOS', { wpm: 15 }).flatMap(({ start, end }) => [
      { start, end: end - 0.006 },
      { start: end - 0.003, end },
    ]);
    expect(readKeyed([{ start: 0.2, end: 0.203 }, ...bouncing])).toBe('SOS');
  });
});

test('a keyer’s marks are never read at another speed', () => {
  const reader = new KeyingReader(15, true);
  for (const mark of keyed('TTT', { wpm: 15 })) reader.add(mark);
  expect(decode(reader.message).text).toBe('TTT');
});
