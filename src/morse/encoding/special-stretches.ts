import { findAlphabet } from '../alphabets/alphabet-choice.js';
import { findZeros } from '../alphabets/slashed-zeros.js';
import wabun from '../alphabets/tables/wabun.js';
import { GROUP_LENGTH, HAN } from '../alphabets/telegraph/chinese.js';
import { StretchMap } from '../text/stretch-map.js';

/** Stretches that the text around them gives another meaning, each with what is sent for it. An empty one is skipped. */
export type SpecialStretches = StretchMap<string>;

const TAG = /<(\/?)([a-z][a-z\d]*)((?:\s+[\w:-]+){0,99}\s*=[^<>]*|\s*\/)?>|<!(?:--|doctype)[^<>]*>/gi;
const CLOSING_TAG = /<\/([a-z][a-z\d]*)\s*\/?>/gi;
const TAG_NAMES = /^(a|b|i|u|p|br|hr|em|li|[ou]l|t[dhr]|h[1-6]|div|span|img|pre|code|sub|sup|wbr|strong|html|body)$/;
const TIMES = /(?<=[\d)] ?)[*∗](?= ?[\d(])/g;
const NUMBER = /[\d０-９]+/g;
const QUOTES = /[「｢]|([」｣])/g;

export function findSpecialStretches(text: string, alphabetName: string): SpecialStretches {
  const specials: SpecialStretches = new StretchMap(text.length);
  if (/[*∗]/.test(text)) for (const { index } of text.matchAll(TIMES)) specials.set(index, 1, 'X');
  for (const index of findZeros(text)) specials.set(index, 1, '0');
  if (/[\u3007-\uffff]/.test(text)) {
    const hasKana = wabun.script.test(text);
    if (hasKana) closeQuotations(text, specials);
    // Han among kana is Japanese, unless Chinese was chosen.
    if (HAN.test(text) && (!hasKana || findAlphabet(alphabetName).telegraph)) bracketNumbers(text, specials);
  }
  if (text.includes('<')) skipTags(text, specials);
  return specials;
}

/** Wabun has one pair of brackets, which serves for quotations too. A 」 that closes nothing is its paragraph sign. */
function closeQuotations(text: string, specials: SpecialStretches): void {
  let depth = 0;
  for (const { index, 1: closing } of text.matchAll(QUOTES)) {
    if (closing && depth > 0) specials.set(index, 1, '）');
    depth = Math.max(0, depth + (closing ? -1 : 1));
  }
}

/**
 * In a Chinese telegram a number goes in brackets, or it would be read as characters. Decoding takes one pair away, so
 * a number that the writer has bracketed gets a second pair.
 */
function bracketNumbers(text: string, specials: SpecialStretches): void {
  for (const { index, 0: digits } of text.matchAll(NUMBER)) {
    if (digits.length % GROUP_LENGTH !== 0) continue;
    const last = index + digits.length - 1;
    const neighbours = text.charAt(index - 1) + text.charAt(last + 1);
    if (/[!-~]/.test(neighbours) && !/^\p{Ps}\p{Pe}$/u.test(neighbours)) continue;
    specials.set(index, 1, `(${text[index]}`);
    specials.set(last, 1, `${text[last]})`);
  }
}

function skipTags(text: string, specials: SpecialStretches): void {
  const closed = new Set<string>();
  for (const [, name] of text.matchAll(CLOSING_TAG)) closed.add(name.toLowerCase());
  const isTagName = (name: string): boolean => TAG_NAMES.test(name) || closed.has(name);
  for (const { index, 0: tag, 1: slash, 2: name, 3: rest } of text.matchAll(TAG)) {
    if (!name || slash || rest || isTagName(name.toLowerCase())) specials.set(index, tag.length, '');
  }
}
