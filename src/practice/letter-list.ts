// Parses a list of letters as people write one, with spaces, commas, ranges such as A-F and the names of prosigns.
import { encode } from '../morse/encoding/encode.js';
import { distinctLettersOf, isProsignName, sentLettersOf } from './letters.js';

export interface LetterList {
  /** The listed letters without repeats. Of several letters that share a code, the first is kept. */
  readonly letters: readonly string[];
  /** The characters that were left out because they have no code. */
  readonly skipped: readonly string[];
}

const SEPARATORS = [',', ';'];
const RANGE = /(.)[\p{Pd}−](.)/gu;
/** Matches one range, or several in a row. Within a longer run, such as `KME-SN`, a hyphen is itself a letter. */
const RANGES =
  /(?<![\p{L}\p{Pd}−])(?:\p{L}[\p{Pd}−]\p{L})+(?![\p{L}\p{Pd}−])|(?<![\d\p{Pd}−])(?:\d[\p{Pd}−]\d)+(?![\d\p{Pd}−])/gu;
/** Matches a possible range that has spaces around its hyphen, such as `A - F`. */
const SPACED_RANGE = /(?<![^\s,;])(?=\S\S?\s)(?:\p{L}\s*[\p{Pd}−]\s*\p{L}|\d\s*[\p{Pd}−]\s*\d)(?![^\s,;])/gu;
const FULL_WIDTH = /[０-９Ａ-Ｚａ-ｚ]/g;
/** The greatest distance between a range's ends, in code points. Ends further apart belong to different alphabets. */
const MAX_RANGE_LENGTH = 100;

export function readLetterList(text: string): LetterList {
  const plain = text.trim().replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
  const items = SEPARATORS.reduce(withoutSeparator, closeUpRanges(plain))
    .replace(RANGES, (ranges) => ranges.replace(RANGE, expandRange))
    .split(/\s+/)
    .filter(Boolean);
  const list = withProsigns(items).join(' ');
  return { letters: distinctLettersOf(list), skipped: [...new Set(encode(list).skipped.map((each) => each.text))] };
}

/**
 * Turns `A - F` into `A-F`. In `A B - C D` the hyphen is one of the letters, so a spaced range counts in only two
 * cases: its item contains nothing but ranges, or the text has several, since nobody would list a hyphen twice.
 */
function closeUpRanges(text: string): string {
  const hasSeveral = [...text.matchAll(SPACED_RANGE)].length > 1;
  const items = text.split(/(?<=\S[,;])/u).map((item) => {
    const closed = item.replace(SPACED_RANGE, (range) => range.replace(/\s/g, ''));
    return hasSeveral || /^\s*[,;]?$/.test(closed.replace(RANGES, '')) ? closed : item;
  });
  return items.join('');
}

/** Turns `A-C` into `A B C`, and `C-A` into `C B A`. `1-0` follows a keyboard's row, but `9-0` counts down. */
function expandRange(range: string, from: string, to: string): string {
  if (/[1-8]/.test(from) && to === '0') return `${expandRange(from, from, '9')} 0 `;
  const [first, last] = [from, to].map((end) => end.toUpperCase().codePointAt(0) ?? 0);
  if (last === first || Math.abs(last - first) > MAX_RANGE_LENGTH) return range;
  const step = Math.sign(last - first);
  const characters = Array.from({ length: Math.abs(last - first) + 1 }, (_, index) =>
    String.fromCodePoint(first + step * index),
  );
  return ` ${characters.filter((character) => /[\p{L}\d]/u.test(character)).join(' ')} `;
}

/**
 * Replaces a comma or semicolon with spaces where it separates items. A letter is listed only once, so a sign that
 * occurs twice is a separator. It still counts as a letter where it is an item by itself.
 */
function withoutSeparator(text: string, sign: string): string {
  const parts = text.split(sign);
  const isShortList = /^(\S*[\p{L}\d>][,;](\s+\S+)?|(.[\p{Pd}−])?[\p{L}\d][,;][\p{L}\d]([\p{Pd}−].)?)$/u.test(text);
  if (parts.length < 3 && !isShortList) return text;
  return parts.map((part, index) => part.trim() || (index > 0 && index < parts.length - 1 ? sign : '')).join(' ');
}

/**
 * Puts brackets around the names of prosigns. `AR` is a prosign, except among groups of letters such as `ET AN`, where
 * it may be the group that introduces A and R.
 */
function withProsigns(items: readonly string[]): readonly string[] {
  if (items.length < 2) return items;
  const others = items.filter((item) => !isProsignName(item)).map(sentLettersOf);
  const hasGroups = others.some((letters) => letters.filter((letter) => /^\p{L}$/u.test(letter)).length > 1);
  const listed = others.flat();
  const isProsign = (item: string): boolean =>
    isProsignName(item) && (!hasGroups || sentLettersOf(item).every((letter) => listed.includes(letter)));
  return items.map((item) => (isProsign(item) ? `<${item}>` : item));
}
