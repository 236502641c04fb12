import { expect, test } from 'vitest';
import { measureHand } from '../../src/practice/hand.js';
import { KeyingReader } from '../../src/signal/keying/read-keying.js';
import { keyText, type Hand } from '../support/band.js';
import { seededRandom } from '../support/random.js';

const keyed = (text: string, hand: Hand, from = 0) =>
  keyText(text, hand, seededRandom(text)).map(({ start, end }) => ({ start: start + from, end: end + from }));

test('a hand is measured against the ideal', () => {
  const reader = new KeyingReader(15);
  for (const mark of keyed('AN EEL', { wpm: 12, dashRatio: 3.5 })) reader.add(mark);
  const { wpm, dashRatio, kinds, histogram } = measureHand(reader.elements);
  expect([wpm, dashRatio]).toEqual([expect.closeTo((12 * 21) / 22.5, 6), expect.closeTo(3.5, 6)]);
  expect(kinds.map(({ count }) => count)).toEqual([7, 3, 5, 3, 1]);
  expect(histogram.marks.filter(Boolean)).toEqual([7, 3]);
  expect(measureHand([])).toBeUndefined();
});
