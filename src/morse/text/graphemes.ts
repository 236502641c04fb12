const MAY_JOIN = /[\p{M}\p{Cf}\p{Cs}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;
const FIRST_WINDOW = 16;

const WHITE_SPACE = /\p{White_Space}/u;
export const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}]/u;

/** A test of single UTF-16 code units that runs the pattern only once for each. */
function unitTest(pattern: RegExp): (unit: number) => boolean {
  const answers = new Int8Array(0x10000);
  return (unit) => (answers[unit] ||= pattern.test(String.fromCharCode(unit)) ? 1 : -1) > 0;
}

const mayJoin = unitTest(MAY_JOIN);
export const isWhiteSpace = unitTest(WHITE_SPACE);

// Unicode's rules for graphemes, less Indic conjuncts, none of whose letters has a code.
const [LEAD, VOWEL, TAIL] = [
  '\\u1100-\\u115f\\ua960-\\ua97c',
  '\\u1160-\\u11a7\\ud7b0-\\ud7c6',
  '\\u11a8-\\u11ff\\ud7cb-\\ud7fb',
];
const EXTEND = '[\\p{M}\\p{Grapheme_Extend}\\p{Emoji_Modifier}\\u0e33\\u0eb3]';
const CORES = [
  '\\p{RI}{2}',
  `\\p{ExtPict}(?:${EXTEND}*\\u200d\\p{ExtPict})*`,
  `[${LEAD}]*[${VOWEL}가-힣][${VOWEL}]*[${TAIL}]*|[${LEAD}]+|[${TAIL}]+`,
  '[^]',
];
const GRAPHEME = `^(?:(?!\\u200d|${EXTEND})[\\p{Cc}\\p{Cf}]|(?:${CORES.join('|')})(?:${EXTEND}|\\u200d)*)`;

let fallback: RegExp | undefined;
let segmenter: Intl.Segmenter | undefined;

/**
 * Where the grapheme that starts at `start` ends. `Intl.Segmenter` is slow, and in some engines quadratic in the
 * length of its input, so it is asked only where characters may join, and only about a short stretch.
 */
export function graphemeEnd(text: string, start: number): number {
  const joins = mayJoin(text.charCodeAt(start)) || (start + 1 < text.length && mayJoin(text.charCodeAt(start + 1)));
  if (!joins) return start + 1;
  for (let window = FIRST_WINDOW; ; window *= 4) {
    const segment = firstGrapheme(text.slice(start, start + window)) ?? text[start];
    // The window may have cut a surrogate pair that belongs to the grapheme.
    if (segment.length < window - 1) {
      const space = segment.search(WHITE_SPACE);
      return start + (space > 0 ? space : segment.length);
    }
  }
}

function firstGrapheme(text: string): string | undefined {
  // Firefox has it only from 125.
  if (!(Intl as Partial<typeof Intl>).Segmenter) return (fallback ??= new RegExp(GRAPHEME, 'u')).exec(text)?.[0];
  return (segmenter ??= new Intl.Segmenter()).segment(text).containing(0)?.segment;
}
