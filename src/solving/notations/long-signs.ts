const TOKEN = /:[\w+-]+:|\p{L}{2,}|\d{2,}|\.(?=\s)|\s|[^\s\p{Dash}.]/gu;
const LONG = /^(:.+:|\p{L}{2,}|\d{2,})$/u;
const FEWEST = 4;

/** The input as signs of several characters: words, numbers or `:emoji:`, apart or run together. */
export function findLongSigns(input: string): string[] | undefined {
  const tokens = (input.toLowerCase().match(TOKEN) ?? []).flatMap((token) => (token === '.' ? ['/', '/'] : token));
  const words = [...new Set(tokens.filter((token) => /^\p{L}{2}/u.test(token)))];
  const units = words.length > 0 ? unitsOf(words) : undefined;
  const signs = units ? tokens.flatMap((token) => (words.includes(token) && token.match(units)) || token) : tokens;
  return signs.filter((sign) => LONG.test(sign) && sign.length > 2).length >= FEWEST ? signs : undefined;
}

/** Matches the two words that all of these are made of, as meowmeowpurr is. */
function unitsOf(words: readonly string[]): RegExp | undefined {
  const first = shortestUnit(words);
  const rests = words.flatMap((word) => word.split(first)).filter(Boolean);
  const units = new RegExp([first, shortestUnit(rests)].filter(Boolean).join('|'), 'g');
  return first.length > 2 && words.every((word) => word.replace(units, '') === '') ? units : undefined;
}

function shortestUnit(words: readonly string[]): string {
  const units = words.map((word) => word.slice(0, (word + word).indexOf(word, 1)));
  return units.sort((one, other) => one.length - other.length).at(0) ?? '';
}
