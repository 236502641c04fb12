import { expect, test } from 'vitest';
import { flagDoubtfulLetters } from '../../../src/signal/reading/confidence.js';
import { FrameLikelihood } from '../../../src/signal/reading/frame-likelihood.js';
import { frameLlrsOf, lettersOf, TIMING, TREE } from './synthetic.js';

function doubts(letters: ReturnType<typeof lettersOf>, llrs = frameLlrsOf(letters)) {
  return flagDoubtfulLetters(letters, TIMING, new FrameLikelihood(llrs, 3), TREE).map(({ isDoubtful }) => isDoubtful);
}

const letters = lettersOf('.. / .- / ..');
const { start, end, marks } = letters[1];

test('trusts clean letters', () => {
  expect(doubts(letters)).toEqual([false, false, false]);
});

test.each([
  ['a weak mark', marks[0].start, marks[0].end],
  ['a gap that may hold tone', marks[0].end, marks[1].start],
  ['a possible dot just before it', start - 24, start - 12],
  ['a possible dot just after it', end + 12, end + 24],
])('doubts only the letter with %s', (_, from, to) => {
  expect(doubts(letters, frameLlrsOf(letters).fill(0, from, to))).toEqual([false, true, false]);
});

test('doubts a mark that is midway between a dot and a dash', () => {
  expect(doubts(lettersOf('.. .- ..', { dash: 21 }))).toEqual([false, true, false]);
});

test('doubts the letters on both sides of an ambiguous gap', () => {
  expect(doubts(lettersOf('.. .- / ..', { letterGap: 21 }))).toEqual([true, true, false]);
});

test('doubts an unknown code, and keeps an earlier doubt', () => {
  expect(doubts(lettersOf('.. --.--.--'))).toEqual([false, true]);
  expect(doubts([{ ...letters[0], isDoubtful: true }])).toEqual([true]);
});
