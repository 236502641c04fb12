import type { Excerpt } from '../text/positions.js';
import { TextBuilder } from '../text/text-builder.js';
import { DASH_SIGNS, DOT_SIGNS, meaningOf, NOTHING, STRAY, type Meaning, type Overrides } from './signs.js';

// Signs that would pass for Morse, where they belong to the words or the layout around it.

const MARK = `[${DOT_SIGNS}${DASH_SIGNS}…]`;
const LETTER = `(?!${MARK})[\\p{L}\\p{N}]`;
const PUNCTUATION = `(?:[.…。]{1,4}|\\*{1,3}|${MARK}|/)`;
const HAS_LETTER = new RegExp(LETTER, 'u');
const LETTERS = new RegExp(LETTER, 'gu');
const MARKS = new RegExp(MARK, 'gu');
const MARK_RUN_STARTS = new RegExp(`(?<!${MARK})${MARK}`, 'gu');
const SIGNS = new RegExp(`${MARK}|[/|\\\\,;{}]`, 'gu');
const BEFORE_WORD = new RegExp(`^[("'“‘\\[]*${PUNCTUATION}$`, 'u');
const AFTER_WORD = new RegExp(`^[)"'”’\\]:!?]{0,3}(?:(?<!:)${PUNCTUATION}(?!${MARK}))?[,;]?`, 'u');
const LONE = new RegExp(`^(?:${PUNCTUATION}|--)$`, 'u');
const EMPHASIS = /(?<![^\s>:("'`])([*_]{1,3})[^\s*_](?:[^*_\n]*[^\s*_])?([*_]{1,3})(?![^\s)"'`,!?])/g;
const BULLET = /^[ \t]*[*•](?=[ \t])/gm;
const HTML = /<\/?[a-z]{1,10} ?\/?>|&nbsp;/gi;
const BREAK_TAG = /^<\/?(br|p|div|li)\b/i;
const BREAK: Meaning = { is: 'break' };
const ESCAPE = /\\(?=[.*_-])/g;
const RULE = /^[-_—─━]{10,}[ \t]*$/gm;

type Aside = readonly [start: number, end: number];

/** Adds the asides to `overrides`, where it has nothing yet. Returns the first of them that could have been a mark. */
export function markAsides(input: string, overrides: Overrides): Excerpt | undefined {
  const mark = (start: number, length: number, meaning: Meaning): void => {
    if (!overrides.get(start)) overrides.set(start, length, meaning);
  };
  // As chats and Markdown escape them. A backslash that serves as a gap never starts a word.
  if (/(^|\s)\\[.-]/.test(input)) for (const { index } of input.matchAll(ESCAPE)) mark(index, 1, NOTHING);
  const withoutHtml = new TextBuilder();
  for (const { index, 0: html } of /[<&]/.test(input) ? input.matchAll(HTML) : []) {
    mark(index, html.length, BREAK_TAG.test(html) ? BREAK : STRAY);
    withoutHtml.add(input.slice(withoutHtml.length, index) + ' '.repeat(html.length));
  }
  withoutHtml.add(input.slice(withoutHtml.length));

  let firstMark: Excerpt | undefined;
  for (const asides of [wordsIn(withoutHtml.take()), emphasisIn(input), bulletsIn(input), rulesIn(input)]) {
    for (const [start, end] of asides) {
      for (const { index, 0: sign } of end > start ? input.slice(start, end).matchAll(SIGNS) : []) {
        mark(start + index, sign.length, STRAY);
        if (!firstMark && meaningOf(sign).is === 'marks') firstMark = { text: sign, index: start + index };
      }
    }
  }
  return firstMark;
}

/** Words and numbers with their punctuation, and a lone dash or bullet among them. */
function* wordsIn(input: string): Iterable<Aside> {
  if (!HAS_LETTER.test(input)) return;
  let mayBeLone = true;
  let lone: Aside | undefined;
  for (const { index, 0: token } of input.matchAll(/\S+|\n/g)) {
    const isWord = HAS_LETTER.test(token);
    if (isWord && lone) yield lone;
    if (isWord && token.search(SIGNS) >= 0) yield* punctuationOf(token, index);
    lone = mayBeLone && LONE.test(token) ? [index, index + token.length] : undefined;
    mayBeLone = isWord || token === '\n';
  }
}

function* punctuationOf(token: string, at: number): Iterable<Aside> {
  const first = HAS_LETTER.exec(token);
  if (!first) return;
  const start = first.index;
  let [end, letterCount, isOneLetter] = [start, 0, true];
  for (const { index, 0: letter } of token.matchAll(LETTERS)) {
    end = index + letter.length;
    letterCount++;
    isOneLetter &&= letter === first[0];
  }
  // As in ...x---x..., where a letter serves as the gap.
  if (isOneLetter && countMatches(token, MARK_RUN_STARTS) > 1) return;
  const marksInside = countMatches(token.slice(start, end), MARKS);
  if (BEFORE_WORD.test(token.slice(0, start))) yield [at, at + start];
  if (marksInside <= letterCount && !token.includes('{')) yield [at + start, at + end];
  yield [at + end, at + end + (AFTER_WORD.exec(token.slice(end))?.[0].length ?? 0)];
}

function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  for (pattern.lastIndex = 0; pattern.test(text);) count++;
  return count;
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

function* bulletsIn(input: string): Iterable<Aside> {
  if (!/[*•]/.test(input) || !/[.·]/.test(input) || /•/.test(input.replace(BULLET, ''))) return;
  for (const { index, 0: bullet } of input.matchAll(BULLET)) yield [index, index + bullet.length];
}

function* rulesIn(input: string): Iterable<Aside> {
  if (!input.trim().includes('\n')) return;
  for (const { index, 0: rule } of input.matchAll(RULE)) yield [index, index + rule.length];
}
