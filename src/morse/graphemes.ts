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

let segmenter: Intl.Segmenter | undefined;

/**
 * Where the grapheme that starts at `start` ends. `Intl.Segmenter` is slow, and in some engines quadratic in the
 * length of its input, so it is asked only where characters may join, and only about a short stretch.
 */
export function graphemeEnd(text: string, start: number): number {
  const joins = mayJoin(text.charCodeAt(start)) || (start + 1 < text.length && mayJoin(text.charCodeAt(start + 1)));
  if (!joins) return start + 1;
  segmenter ??= new Intl.Segmenter();
  for (let window = FIRST_WINDOW; ; window *= 4) {
    const segment = segmenter.segment(text.slice(start, start + window)).containing(0)?.segment ?? text[start];
    // The window may have cut a surrogate pair that belongs to the grapheme.
    if (segment.length < window - 1) {
      const space = segment.search(WHITE_SPACE);
      return start + (space > 0 ? space : segment.length);
    }
  }
}
