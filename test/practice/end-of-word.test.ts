import { expect, test } from 'vitest';
import { decode } from '../../src/morse/decoding/decode.js';
import { endOfWordTimeout } from '../../src/practice/end-of-word.js';
import { KeyingReader } from '../../src/signal/keying/keying-reader.js';
import { BEGINNER, keyAsBeginner, type Beginner } from '../support/beginner.js';

/** For each mark of `text`: the silence that would end the word there, and the silence that really follows. */
function silences(text: string, target: string, sender: Beginner) {
  const reader = new KeyingReader(15);
  return keyAsBeginner(text, sender).map((mark, index, marks) => {
    reader.add(mark);
    const letters = decode(reader.message).positions.map(({ letter }) => letter);
    const allowed = endOfWordTimeout(letters, reader.pendingElements, target);
    return { allowed, taken: (marks[index + 1]?.start ?? Infinity) - mark.end };
  });
}

test.each([
  ['a beginner', 'PARIS', 'PARIS', BEGINNER],
  ['someone who looks up every letter', 'MARK', 'MARK', { ...BEGINNER, letterGap: 6 }],
  ['someone who stops between marks', 'KMK', 'KMK', { ...BEGINNER, markGap: 1.6, letterGap: 4 }],
  ['a slow sender who has made a mistake', 'MURK', 'MARK', { ...BEGINNER, letterGap: 4.5 }],
  ['a slow sender who adds a letter', 'MARRK', 'MARK', { ...BEGINNER, letterGap: 2 }],
])('%s is judged only after the last mark', (_, text, target, sender) => {
  const all = silences(text, target, sender);
  expect(all.findIndex(({ allowed, taken }) => taken > allowed)).toBe(all.length - 1);
});

test('a right word is judged soon, however slowly it came', () => {
  expect(silences('MARK', 'MARK', { ...BEGINNER, letterGap: 6 }).at(-1).allowed).toBeLessThan(2);
});

test('a quick sender does not wait long to hear of a mistake', () => {
  const quick = { ...BEGINNER, dot: 0.06, dash: 0.18, markGap: 0.06, letterGap: 0.18 };
  expect(silences('MORK', 'MARK', quick).at(-1).allowed).toBeLessThan(2);
  expect(silences('MARM', 'MARK', quick).at(-1).allowed).toBeLessThan(4);
});
