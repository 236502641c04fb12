const MAY_JOIN = /[\p{M}\p{Cf}\p{Cs}\p{Grapheme_Extend}\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;

const WHITE_SPACE = /\p{White_Space}/u;
export const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}]/u;

/** A test of single UTF-16 code units that runs the pattern only once for each. */
function unitTest(pattern: RegExp): (unit: number) => boolean {
  const answers = new Int8Array(0x10000);
  return (unit) => (answers[unit] ||= pattern.test(String.fromCharCode(unit)) ? 1 : -1) > 0;
}

const mayJoin = unitTest(MAY_JOIN);
export const isWhiteSpace = unitTest(WHITE_SPACE);

// Unicode's rules for graphemes (UAX #29), without the few signs that join the character after them.
const [LEAD, VOWEL, TAIL] = [
  '[\\u1100-\\u115f\\ua960-\\ua97c]',
  '[\\u1160-\\u11a7\\ud7b0-\\ud7c6]',
  '[\\u11a8-\\u11ff\\ud7cb-\\ud7fb]',
];
// Every 28th Hangul syllable has no final consonant.
const OPEN_SYLLABLES = Array.from({ length: 399 }, (_, index) => String.fromCharCode(0xac00 + 28 * index)).join('');
const EXTEND = '[\\p{M}\\p{Grapheme_Extend}\\p{Emoji_Modifier}\\u0e33\\u0eb3]';
const INDIC_CONJUNCT = '(?<=[\\u094d\\u09cd\\u0acd\\u0b4d\\u0c4d\\u0d4d]\\u200d?)(?=\\p{Lo})[\\u0915-\\u0d3a]';
// Every repetition is bounded, since an endless one would overflow the stack of the regular expression engine.
const BASES = [
  '\\p{RI}{2}',
  `\\p{ExtPict}(?:${EXTEND}{0,32}\\u200d\\p{ExtPict}){0,32}`,
  `${LEAD}{0,32}(?:(?:${VOWEL}|[${OPEN_SYLLABLES}])${VOWEL}{0,32}|[가-힣])${TAIL}{0,32}|${LEAD}{1,32}|${TAIL}{1,32}`,
  '[^]',
];
const MOST_EXTENSIONS = 1024;
const CONTROL = `(?!\\u200d|${EXTEND})[\\p{Cc}\\p{Cf}]`;
const EXTENSIONS = `(?:${EXTEND}|\\u200d|${INDIC_CONJUNCT}){0,${MOST_EXTENSIONS}}`;
const GRAPHEME = new RegExp(`${CONTROL}|(?:${BASES.join('|')})${EXTENSIONS}`, 'uy');
const MORE_EXTENSIONS = new RegExp(EXTENSIONS, 'uy');

/**
 * Where the grapheme that starts at `start` ends. `Intl.Segmenter` is not used, because each call takes microseconds
 * and kilobytes, and some engines need quadratic time for a long text.
 */
export function graphemeEnd(text: string, start: number): number {
  const joins = mayJoin(text.charCodeAt(start)) || (start + 1 < text.length && mayJoin(text.charCodeAt(start + 1)));
  if (!joins) return start + 1;
  let end = matchEnd(GRAPHEME, text, start);
  // Only a grapheme that has reached the pattern's bound can go on.
  for (let from = start; end - from >= MOST_EXTENSIONS;) end = matchEnd(MORE_EXTENSIONS, text, (from = end));
  return end;
}

/** Where a sticky pattern's match at `start` ends, which is `start` itself if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}
