/** What `split('\n')` gives, a line at a time. */
export function* linesOf(text: string): Iterable<string> {
  for (let start = 0, end = 0; end < text.length || start === 0; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    yield text.slice(start, end);
  }
}
