import { WORDS } from './word-list.js';

/** Returns numbers from 0 up to 1, like `Math.random`. */
export type Random = () => number;
/** How often a letter should come, against the others. */
export type Need = (letter: string) => number;

const GROUP_LENGTH = 5;
const FEWEST_WORDS = 6;
const PREFIXES = 'K W N AA KB VE G M DL F EA I JA VK ZL OH SM PA SP OK PY LU ON HB YO ZS'.split(' ');
const A_TO_Z = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const DIGITS = [...'0123456789'];

export function pick<T>(items: readonly T[], weightOf: (item: T) => number, random: Random): T {
  let left = random() * items.reduce((sum, item) => sum + weightOf(item), 0);
  return items.find((item) => (left -= weightOf(item)) < 0) ?? items[items.length - 1];
}

export function makeGroup(letters: readonly string[], need: Need, random: Random, length = GROUP_LENGTH): string {
  return Array.from({ length }, () => pick(letters, need, random)).join('');
}

/** Empty while the letters spell too few words for a drill. */
export function wordsFrom(letters: readonly string[]): readonly string[] {
  const words = WORDS.filter((word) => [...word].every((letter) => letters.includes(letter)));
  return words.length >= FEWEST_WORDS ? words : [];
}

/** A word is as likely as its neediest letter. */
export function makeWord(words: readonly string[], need: Need, random: Random): string {
  return pick(words, (word) => Math.max(...[...word].map(need)), random);
}

/** Real callsigns need a digit and most letters, so these are not held to the lesson. */
export function makeCallsign(need: Need, random: Random): string {
  return (
    makeWord(PREFIXES, need, random) +
    pick(DIGITS, need, random) +
    makeGroup(A_TO_Z, need, random, random() < 0.3 ? 2 : 3)
  );
}
