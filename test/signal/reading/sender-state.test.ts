import { expect, test } from 'vitest';
import { DECISION_DELAYS } from '../../../src/signal/reading/commit-rules.js';
import { FrameLikelihood } from '../../../src/signal/reading/frame-likelihood.js';
import { FRAME_RATE } from '../../../src/signal/reading/likelihood.js';
import { SenderState } from '../../../src/signal/reading/sender-state.js';
import { speedOf } from '../../../src/signal/reading/timing/timing-model.js';
import type { SymbolUpdate } from '../../../src/signal/reading/word-segmenter.js';
import { durations, frameLlrsOf, lettersOf, morseOf, PARIS, TREE } from './synthetic.js';

const TEXT = Array(3).fill(PARIS).join(' / ');
const PASS_FRAMES = FRAME_RATE / 2;

/** Runs a pass every half second, as the audio decoder does. */
function stream(letters: ReturnType<typeof lettersOf>, { strength = 3, tail = 100, mustWait = false } = {}) {
  const llrs = frameLlrsOf(letters, strength, tail);
  const sender = new SenderState(0, TREE);

  function runPass(now: number): SymbolUpdate {
    const start = sender.windowStart(now);
    const pass = sender.beginPass({ start, end: now }, now >= llrs.length);
    const likelihood = new FrameLikelihood(llrs.subarray(start, now), strength);
    const estimate = sender.estimate(pass, likelihood, { maxWpm: 75 });
    if (estimate.reading.letters.length === 0) return sender.flush();
    const timing = sender.updateTiming(pass, estimate.reading, likelihood);
    const fitted = { ...estimate, likelihood, timing };
    const { letters } = sender.read(pass, fitted);
    sender.acceptLetters(pass, letters);
    const update = sender.commit(pass, fitted, letters, { mustWait: () => mustWait });
    return typeof update === 'string' ? sender.restartAt(sender.committedUntil, () => runPass(now)) : update;
  }

  const passes = Array.from({ length: Math.ceil(llrs.length / PASS_FRAMES) }, (_, index) => {
    const now = Math.min(llrs.length, (index + 1) * PASS_FRAMES);
    return { now, ...runPass(now) };
  });
  const firstCommit = passes.find(({ committed }) => committed.length > 0).now;
  return { sender, passes, firstCommit, morse: morseOf(passes.flatMap(({ committed }) => committed)) };
}

test('commits each letter exactly once, and leaves nothing tentative at the end', () => {
  const { morse, passes } = stream(lettersOf(TEXT));
  expect(morse).toBe(TEXT);
  expect(passes.at(-1).tentative).toEqual([]);
});

test('shows letters as tentative first, and commits them only after the decision delay', () => {
  const { passes, firstCommit } = stream(lettersOf(TEXT));
  expect(passes.find(({ tentative }) => tentative.length > 0).now).toBeLessThan(firstCommit);
  const delays = passes.slice(0, -1).flatMap(({ now, committed }) => committed.map(({ end }) => now - end));
  expect(delays.length).toBeGreaterThan(10);
  expect(Math.min(...delays)).toBeGreaterThanOrEqual(36 + DECISION_DELAYS.strong.lag);
});

test('waits longer in a weak signal', () => {
  const [strong, weak] = [3, 1].map((strength) => stream(lettersOf(TEXT), { strength }));
  expect(weak.morse).toBe(TEXT);
  expect(weak.firstCommit).toBeGreaterThan(strong.firstCommit);
});

test('commits a message that is too short to be sure of after four seconds of silence', () => {
  const letters = lettersOf('-.-');
  const { morse, firstCommit } = stream(letters, { tail: 7 * FRAME_RATE });
  expect(morse).toBe('-.-');
  expect(firstCommit).toBe(Math.ceil((letters[0].end + 4 * FRAME_RATE) / PASS_FRAMES) * PASS_FRAMES);
});

test('waits when it is told to, but for no more than twelve seconds', () => {
  const { morse, firstCommit } = stream(lettersOf(`${TEXT} / ${TEXT}`), { mustWait: true });
  expect(morse).toBe(`${TEXT} / ${TEXT}`);
  expect(firstCommit).toBe(12.5 * FRAME_RATE);
});

test('starts again when a sender with another speed takes over', () => {
  const first = lettersOf(TEXT);
  const { morse, sender } = stream([...first, ...lettersOf(TEXT, { ...durations(6), start: first.at(-1).end + 300 })]);
  expect(morse).toBe(`${TEXT} / ${TEXT}`);
  expect(speedOf(sender.timing)).toBeCloseTo(40, 0);
});
