import { findZeros } from '../alphabets/slashed-zeros.js';
import { HAN } from '../alphabets/telegraph/chinese.js';

/** Stretches that the text around them gives another meaning, by where they start. Without `sentAs` one is skipped. */
export type SpecialStretches = ReadonlyMap<number, { readonly end: number; readonly sentAs?: string }>;

const TAG = /<(\/?)([a-z][a-z\d]*)((?:\s+[\w:-]+)*\s*=[^<>]*|\s*\/)?>|<!(?:--|doctype)[^<>]*>/gi;
const TAG_NAMES = /^(a|b|i|u|p|br|hr|em|li|[ou]l|t[dhr]|h[1-6]|div|span|img|pre|code|sub|sup|wbr|strong|html|body)$/;
const TIMES = /(?<=[\d)] ?)[*∗](?= ?[\d(])/g;
const NUMBER = /(?<![!-~\p{Nd}])(?:\p{Nd}{4})+(?![!-~\p{Nd}])/gu;

export function findSpecialStretches(text: string): SpecialStretches {
  const specials = new Map<number, { end: number; sentAs?: string }>();
  const note = ({ index, 0: found }: RegExpExecArray, sentAs?: string): unknown =>
    specials.set(index, { end: index + found.length, sentAs });
  if (/[*∗]/.test(text)) for (const star of text.matchAll(TIMES)) note(star, 'X');
  for (const index of findZeros(text)) specials.set(index, { end: index + 1, sentAs: '0' });
  // In a telegram a number goes in brackets, or it would be read as characters.
  if (/[\u3007-\uffff]/.test(text) && HAN.test(text)) {
    for (const number of text.matchAll(NUMBER)) note(number, `(${number[0]})`);
  }
  if (text.includes('<')) for (const tag of findTags(text)) note(tag);
  return specials;
}

function findTags(text: string): RegExpExecArray[] {
  const tags = [...text.matchAll(TAG)];
  const closed = new Set(tags.map(([, slash, name]) => slash && name.toLowerCase()));
  const isTagName = (name: string): boolean => TAG_NAMES.test(name) || closed.has(name);
  return tags.filter(([, , name, rest]) => !name || rest || isTagName(name.toLowerCase()));
}
