import { DASH_SIGNS, DOT_SIGNS, STRAY, type Overrides } from './signs.js';

// Signs that would pass for Morse, where they belong to the words or the layout around it.

const MARK = `[${DOT_SIGNS}${DASH_SIGNS}…]`;
const LETTER = `(?!${MARK})[\\p{L}\\p{N}]`;
const PUNCTUATION = `(?:[.…。]{1,4}|\\*{1,3}|${MARK}|/)`;
const HAS_LETTER = new RegExp(LETTER, 'u');
const LETTERS = new RegExp(LETTER, 'gu');
const MARK_RUNS = new RegExp(`${MARK}+`, 'gu');
const SIGNS = new RegExp(`${MARK}|[/|\\\\,;{}]`, 'gu');
const BEFORE_WORD = new RegExp(`^[("'“‘\\[]*${PUNCTUATION}$`, 'u');
const AFTER_WORD = new RegExp(`^[)"'”’\\]:!?]{0,3}(?:(?<!:)${PUNCTUATION}(?!${MARK}))?[,;]?`, 'u');
const LONE = new RegExp(`^(?:${PUNCTUATION}|--)$`, 'u');
const EMPHASIS = /(?<![^\s>:("'`])([*_]{1,3})[^\s*_](?:[^*_\n]*[^\s*_])?([*_]{1,3})(?![^\s)"'`,!?])/g;
const BULLET = /^[ \t]*[*•](?=[ \t])/gm;
const HTML = /<\/?[a-z]{1,10} ?\/?>|&nbsp;/gi;
const BREAK = /^<\/?(br|p|div|li)\b/i;
const ESCAPE = /\\(?=[.*_-])/g;
const RULE = /^[-_—─━]{10,}[ \t]*$/gm;

type Aside = readonly [start: number, end: number];

export function findAsides(input: string): Overrides {
  const overrides: Overrides = new Map();
  const withoutHtml = /[<&]/.test(input) ? input.replace(HTML, ({ length }) => ' '.repeat(length)) : input;
  const words = HAS_LETTER.test(withoutHtml) ? wordsIn(withoutHtml) : [];
  for (const [start, end] of [...words, ...emphasisIn(input), ...bulletsIn(input), ...rulesIn(input)]) {
    for (const { index, 0: sign } of input.slice(start, end).matchAll(SIGNS)) {
      overrides.set(start + index, { end: start + index + sign.length, meaning: STRAY });
    }
  }
  for (const { index, 0: html } of withoutHtml === input ? [] : input.matchAll(HTML)) {
    overrides.set(index, { end: index + html.length, meaning: BREAK.test(html) ? { is: 'break' } : STRAY });
  }
  // As chats and Markdown escape them. A backslash that serves as a gap never starts a word.
  for (const { index } of /(^|\s)\\[.-]/.test(input) ? input.matchAll(ESCAPE) : []) {
    overrides.set(index, { end: index + 1, meaning: { is: 'nothing' } });
  }
  return overrides;
}

/** Words and numbers with their punctuation, and a lone dash or bullet among them. */
function* wordsIn(input: string): Iterable<Aside> {
  let mayBeLone = true;
  let lone: Aside | undefined;
  for (const { index, 0: token } of input.matchAll(/\S+|\n/g)) {
    const isWord = HAS_LETTER.test(token);
    if (isWord && lone) yield lone;
    if (isWord) yield* punctuationOf(token, index);
    lone = mayBeLone && LONE.test(token) ? [index, index + token.length] : undefined;
    mayBeLone = isWord || token === '\n';
  }
}

function* punctuationOf(token: string, at: number): Iterable<Aside> {
  const letters = [...token.matchAll(LETTERS)];
  const runs = token.match(MARK_RUNS) ?? [];
  // As in ...x---x..., where a letter serves as the gap.
  if (runs.length > 1 && letters.every(([letter]) => letter === letters[0][0])) return;
  const last = letters[letters.length - 1];
  const [start, end] = [letters[0].index, last.index + last[0].length];
  const marksInside = token.slice(start, end).match(MARK_RUNS)?.join('').length ?? 0;
  if (BEFORE_WORD.test(token.slice(0, start))) yield [at, at + start];
  if (marksInside <= letters.length && !token.includes('{')) yield [at + start, at + end];
  yield [at + end, at + end + (AFTER_WORD.exec(token.slice(end))?.[0].length ?? 0)];
}

/** A star can be a dot and an underscore a dash, but not where the Morse has another sign for that. */
function* emphasisIn(input: string): Iterable<Aside> {
  if (!/[*_]/.test(input)) return;
  const isSpare = { '*': /[.·•…]/.test(input), _: /[-–—−]/.test(input) };
  for (const { index, 0: whole, 1: opening, 2: closing } of input.matchAll(EMPHASIS)) {
    const signs = [...opening] as ('*' | '_')[];
    if (!signs.every((sign) => isSpare[sign]) || signs.reverse().join('') !== closing) continue;
    yield [index, index + opening.length];
    yield [index + whole.length - closing.length, index + whole.length];
  }
}

function bulletsIn(input: string): Aside[] {
  if (!/[*•]/.test(input) || !/[.·]/.test(input) || /•/.test(input.replace(BULLET, ''))) return [];
  return [...input.matchAll(BULLET)].map(({ index, 0: bullet }) => [index, index + bullet.length]);
}

function rulesIn(input: string): Aside[] {
  if (!input.trim().includes('\n')) return [];
  return [...input.matchAll(RULE)].map(({ index, 0: rule }) => [index, index + rule.length]);
}
