import { expect, test } from 'vitest';
import {
  estimateSpacing,
  gapDensities,
  isWordGap,
  standardSpacing,
} from '../../../../src/signal/reading/timing/spacing.js';

test('a gap is a word gap exactly where that is the more probable component', () => {
  const spacing = standardSpacing(36, 0.25);
  for (let gap = 30; gap < 100; gap++) {
    const [letter, word] = gapDensities(gap, spacing, spacing.gapSpread);
    expect(isWordGap(gap, spacing), `${gap} frames`).toBe(word > letter);
  }
});

test('the prior decides a gap that lies between the two kinds', () => {
  expect([0.1, 0.9].map((prior) => isWordGap(55, standardSpacing(36, 0.25), prior))).toEqual([false, true]);
});

test.each([
  ['standard', 36, 84],
  ['Farnsworth', 120, 280],
  ['hurried', 36, 56],
])('separates %s gaps, in spite of a long pause', (_, letter, word) => {
  const gaps = [
    ...Array(4)
      .fill([letter - 1, letter, letter + 1, word])
      .flat(),
    2000,
  ];
  const { spacing } = estimateSpacing(gaps, 36);
  expect(spacing.letterGap / letter).toBeCloseTo(1, 1);
  expect(spacing.wordGap / word).toBeCloseTo(1, 1);
  expect([isWordGap(letter + 1, spacing), isWordGap(word, spacing)]).toEqual([false, true]);
});

test('takes gaps that are all seven units for word gaps, but is not sure of it', () => {
  const { spacing, margin } = estimateSpacing([84, 84, 84], 36);
  expect([isWordGap(84, spacing), margin]).toEqual([true, 0]);
});
