import { graphemeEnd } from '../../morse/text/graphemes.js';
import { MAX_RIDDLE_LENGTH } from '../limits.js';
import { findWordTokens } from './word-tokens.js';

/** The input, or a part of it, split into signs (tokens) of which only a few are different. */
export interface Tokenization {
  /** The signs in order, including white space. */
  readonly signs: readonly string[];
  /** The different signs other than white space, most frequent first. */
  readonly distinct: readonly string[];
  /** How many visible characters of the input lie outside this part. */
  readonly unexplained: number;
}

// A dot, a dash and two gap signs, not counting the usual gap signs.
const MAX_DISTINCT_SIGNS = 4;
const MIN_SIGNS = 3;
// Lower values for these two find shorter riddles, but mistake more ordinary text for one.
const MIN_SIGNS_TO_SUSPECT = 7;
const MIN_EMBEDDED_SIGNS = 9;
const MAX_PROSE_CHARACTERS_PER_SIGN = 3;
const INVISIBLE_CHARACTERS = /^[\u200b\ufeff]|\ufe0e|\ufe0f/g;
export const USUAL_GAP = /^[\s/|\\,;]$/;

/**
 * Lists the ways to split the input into a few different signs: by character, by word, or by taking a run of characters
 * from within ordinary prose.
 */
export function findTokenizations(input: string): Tokenization[] {
  const characters = graphemesOf(input.trim());
  const upperCase = characters.map((sign) => sign.toUpperCase());
  const words = findWordTokens(input);
  const whole = [characters, upperCase].map((signs) => createTokenization(signs, 0)).find(couldBeMorse);
  const asWords = words && createTokenization(words, 0);
  const parts =
    whole && countNonGapSigns(whole) <= 3 ? [] : [2, 3].map((count) => longestEmbeddedRun(characters, count));
  return [whole, asWords, ...parts].filter((found) => found !== undefined).filter(couldBeMorse);
}

function graphemesOf(text: string): string[] {
  const graphemes = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    graphemes.push(text.slice(start, (end = graphemeEnd(text, start))).replace(INVISIBLE_CHARACTERS, ''));
  }
  return graphemes.filter(Boolean);
}

function createTokenization(signs: readonly string[], unexplained: number): Tokenization {
  const counts = new Map<string, number>();
  for (const sign of signs) if (sign.trim()) counts.set(sign, (counts.get(sign) ?? 0) + 1);
  return { signs, unexplained, distinct: [...counts].sort((one, other) => other[1] - one[1]).map(([sign]) => sign) };
}

function countNonGapSigns({ distinct }: Tokenization): number {
  return distinct.filter((sign) => !USUAL_GAP.test(sign)).length;
}

function couldBeMorse(found: Tokenization): boolean {
  return countNonGapSigns(found) <= MAX_DISTINCT_SIGNS && countVisible(found.signs) >= MIN_SIGNS;
}

function countVisible(signs: readonly string[]): number {
  return signs.filter((sign) => sign.trim()).length;
}

/** Finds the longest run of the `count` most frequent signs that does not start or end inside a word. */
function longestEmbeddedRun(characters: readonly string[], count: number): Tokenization | undefined {
  const frequent = createTokenization(characters, 0)
    .distinct.filter((sign) => !USUAL_GAP.test(sign))
    .slice(0, count);
  // Each character gets a class: `o` for a frequent sign, a space for a gap, `w` for part of a word and `?` otherwise.
  const classes = characters.map((sign) =>
    frequent.includes(sign) ? 'o' : USUAL_GAP.test(sign) ? ' ' : /[\p{L}\p{N}]/u.test(sign) ? 'w' : '?',
  );
  const runs = [...classes.join('').matchAll(/(?<![ow])o[o ]*(?<=o)(?![ow])/g)];
  const longest = runs.sort((one, other) => other[0].length - one[0].length).at(0);
  const signs = longest ? characters.slice(longest.index, longest.index + longest[0].length) : [];
  const [kept, unexplained] = [countVisible(signs), countVisible(characters) - countVisible(signs)];
  const isEnough = kept >= MIN_EMBEDDED_SIGNS && unexplained > 0 && unexplained <= MAX_PROSE_CHARACTERS_PER_SIGN * kept;
  return isEnough ? createTokenization(signs, unexplained) : undefined;
}

/** A quick test of whether text is worth solving, so that ordinary text does not have to load the dictionaries. */
export function mayBeRiddle(text: string): boolean {
  return (
    text.length <= MAX_RIDDLE_LENGTH &&
    findTokenizations(text).some(({ signs }) => countVisible(signs) >= MIN_SIGNS_TO_SUSPECT)
  );
}
