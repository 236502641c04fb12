import { graphemeEnd } from '../../morse/text/graphemes.js';
import { MAX_RIDDLE_LENGTH } from '../limits.js';
import { findLongSigns } from './long-signs.js';

/** The part of an input that is written in few signs. */
export interface RiddleSigns {
  /** In order, white space included. */
  readonly signs: readonly string[];
  /** The distinct ones apart from white space, commonest first. */
  readonly kinds: readonly string[];
  readonly leftOut: number;
}

const MOST_KINDS = 4;
const FEWEST_SIGNS = 3;
const FEWEST_IN_TEXT = 7;
const FEWEST_AMONG_WORDS = 9;
const MOST_WORDS_FOR_A_SIGN = 3;
const INVISIBLE_ENDS = /^[\u200b\ufeff]|\ufe0e|\ufe0f/g;
export const USUAL_GAP = /^[\s/|\\,;]$/;

/** Each way to see the input as a few signs: its characters, its words, or a stretch of it amid ordinary words. */
export function findRiddleSigns(input: string): RiddleSigns[] {
  const characters = graphemesOf(input.trim());
  const folded = characters.map((sign) => sign.toUpperCase());
  const words = findLongSigns(input);
  const whole = [characters, folded].map((signs) => describe(signs, 0)).find(isFew);
  const asWords = words && describe(words, 0);
  const parts = whole && countUnusual(whole) <= 3 ? [] : [2, 3].map((count) => longestStretch(characters, count));
  return [whole, asWords, ...parts].filter((found) => found !== undefined).filter(isFew);
}

function graphemesOf(text: string): string[] {
  const graphemes = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    graphemes.push(text.slice(start, (end = graphemeEnd(text, start))).replace(INVISIBLE_ENDS, ''));
  }
  return graphemes.filter(Boolean);
}

function describe(signs: readonly string[], leftOut: number): RiddleSigns {
  const counts = new Map<string, number>();
  for (const sign of signs) if (sign.trim()) counts.set(sign, (counts.get(sign) ?? 0) + 1);
  return { signs, leftOut, kinds: [...counts].sort((one, other) => other[1] - one[1]).map(([sign]) => sign) };
}

function countUnusual({ kinds }: RiddleSigns): number {
  return kinds.filter((sign) => !USUAL_GAP.test(sign)).length;
}

function isFew(found: RiddleSigns): boolean {
  return countUnusual(found) <= MOST_KINDS && lengthOf(found.signs) >= FEWEST_SIGNS;
}

function lengthOf(signs: readonly string[]): number {
  return signs.filter((sign) => sign.trim()).length;
}

/** The longest run of the commonest signs that does not start or end inside a word. */
function longestStretch(characters: readonly string[], count: number): RiddleSigns | undefined {
  const own = describe(characters, 0)
    .kinds.filter((sign) => !USUAL_GAP.test(sign))
    .slice(0, count);
  const kinds = characters.map((sign) =>
    own.includes(sign) ? 'o' : USUAL_GAP.test(sign) ? ' ' : /[\p{L}\p{N}]/u.test(sign) ? 'w' : '?',
  );
  const stretches = [...kinds.join('').matchAll(/(?<![ow])o[o ]*(?<=o)(?![ow])/g)];
  const longest = stretches.sort((one, other) => other[0].length - one[0].length).at(0);
  const signs = longest ? characters.slice(longest.index, longest.index + longest[0].length) : [];
  const [kept, leftOut] = [lengthOf(signs), lengthOf(characters) - lengthOf(signs)];
  const isEnough = kept >= FEWEST_AMONG_WORDS && leftOut > 0 && leftOut <= MOST_WORDS_FOR_A_SIGN * kept;
  return isEnough ? describe(signs, leftOut) : undefined;
}

/** A quick test for text that is worth solving, which spares ordinary text the dictionaries. */
export function mayBeRiddle(text: string): boolean {
  return (
    text.length <= MAX_RIDDLE_LENGTH && findRiddleSigns(text).some(({ signs }) => lengthOf(signs) >= FEWEST_IN_TEXT)
  );
}
