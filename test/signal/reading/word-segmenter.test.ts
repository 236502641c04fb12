import { expect, test } from 'vitest';
import { WordSegmenter } from '../../../src/signal/reading/word-segmenter.js';
import { lettersOf, morseOf, PARIS, TIMING } from './synthetic.js';

const TEXT = `${PARIS} / ${PARIS}`;
const FARNSWORTH = { letterGap: 100, wordGap: 233 };

test('commits the final letters of standard spacing at once, and takes the others again later', () => {
  const [segmenter, letters] = [new WordSegmenter(), lettersOf(TEXT)];
  const first = segmenter.add(letters, 3, TIMING, false);
  expect([first.committed.length, first.tentative.length]).toEqual([3, 7]);
  const second = segmenter.add(letters.slice(3), 7, TIMING, false);
  expect(morseOf([...first.committed, ...second.committed])).toBe(TEXT);
});

test('holds Farnsworth letters back until a word gap shows what their gaps are', () => {
  const [segmenter, letters] = [new WordSegmenter(), lettersOf(TEXT, FARNSWORTH)];
  const first = segmenter.add(letters.slice(0, 4), 4, TIMING, false);
  expect([first.committed.length, first.tentative.length]).toEqual([0, 4]);
  expect(morseOf(segmenter.add(letters.slice(4), 6, TIMING, false).committed)).toBe(TEXT);
});

test('commits the waiting letters when it must decide', () => {
  const segmenter = new WordSegmenter();
  segmenter.add(lettersOf(PARIS, FARNSWORTH), 5, TIMING, false);
  expect(segmenter.add([], 0, TIMING, true).committed).toHaveLength(5);
});

test('starts a new word for a new sender, however short the gap', () => {
  const [segmenter, letters] = [new WordSegmenter(), lettersOf(PARIS)];
  segmenter.add(letters.slice(0, 3), 3, TIMING, false);
  segmenter.forgetSpacing();
  const { committed } = segmenter.add(letters.slice(3), 2, TIMING, false);
  expect(committed.map(({ startsTerm }) => startsTerm)).toEqual([true, false]);
});
