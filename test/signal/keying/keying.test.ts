import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { WORDS } from '../../../src/practice/word-list.js';
import { IambicKeyer } from '../../../src/signal/keying/iambic.js';
import { KeyingReader } from '../../../src/signal/keying/keying-reader.js';
import { keyText, type Hand } from '../../support/band.js';
import { BEGINNER, keyAsBeginner } from '../../support/beginner.js';
import { beginnerErrors, practisedErrors, readKeyed } from '../../support/keying-errors.js';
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

  test.each([2.5, 4])('errs on at most 3 in 100 letters of a jittery sender with a dash of %d', (ratio) => {
    expect(practisedErrors(ratio, 'guard', 12)).toBeLessThanOrEqual(3);
  });

  test('reads every word of the drill on its own', () => {
    expect(WORDS.filter((word) => readKeyed(keyed(word, { wpm: 25 }), 25) !== word)).toEqual([]);
  });

  test('learns a beginner’s wide gaps', () => {
    expect(readKeyed(keyed('HELLO DEAR WORLD', { wpm: 15, overall: 10, jitter: 0.05 }))).toBe('HELLO DEAR WORLD');
  });

  test('tells very long letter gaps from longer word gaps, and keeps single letters apart', () => {
    const gaps = { letter: 16, word: 40 };
    expect(readKeyed(keyed('HELLO DEAR WORLD', { wpm: 18, gaps, jitter: 0.1 }))).toBe('HELLO DEAR WORLD');
    expect(readKeyed(keyed('K M R S U A P L', { wpm: 18, gaps, jitter: 0.1 }))).toBe('K M R S U A P L');
  });

  test('passes over contact bounce', () => {
    const bouncing = keyed('SOS', { wpm: 15 }).flatMap(({ start, end }) => [
      { start, end: end - 0.006 },
      { start: end - 0.003, end },
    ]);
    expect(readKeyed([{ start: 0.2, end: 0.203 }, ...bouncing])).toBe('SOS');
  });
});

describe('a beginner’s long gaps', () => {
  test.each([5, 15, 40])('are not taken for the ends of letters, when %d WPM is expected', (expected) => {
    for (const text of ['SOS', 'KMK', 'MMM', 'PARIS', 'TEA', 'ME', 'HELLO WORLD']) {
      expect(readKeyed(keyAsBeginner(text, BEGINNER), expected)).toBe(text);
    }
  });

  test('cost at most 3 in 100 letters, over many slow and uneven senders', () => {
    expect(beginnerErrors('guard', 12)).toBeLessThanOrEqual(3);
  });

  test('are followed on paddles too', () => {
    expect(readKeyed(keyAsBeginner('PARIS', { ...BEGINNER, dot: 0.08, dash: 0.24 }), 15, true)).toBe('PARIS');
  });

  test('are remembered from one word of a drill to the next', () => {
    const reader = new KeyingReader(15);
    for (const word of ['PARIS', 'M', 'S']) {
      for (const mark of keyAsBeginner(word, { ...BEGINNER, markGap: 0.33, letterGap: 1.3 })) reader.add(mark);
      reader.endWord(15, false);
    }
    expect(decode(reader.message).text).toBe('PARIS M S');
  });

  test('are forgotten when a practised sender takes over', () => {
    const first = keyAsBeginner('THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG', BEGINNER);
    const second = keyed('CQ TEST', { wpm: 12 }, first.at(-1).end + 3);
    expect(readKeyed([...first, ...second])).toMatch(/^THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG CQ ?TEST$/);
  });

  test('are not imagined in well-timed E’s and T’s', () => {
    for (const text of ['EEE', 'TEE', 'TEETH', 'E E E']) expect(readKeyed(keyed(text, { wpm: 15 }))).toBe(text);
  });
});

test('a keyer’s marks are never read at another speed', () => {
  const reader = new KeyingReader(15, true);
  for (const mark of keyed('TTT', { wpm: 15 })) reader.add(mark);
  expect(decode(reader.message).text).toBe('TTT');
});
