import { readMorse, type TypedMorse } from './read-morse.js';
import { DASH_SIGNS, DOT_SIGNS } from './signs.js';

const LONGEST_CODE = 9;
const FEWEST_SYMBOLS = 3;
// A letter or digit of any script. Of the signs that stand for marks, ー, ㅡ, 一 and the like are letters too.
const LETTER = new RegExp(`(?![${DOT_SIGNS}${DASH_SIGNS}])[\\p{L}\\p{N}]`, 'u');
const NOT_LETTERS = new RegExp(`d(?:ash|ot|ah?|it?)|(?!${LETTER.source})[^]`, 'giu');
const MOST_STRAYS_FOR_A_MARK = 3;

/** Whether a text is Morse and nothing else. A lone `...` or `---` is taken for punctuation. */
export function isAllMorse(text: string): boolean {
  return !LETTER.test(text) && isOnlyMarks(readMorse(text));
}

function isOnlyMarks({ spans, skipped }: TypedMorse): boolean {
  return skipped.length === 0 && (spans.length > 1 || spans.some(({ code }) => hasBothMarks(code)));
}

/** The same, or with a title, a greeting or list numbers beside it, or spoken. Rules and tables are not Morse. */
export function looksLikeMorse(text: string): boolean {
  if (!mayHoldMorse(text)) return false;
  const typed = readMorse(text);
  if (isOnlyMarks(typed) && !LETTER.test(text)) return true;
  const { spans, skipped } = typed;
  const counts = { codes: 0, withDot: 0, withDash: 0, marks: 0, inRows: 0 };
  let previousEnd: number | undefined;
  for (const { code, start, end } of spans) {
    if (previousEnd !== undefined && !/\p{L}/u.test(text.slice(previousEnd, start))) counts.inRows++;
    previousEnd = end;
    if (code.length > LONGEST_CODE) continue;
    counts.codes++;
    counts.marks += code.length;
    if (code.includes('.')) counts.withDot++;
    if (code.includes('-')) counts.withDash++;
  }
  return (
    counts.codes >= FEWEST_SYMBOLS &&
    2 * counts.inRows >= spans.length &&
    counts.withDot >= counts.codes / 5 &&
    counts.withDash > 0 &&
    skipped.length <= MOST_STRAYS_FOR_A_MARK * counts.marks
  );
}

/** Spares a long ordinary text the full reading, at every keystroke. */
function mayHoldMorse(text: string): boolean {
  const sample = text.slice(0, 4000);
  const letters = sample.replace(NOT_LETTERS, '').length;
  return letters < 0.7 * sample.length;
}

function hasBothMarks(code: string): boolean {
  return code.includes('.') && code.includes('-');
}
