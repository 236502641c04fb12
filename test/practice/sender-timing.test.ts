import { expect, test } from 'vitest';
import { findMainTimingFault } from '../../src/practice/timing-faults.js';
import { measureSenderTiming } from '../../src/practice/sender-timing.js';
import { KeyingReader } from '../../src/signal/keying/keying-reader.js';
import { keyText, type Hand } from '../support/band.js';
import { BEGINNER, keyAsBeginner, type Beginner } from '../support/beginner.js';
import { seededRandom } from '../support/random.js';

const keyed = (text: string, hand: Hand, from = 0) =>
  keyText(text, hand, seededRandom(text)).map(({ start, end }) => ({ start: start + from, end: end + from }));

test('a sender’s timing is measured against the ideal', () => {
  const reader = new KeyingReader(15);
  for (const mark of keyed('AN EEL', { wpm: 12, dashRatio: 3.5 })) reader.add(mark);
  const { wpm, dashRatio, kinds, histogram } = measureSenderTiming(reader.elements);
  expect([wpm, dashRatio]).toEqual([expect.closeTo((12 * 21) / 22.5, 6), expect.closeTo(3.5, 6)]);
  expect(kinds.map(({ count }) => count)).toEqual([7, 3, 5, 3, 1]);
  expect(histogram.marks.filter(Boolean)).toEqual([7, 3]);
  expect(measureSenderTiming([])).toBeUndefined();
});

function timingOf(text: string, lengths: Beginner) {
  const reader = new KeyingReader(15);
  for (const mark of keyAsBeginner(text, lengths)) reader.add(mark);
  return measureSenderTiming(reader.elements);
}

test('a beginner’s gaps are reported as long, and the marks as nearly right', () => {
  const { kinds } = timingOf('PARIS', { ...BEGINNER, letterGap: 1.4 });
  expect(kinds.map(({ kind, mean }) => `${kind} ${Math.round(mean)}`)).toEqual([
    'dot 1',
    'dash 3',
    'markGap 2',
    'letterGap 12',
  ]);
});

const EVEN: Beginner = { dot: 0.1, dash: 0.3, markGap: 0.1, letterGap: 0.3, wordGap: 0.7, jitter: 0.05 };

test.each([
  [undefined, EVEN],
  ['longMarkGaps', BEGINNER],
  ['shortDashes', { ...EVEN, dash: 0.22 }],
  ['longDashes', { ...EVEN, dash: 0.45 }],
  ['shortLetterGaps', { ...EVEN, letterGap: 0.21 }],
  ['longLetterGaps', { ...EVEN, letterGap: 0.8, wordGap: 2 }],
])('the fault to work on is %s', (fault, lengths) => {
  expect(findMainTimingFault(timingOf('PARIS CODEX', lengths))).toBe(fault);
});

test('one letter is too little to give advice on', () => {
  expect(findMainTimingFault(timingOf('K', BEGINNER))).toBeUndefined();
});
