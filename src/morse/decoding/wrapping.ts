/** In a wrapped text, a shorter line than this was ended by its writer. */
export const SHORTEST_WRAPPED_LINE = 48;

const NARROWEST_PAGE = 58;
// One full line could be chance, unless it has the width that mail programs use.
const MAIL_WIDTHS = { least: 66, most: 80 };
const MARKS_WORD_GAPS = /[/|\\]|\S {2,}\S/;

/** Whether a program broke the lines: they are long, and most had no room for the letter that starts the next. */
export function isWrapped(input: string): boolean {
  if (!input.includes('\n') || !MARKS_WORD_GAPS.test(input)) return false;
  const lines = input.split('\n').map((line) => line.trimEnd());
  const broken = lines.flatMap((line, index) => (line && lines[index + 1] ? [{ line, next: lines[index + 1] }] : []));
  const width = lines.reduce((widest, { length }) => Math.max(widest, length), 0);
  const full = broken.filter(({ line, next }) => line.length + 1 + next.trimStart().search(/\s|$/) > width).length;
  if (width < NARROWEST_PAGE || 3 * full < 2 * broken.length) return false;
  return full > 1 || (full === 1 && width >= MAIL_WIDTHS.least && width <= MAIL_WIDTHS.most);
}
