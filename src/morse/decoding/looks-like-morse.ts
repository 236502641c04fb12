import { readMorse } from './read-morse.js';

const LONGEST_CODE = 9;
const FEWEST_SYMBOLS = 3;
const MOST_STRAYS_FOR_A_MARK = 3;

/** Whether a text is Morse and nothing else. A lone `...` or `---` is taken for punctuation. */
export function isAllMorse(text: string): boolean {
  if (/[\p{Lu}\p{Ll}\p{N}]/u.test(text)) return false;
  const { spans, skipped } = readMorse(text);
  return skipped.length === 0 && (spans.length > 1 || spans.some(({ code }) => hasBothMarks(code)));
}

/** The same, or with a title, a greeting or list numbers beside it, or spoken. Rules and tables are not Morse. */
export function looksLikeMorse(text: string): boolean {
  if (isAllMorse(text)) return true;
  if (!mayHoldMorse(text)) return false;
  const { spans, skipped } = readMorse(text);
  const codes = spans.map(({ code }) => code).filter(({ length }) => length <= LONGEST_CODE);
  const marks = codes.join('');
  const inRows = spans.filter(
    ({ start }, index) => index > 0 && !/\p{L}/u.test(text.slice(spans[index - 1].end, start)),
  );
  return (
    codes.length >= FEWEST_SYMBOLS &&
    2 * inRows.length >= spans.length &&
    codes.filter((code) => code.includes('.')).length >= codes.length / 5 &&
    hasBothMarks(marks) &&
    skipped.length <= MOST_STRAYS_FOR_A_MARK * marks.length
  );
}

/** Spares a long ordinary text the full reading, at every keystroke. */
function mayHoldMorse(text: string): boolean {
  const sample = text.slice(0, 4000);
  const letters = sample.replace(/d(?:ash|ot|ah?|it?)|[^\p{Lu}\p{Ll}\p{N}]/giu, '').length;
  return letters < 0.7 * sample.length;
}

function hasBothMarks(code: string): boolean {
  return code.includes('.') && code.includes('-');
}
