// Simulates a beginner at a straight key.
import { codeRows } from './cases.js';
import { seededRandom, type SeededRandom } from './random.js';

/** The usual lengths in seconds. `jitter` is the deviation of each length's logarithm. */
export interface Beginner {
  dot: number;
  dash: number;
  markGap: number;
  letterGap: number;
  wordGap: number;
  jitter: number;
}

export const BEGINNER: Beginner = { dot: 0.11, dash: 0.38, markGap: 0.22, letterGap: 0.9, wordGap: 2.2, jitter: 0 };

/** Slow and uneven, with gaps inside letters of up to 3.5 dots. */
export function randomBeginner(random: SeededRandom): Beginner {
  const dot = random.range(0.08, 0.25);
  const markGap = dot * random.range(1.2, 3.5);
  const letterGap = markGap * random.range(3, 6);
  const [dash, wordGap] = [dot * random.range(2.8, 5), letterGap * random.range(2, 3)];
  return { dot, dash, markGap, letterGap, wordGap, jitter: random.range(0.1, 0.22) };
}

export function keyAsBeginner(text: string, hand: Beginner, random = seededRandom(text), from = 1) {
  const codeOf = (letter: string) => codeRows.find(({ character }) => character === letter).code;
  const parts = text
    .split(' ')
    .map((word) => [...word].map((letter) => [...codeOf(letter)].join('m')).join('l'))
    .join('w');
  const lengths = { '.': hand.dot, '-': hand.dash, m: hand.markGap, l: hand.letterGap, w: hand.wordGap };
  let time = from;
  return [...parts].flatMap((part) => {
    const start = time;
    time += lengths[part] * Math.exp(hand.jitter * random.gauss());
    return '.-'.includes(part) ? [{ start, end: time }] : [];
  });
}
