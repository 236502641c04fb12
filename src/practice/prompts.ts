import { WORDS } from './word-list.js';

/** Returns numbers from 0 up to 1, like `Math.random`. */
export type Random = () => number;
/** Gives a letter's weight, which is how often it should be chosen relative to the others. */
export type LetterWeights = (letter: string) => number;

export const GROUP_LENGTH = 5;
/**
 * A single new letter's weight is raised to at least this share of the sum of the original weights. A larger share
 * teaches it sooner, but leaves less revision of the others.
 */
const NEWEST_SHARE = 0.25;
/** Random groups would sometimes spell these, and the very first lesson could produce the first of them. */
const OFFENSIVE = /KKK|NAZI|NIG|FAG|FUCK|CUNT|RAPE|SLUT|SHIT/;
const MAX_TRIES = 50;
const MIN_WORDS = 6;
const PREFIXES = 'K W N AA KB VE G M DL F EA I JA VK ZL OH SM PA SP OK PY LU ON HB YO ZS'.split(' ');
const A_TO_Z = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const DIGITS = [...'0123456789'];

export function pickWeighted<T>(items: readonly T[], weightOf: (item: T) => number, random: Random): T {
  let left = random() * items.reduce((sum, item) => sum + weightOf(item), 0);
  return items.find((item) => (left -= weightOf(item)) < 0) ?? items[items.length - 1];
}

/**
 * Raises the weights of the newest letters. They must come often however many letters are known, or a pass would say
 * nothing about them. The minimum weight is divided by the square root of their number, so that several new letters
 * together come more often than one, but do not crowd out the rest.
 */
export function favourNewest(
  weightOf: LetterWeights,
  letters: readonly string[],
  newLetters: readonly string[],
): LetterWeights {
  const floor =
    (NEWEST_SHARE * letters.reduce((sum, letter) => sum + weightOf(letter), 0)) / Math.sqrt(newLetters.length);
  return (letter) =>
    Math.max(weightOf(letter), newLetters.length < letters.length && newLetters.includes(letter) ? floor : 0);
}

/** Makes a random group. The `required` letters are inserted at random positions, and count towards its length. */
export function makeGroup(
  letters: readonly string[],
  weightOf: LetterWeights,
  random: Random,
  length = GROUP_LENGTH,
  required: readonly string[] = [],
): string {
  for (let tries = 1; ; tries++) {
    const chosen = Array.from({ length: length - required.length }, () => pickWeighted(letters, weightOf, random));
    for (const letter of required) chosen.splice(Math.floor(random() * (chosen.length + 1)), 0, letter);
    const group = chosen.join('');
    if (!OFFENSIVE.test(group) || tries === MAX_TRIES) return group;
  }
}

/** The words that the letters can spell. The list is empty while there are too few for a drill. */
export function wordsFrom(letters: readonly string[]): readonly string[] {
  const words = spelledWith(letters, WORDS);
  return words.length >= MIN_WORDS ? words : [];
}

/** The letters that occur in none of the words, such as digits and punctuation. */
export function lettersNotInWords(words: readonly string[], letters: readonly string[]): string[] {
  return letters.filter((letter) => !words.some((word) => word.includes(letter)));
}

/** Chooses a word. Each word has the weight of its most heavily weighted letter. */
export function makeWord(words: readonly string[], weightOf: LetterWeights, random: Random): string {
  return pickWeighted(words, (word) => Math.max(...[...word].map(weightOf)), random);
}

/** Returns a lesson's letters if they can make a callsign, and otherwise undefined. */
export function callsignLetters(letters: readonly string[]): readonly string[] | undefined {
  const canMake = (parts: readonly string[]): boolean => spelledWith(letters, parts).length > 0;
  return canMake(PREFIXES) && canMake(DIGITS) ? letters : undefined;
}

export function makeCallsign(
  weightOf: LetterWeights,
  random: Random,
  letters: readonly string[] = [...A_TO_Z, ...DIGITS],
): string {
  return (
    makeWord(spelledWith(letters, PREFIXES), weightOf, random) +
    pickWeighted(spelledWith(letters, DIGITS), weightOf, random) +
    makeGroup(spelledWith(letters, A_TO_Z), weightOf, random, random() < 0.3 ? 2 : 3)
  );
}

function spelledWith(letters: readonly string[], words: readonly string[]): string[] {
  return words.filter((word) => [...word].every((letter) => letters.includes(letter)));
}
