import { linesOf } from '../text/lines.js';

/** In a wrapped text, a shorter line than this was ended by its writer. */
export const SHORTEST_WRAPPED_LINE = 48;

const NARROWEST_PAGE = 58;
// One full line could be chance, unless it has the width that mail programs use.
const MAIL_WIDTHS = { least: 66, most: 80 };
const MARKS_WORD_GAPS = /[/|\\]|\S {2,}\S/;

/** Whether a program broke the lines: they are long, and most had no room for the letter that starts the next. */
export function isWrapped(input: string): boolean {
  if (!input.includes('\n') || !MARKS_WORD_GAPS.test(input)) return false;
  let width = 0;
  for (const line of linesOf(input)) width = Math.max(width, line.trimEnd().length);
  if (width < NARROWEST_PAGE) return false;
  let [broken, full, previousLength] = [0, 0, 0];
  for (const line of linesOf(input)) {
    const { length } = line.trimEnd();
    if (previousLength > 0 && length > 0) {
      broken++;
      if (previousLength + 1 + line.trimStart().search(/\s|$/) > width) full++;
    }
    previousLength = length;
  }
  if (3 * full < 2 * broken) return false;
  return full > 1 || (full === 1 && width >= MAIL_WIDTHS.least && width <= MAIL_WIDTHS.most);
}
