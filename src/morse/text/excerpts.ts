import type { Excerpt } from './positions.js';

/** Makes one excerpt of those that touch and match a pattern, so that a word is named as a word. */
export function joinAdjacent(excerpts: readonly Excerpt[], joins: RegExp): Excerpt[] {
  const joined: { text: string; readonly index: number }[] = [];
  let openUntil = -1;
  for (const { text, index } of excerpts) {
    const mayJoin = joins.test(text);
    if (mayJoin && index === openUntil) joined[joined.length - 1].text += text;
    else joined.push({ text, index });
    openUntil = mayJoin ? index + text.length : -1;
  }
  return joined;
}
