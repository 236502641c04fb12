import { expect, test } from 'vitest';
import { FrameLikelihood } from '../../../../src/signal/reading/frame-likelihood.js';
import { ANY_CODE } from '../../../../src/signal/reading/search/code-tree.js';
import { viterbiSearch } from '../../../../src/signal/reading/search/viterbi.js';
import { SPREADS, standardTiming } from '../../../../src/signal/reading/timing/timing-model.js';
import { seededRandom } from '../../../support/random.js';
import {
  codesOf,
  durations,
  frameLlrsOf,
  lettersOf,
  likelihoodOf,
  PARIS,
  TIMING,
  TREE,
  wholeOf,
} from '../synthetic.js';

function decode(llrs: Float64Array, timing = TIMING, tree = TREE) {
  const likelihood = new FrameLikelihood(llrs, 3);
  return viterbiSearch(likelihood, wholeOf(likelihood), timing, tree);
}

test.each([5, 20, 60])('finds every edge of a clean signal at %d WPM, even between grid points', (wpm) => {
  const letters = lettersOf(`${PARIS} / -.-`, { ...durations(240 / wpm), start: 61 });
  expect(decode(frameLlrsOf(letters), standardTiming(wpm, SPREADS.keyer)).letters).toEqual(letters);
});

test.each([0, 500])('finds nothing in %d frames of silence, and scores that 0', (frames) => {
  expect(decode(new Float64Array(frames).fill(-3))).toMatchObject({ letters: [], score: 0 });
});

test('decodes through noise that gives a fifth of the frames the wrong sign', () => {
  const random = seededRandom('viterbi');
  const clean = frameLlrsOf(lettersOf(PARIS), 1.2);
  // A Gaussian LLR has a variance of twice its mean.
  const noisy = clean.map((llr) => llr + Math.sqrt(2.4) * random.gauss());
  expect(noisy.filter((llr, frame) => llr * clean[frame] < 0).length / clean.length).toBeGreaterThan(0.19);
  expect(codesOf(decode(noisy).letters)).toBe(PARIS);
});

test('bridges a short dropout in a dash, and ignores a click in a gap', () => {
  const letters = lettersOf('-.- / -.-');
  const llrs = frameLlrsOf(letters);
  llrs.fill(-3, letters[0].start + 16, letters[0].start + 19);
  llrs.fill(3, letters[0].end + 40, letters[0].end + 42);
  expect(decode(llrs).letters).toEqual(letters);
});

test('continues after a pause of any length', () => {
  const letters = lettersOf('.- / -.', { wordGap: 3000 });
  expect(decode(frameLlrsOf(letters)).letters).toEqual(letters);
});

test('reads only the given span, and keeps the frame numbers of the whole signal', () => {
  const letters = lettersOf(PARIS);
  const span = { start: letters[1].start - 10, end: letters[2].end + 10 };
  expect(viterbiSearch(likelihoodOf(letters), span, TIMING, TREE).letters).toEqual(letters.slice(1, 3));
});

test('keeps a clear code that the alphabet does not define', () => {
  expect(codesOf(decode(frameLlrsOf(lettersOf('--.--.--'))).letters)).toBe('--.--.--');
});

test('lets the alphabet decide a gap that could be of either kind', () => {
  const llrs = frameLlrsOf(lettersOf('--.- -.--', { letterGap: 18 }));
  const timing = standardTiming(20, SPREADS.hand);
  expect(codesOf(decode(llrs, timing, ANY_CODE).letters)).toBe('--.--.--');
  expect(codesOf(decode(llrs, timing, TREE).letters)).toBe('--.- -.--');
});

test('adds the LLR of the marks to the score', () => {
  const scoreAt = (strength: number) => decode(frameLlrsOf(lettersOf('.-'), strength)).score;
  expect(scoreAt(4) - scoreAt(3)).toBeCloseTo(12 + 36);
});
