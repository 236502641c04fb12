import { describe, expect, test } from 'vitest';
import { joinHeldMarks, splitMergedLetters } from '../../../src/signal/reading/post-processing.js';
import { codesOf, lettersOf, likelihoodOf, TIMING, TREE } from './synthetic.js';

describe('joinHeldMarks', () => {
  const twoDashes = lettersOf('--');
  const heldDash = lettersOf('-', { dash: 84 });

  test('joins marks between which the tone never stopped', () => {
    expect(joinHeldMarks(twoDashes, likelihoodOf(heldDash), TIMING)).toEqual(heldDash);
  });

  test('keeps a silent gap', () => {
    expect(joinHeldMarks(twoDashes, likelihoodOf(twoDashes), TIMING)).toEqual(twoDashes);
  });

  test('keeps a filled gap in a weak signal, where noise could have filled it', () => {
    expect(joinHeldMarks(twoDashes, likelihoodOf(heldDash, 1), TIMING)).toEqual(twoDashes);
  });
});

describe('splitMergedLetters', () => {
  function merged(morse: string, letterGap: number) {
    const [first, second] = lettersOf(morse, { letterGap });
    return [{ start: first.start, end: second.end, marks: [...first.marks, ...second.marks] }];
  }

  test('splits an unknown code at its widest gap, and doubts both parts', () => {
    expect(splitMergedLetters(merged('--.- -.--', 18), TIMING, TREE)).toEqual(
      lettersOf('--.- -.--', { letterGap: 18 }).map((letter) => ({ ...letter, isDoubtful: true })),
    );
  });

  test.each([
    ['an unknown code whose gaps are nearly even', '--.- -.--', 13],
    ['a known code with a wide gap', '..- -..', 18],
    ['an unknown code of which one part would be unknown too', '--.--.-- .', 18],
  ])('keeps %s', (_, morse, gap) => {
    expect(splitMergedLetters(merged(morse, gap), TIMING, TREE)).toEqual(merged(morse, gap));
  });

  test.each([
    ['splits AR inside a hand-sent word', '.--. .-.-. ..', 0.2, '.--. .- .-. ..'],
    ['keeps AR from a machine', '.--. .-.-. ..', 0.03, '.--. .-.-. ..'],
    ['keeps AR at the end of a word', '.--. .-.-. / ..', 0.2, '.--. .-.-. ..'],
    ['keeps a plus between digits', '.---- .-.-. .----', 0.2, '.---- .-.-. .----'],
  ])('%s', (_, morse, gapSpread, expected) => {
    expect(codesOf(splitMergedLetters(lettersOf(morse), { ...TIMING, gapSpread }, TREE))).toBe(expected);
  });
});
