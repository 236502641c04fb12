import { expect, test } from 'vitest';
import {
  durationScores,
  estimateTiming,
  speedOf,
  weightedTiming,
  weightOf,
} from '../../../../src/signal/reading/timing/timing-model.js';
import { durations, lettersOf, PARIS, TIMING } from '../synthetic.js';

const TEXT = Array(4).fill(PARIS).join(' / ');
const near = (frames: number) => expect.closeTo(frames, 0);

test('standard timing has the proportions 1, 3 and 7', () => {
  expect(TIMING).toMatchObject({ dot: 12, dash: 36, markGap: 12, letterGap: 36, wordGap: near(84) });
});

test('keying weight moves time from the gaps to the marks, and leaves the speed alone', () => {
  const heavy = weightedTiming(18, 6, 0.1);
  expect(heavy).toMatchObject({ dash: 42, letterGap: 30, wordGap: 78 });
  expect([weightOf(heavy), speedOf(heavy)]).toEqual([0.5, 20]);
});

test('follows a change of speed', () => {
  const timing = estimateTiming(lettersOf(TEXT, durations(16)), TIMING);
  expect(timing).toMatchObject({ dot: 16, dash: 48, markGap: 16, letterGap: near(48), wordGap: near(112) });
});

test('learns long dashes and Farnsworth gaps', () => {
  const timing = estimateTiming(lettersOf(TEXT, { dash: 48, letterGap: 90, wordGap: 210 }), TIMING);
  expect(timing).toMatchObject({ dot: near(12), dash: near(47.5), letterGap: near(90), wordGap: near(210) });
});

test('is hardly moved by one mark that is ten times too long', () => {
  const letters = [...lettersOf(TEXT), ...lettersOf('-', { start: 2460, dash: 360 })];
  expect(estimateTiming(letters, TIMING).dash).toBeLessThan(37);
});

test('keeps the previous timing without letters, and assumes standard dashes if it has seen none', () => {
  expect(estimateTiming([], TIMING)).toBe(TIMING);
  expect(estimateTiming(lettersOf('....', durations(10)), TIMING).dash).toBe(30);
});

test('limits a dash to five dots, unless the sender has its own proportions', () => {
  const letters = lettersOf(TEXT, { dash: 96 });
  const limited = estimateTiming(letters, TIMING);
  expect(limited.dash).toBeCloseTo(5 * limited.dot);
  expect(estimateTiming(letters, { ...TIMING, dash: 96, hasOwnProportions: true }).dash).toBe(96);
});

test('scores the nominal duration highest, and never above 0', () => {
  const { dash } = durationScores(TIMING, 1);
  expect(dash(36)).toBeGreaterThan(Math.max(dash(33), dash(39)));
  expect(durationScores({ ...TIMING, spread: 0.02 }, 1).dot(12)).toBe(0);
});
