import { expect, test } from 'vitest';
import {
  logNormal,
  maxBy,
  otsuSeparability,
  prefixSums,
  quantile,
  standardDeviation,
  sumOf,
} from '../../../src/signal/reading/statistics.js';

test('quantile sorts by number, and leaves its input alone', () => {
  const values = [10, 9, 100, 1];
  expect([0, 0.25, 0.5, 1].map((share) => quantile(values, share))).toEqual([1, 9, 10, 100]);
  expect(values).toEqual([10, 9, 100, 1]);
});

test('maxBy gives the first of the best items, even if no score is usable', () => {
  expect(maxBy(['a', 'bb', 'cc'], ({ length }) => length)).toBe('bb');
  expect(maxBy(['a', 'b'], () => NaN)).toBe('a');
});

test('prefixSums starts at 0 and ends with the total', () => {
  expect([...prefixSums([3, -1, 4])]).toEqual([0, 3, 2, 6]);
});

test('standardDeviation divides by the count', () => {
  expect(standardDeviation([2, 4, 4, 4, 5, 5, 7, 9])).toBe(2);
});

test('logNormal has half of its probability on each side of the median', () => {
  const probability = (from: number, to: number) => {
    const midpoints = Array.from({ length: 10 * (to - from) }, (_, index) => from + (index + 0.5) / 10);
    return sumOf(midpoints, (value) => logNormal(value, 12, 0.3) / 10);
  };
  expect([probability(0, 12), probability(12, 100)]).toEqual([expect.closeTo(0.5, 3), expect.closeTo(0.5, 3)]);
});

test('otsuSeparability is 1 for two levels, and 3/4 for a uniform distribution', () => {
  expect(otsuSeparability([5, 1, 1, 5, 1])).toBeCloseTo(1);
  expect(otsuSeparability(Array.from({ length: 100 }, (_, index) => index))).toBeCloseTo(0.75);
});
