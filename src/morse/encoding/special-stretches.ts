import { HAN } from '../alphabets/telegraph/chinese.js';

/** Stretches that the text around them gives another meaning, by where they start. Without `sentAs` one is skipped. */
export type SpecialStretches = ReadonlyMap<number, { readonly end: number; readonly sentAs?: string }>;

const TAG = /<(\/?)([a-z][a-z\d]*)((?:\s+[\w:-]+)*\s*=[^<>]*|\s*\/)?>|<!(?:--|doctype)[^<>]*>/gi;
const TAG_NAMES = /^(a|b|i|u|p|br|hr|em|li|[ou]l|t[dhr]|h[1-6]|div|span|img|pre|code|sub|sup|wbr|strong|html|body)$/;
const TIMES = /(?<=[\d)] ?)[*∗](?= ?[\d(])/g;
const NUMBER = /(?<![!-~\p{Nd}])(?:\p{Nd}{4})+(?![!-~\p{Nd}])/gu;
const SLASHED_ZERO = /[Øø∅]/g;
const WORD = /[\p{L}\d∅]+/gu;
const CALLSIGN = /^[A-Z]{1,2}Ø[A-Z]{1,4}$/;
// Not a diameter, as Ø5mm is.
const WITH_DIGITS = /^(?!Ø\d+[A-Z])(?=.*(\d|ØØ))[A-ZØ\d]{2,7}$/;
// What could be said in Danish or Norwegian, as SØREN and KØB can, and WØAW and KØXYZ cannot.
const SAYABLE =
  /^([BDFGHJKLMNPRSTV]|[BFGKP][LRJN]|[DTV]R|S[JKLMNPTV]|[HMT]J|[DHKT]V|[AEIOU][BDFGJKLMNRSTV])Ø([BDFGJKLMNPRSTVY]|[LNRJY][BDGKLMNSTV]|[FGKMPSV][KMNST]|[BDFGKLMNPRSTV]{2}(?=E))?T?(E[LMNRST]{0,2}|IG|RE)?S?$/;
const RADIO_WORDS = /(?<![\p{L}\d])(CQ|Q[RST][A-Z]|RST|TNX|PSE|73|call ?sign)(?![\p{L}\d])/iu;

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

/** Where Ø is a radio amateur's zero. */
export function findZeros(text: string): number[] {
  if (text.search(SLASHED_ZERO) < 0) return [];
  const isRadio = RADIO_WORDS.test(text);
  const zeros: number[] = [];
  for (const { index, 0: word } of text.matchAll(WORD)) {
    if (word.search(SLASHED_ZERO) < 0) continue;
    const capitals = word.replace(SLASHED_ZERO, 'Ø').toUpperCase();
    const isCallsign = CALLSIGN.test(capitals) && (!SAYABLE.test(capitals) || (isRadio && word === capitals));
    if (!isCallsign && !WITH_DIGITS.test(capitals)) continue;
    for (const zero of word.matchAll(SLASHED_ZERO)) zeros.push(index + zero.index);
  }
  return zeros;
}
