// Reads a list of letters in the ways that people write one.
import { encode } from '../morse/encoding/encode.js';
import { distinctLettersOf, isProsignName, sentLettersOf } from './letters.js';

export interface LetterList {
  /** The first letter of each code. */
  readonly letters: readonly string[];
  /** What has no code. */
  readonly skipped: readonly string[];
}

const SEPARATORS = [',', ';'];
const RANGE = /(.)[-–](.)/gu;
/** One range, or several in a row. Within a longer run of letters, such as `KME-SN`, a hyphen is itself a letter. */
const RANGES = /(?<![\p{L}–-])(?:\p{L}[-–]\p{L})+(?![\p{L}–-])|(?<![\d–-])(?:\d[-–]\d)+(?![\d–-])/gu;
/** In code points. Ends that are further apart belong to different alphabets. */
const LONGEST_RANGE = 100;

export function readLetterList(text: string): LetterList {
  const items = SEPARATORS.reduce(withoutSeparator, text.trim())
    .replace(RANGES, (ranges) => ranges.replace(RANGE, expandRange))
    .split(/\s+/)
    .filter(Boolean);
  const list = withProsigns(items).join(' ');
  return { letters: distinctLettersOf(list), skipped: [...new Set(encode(list).skipped.map((each) => each.text))] };
}

/** Turns `A-C` into `A B C`. A range that runs backwards stays as it is, except for a keyboard's `1-0`. */
function expandRange(range: string, from: string, to: string): string {
  if (/[1-9]/.test(from) && to === '0') return `${expandRange(from, from, '9')} 0 `;
  const [first, last] = [from, to].map((end) => end.toUpperCase().codePointAt(0) ?? 0);
  if (last <= first || last - first > LONGEST_RANGE) return range;
  const characters = Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
  return ` ${characters.filter((character) => /[\p{L}\d]/u.test(character)).join(' ')} `;
}

/** A letter is listed once, so a sign that recurs parts the items. It is still a letter where it is an item itself. */
function withoutSeparator(text: string, sign: string): string {
  const parts = text.split(sign);
  const isShortList = /^(\S*[\p{L}\d>][,;](\s+\S+)?|(.[-–])?[\p{L}\d][,;][\p{L}\d]([-–].)?)$/u.test(text);
  if (parts.length < 3 && !isShortList) return text;
  return parts.map((part, index) => part.trim() || (index > 0 && index < parts.length - 1 ? sign : '')).join(' ');
}

/** `AR` is a prosign, except among groups of letters such as `ET AN`, where it may be the group that brings A and R. */
function withProsigns(items: readonly string[]): readonly string[] {
  if (items.length < 2) return items;
  const others = items.filter((item) => !isProsignName(item)).map(sentLettersOf);
  const hasGroups = others.some((letters) => letters.filter((letter) => /^\p{L}$/u.test(letter)).length > 1);
  const listed = others.flat();
  const isProsign = (item: string): boolean =>
    isProsignName(item) && (!hasGroups || sentLettersOf(item).every((letter) => listed.includes(letter)));
  return items.map((item) => (isProsign(item) ? `<${item}>` : item));
}
