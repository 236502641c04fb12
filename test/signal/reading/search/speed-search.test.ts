import { expect, test } from 'vitest';
import { searchAllSpeeds } from '../../../../src/signal/reading/search/speed-search.js';
import { speedOf, weightOf } from '../../../../src/signal/reading/timing/timing-model.js';
import { codesOf, durations, lettersOf, likelihoodOf, PARIS, wholeOf } from '../synthetic.js';

function decode(morse: string, changes = {}) {
  const likelihood = likelihoodOf(lettersOf(morse, changes));
  return searchAllSpeeds(likelihood, wholeOf(likelihood));
}

test.each([6, 20, 48])('finds a speed of %d WPM', (wpm) => {
  const { reading } = decode(PARIS, durations(240 / wpm));
  expect(codesOf(reading.letters)).toBe(PARIS);
  expect(speedOf(reading.timing)).toBeCloseTo(wpm, 1);
});

test('reports a small margin for S, which could be a faster TTT, and a large one for a word', () => {
  expect(decode('...').margin).toBeLessThan(15);
  expect(decode(PARIS).margin).toBeGreaterThan(15);
});

test('decodes very light keying', () => {
  const { reading } = decode(PARIS, { dot: 5, dash: 29, markGap: 19, letterGap: 43 });
  expect(codesOf(reading.letters)).toBe(PARIS);
  expect(weightOf(reading.timing)).toBeCloseTo(-7 / 12, 1);
});
