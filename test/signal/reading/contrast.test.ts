import { expect, test } from 'vitest';
import { KeyingContrast } from '../../../src/signal/reading/contrast.js';
import { frameLlrsOf, lettersOf, PARIS, TIMING } from './synthetic.js';

const letters = lettersOf(PARIS);
const contrastOf = (on: number, off: number) =>
  new KeyingContrast(frameLlrsOf(letters).map((llr) => (llr > 0 ? on : off)));

test('scores the true reading above a partial one, and an empty one 0', () => {
  const [whole, part, empty] = [5, 3, 0].map((count) =>
    contrastOf(20, 1).scoreReading(letters.slice(0, count), TIMING),
  );
  expect(whole).toBeGreaterThan(Math.max(part, 0));
  expect(empty).toBe(0);
});

test('scores each letter above 0 in keyed power, and below 0 in constant power', () => {
  expect(Math.min(...contrastOf(20, 1).scoreLetters(letters, TIMING))).toBeGreaterThan(0);
  expect(Math.max(...contrastOf(1, 1).scoreLetters(letters, TIMING))).toBeLessThan(0);
});

test('does not depend on the overall level, and caps the score of digital silence', () => {
  const scoreOf = (on: number, off: number) => contrastOf(on, off).scoreReading(letters, TIMING);
  expect(scoreOf(2000, 100)).toBeCloseTo(scoreOf(20, 1));
  expect(scoreOf(300, 0)).toBeCloseTo(scoreOf(300, 1));
});
