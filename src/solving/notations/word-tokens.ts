const TOKEN = /:[\w+-]+:|\p{L}{2,}|\d{2,}|\.(?=\s)|\s|[^\s\p{Dash}.]/gu;
const MULTI_CHARACTER = /^(:.+:|\p{L}{2,}|\d{2,})$/u;
const MIN_WORD_TOKENS = 4;

/**
 * Splits the input into signs of several characters: words, numbers or `:emoji:` names. Words may be run together.
 * Returns undefined if there are too few such signs.
 */
export function findWordTokens(input: string): string[] | undefined {
  // A full stop before a space is taken as a word gap.
  const tokens = (input.toLowerCase().match(TOKEN) ?? []).flatMap((token) => (token === '.' ? ['/', '/'] : token));
  const words = [...new Set(tokens.filter((token) => /^\p{L}{2}/u.test(token)))];
  const units = words.length > 0 ? repeatedUnitPattern(words) : undefined;
  const signs = units ? tokens.flatMap((token) => (words.includes(token) && token.match(units)) || token) : tokens;
  return signs.filter((sign) => MULTI_CHARACTER.test(sign) && sign.length > 2).length >= MIN_WORD_TOKENS
    ? signs
    : undefined;
}

/** If every word is built from the same one or two units, as `meowmeowpurr` is, returns a pattern that matches them. */
function repeatedUnitPattern(words: readonly string[]): RegExp | undefined {
  const first = shortestUnit(words);
  const rests = words.flatMap((word) => word.split(first)).filter(Boolean);
  const units = new RegExp([first, shortestUnit(rests)].filter(Boolean).join('|'), 'g');
  return first.length > 2 && words.every((word) => word.replace(units, '') === '') ? units : undefined;
}

/**
 * The shortest string that one of the words is a repetition of. A word's period is the first place after 0 at which it
 * occurs in itself doubled.
 */
function shortestUnit(words: readonly string[]): string {
  const units = words.map((word) => word.slice(0, (word + word).indexOf(word, 1)));
  return units.sort((one, other) => one.length - other.length).at(0) ?? '';
}
