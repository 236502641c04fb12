// Practice goes by codes, so that `+` and `<AR>` are one letter.
import { PROSIGNS } from '../morse/alphabets/prosigns.js';
import { codeOf } from '../morse/helpers/symbols.js';
import { encode } from '../morse/encoding/encode.js';
import type { MorseSymbol } from '../morse/model.js';
import { align, countErrors, type AlignedPair } from './alignment.js';

const KNOWN_NAMES = PROSIGNS.map(({ name, alias }) => (alias ? [name, alias] : [name]));
const symbols = new Map<string, MorseSymbol>();

/** What a text is when it is sent: letter by letter, without case, spaces or anything that has no code. */
export function sentLettersOf(text: string): string[] {
  return encode(text).positions.map(({ letter }) => letter);
}

export function symbolOfLetter(letter: string): MorseSymbol {
  const symbol = symbols.get(letter) ?? encode(letter).message.encodedTerms.at(-1)?.symbols.at(-1) ?? { marks: [] };
  symbols.set(letter, symbol);
  return symbol;
}

/** The letter itself, where it has no code of its own. */
export function codeOfLetter(letter: string): string {
  return codeOf(symbolOfLetter(letter)) || letter;
}

/** The first letter of each code. */
export function distinctLettersOf(text: string): string[] {
  const letters = sentLettersOf(text);
  return letters.filter(
    (letter, index) => letters.findIndex((other) => codeOfLetter(other) === codeOfLetter(letter)) === index,
  );
}

/** `AR` for `<AR>`. */
export function prosignName(letter: string): string | undefined {
  return /^<(.+)>$/.exec(letter)?.[1];
}

export function isProsignName(text: string): boolean {
  return KNOWN_NAMES.flat().includes(text.toUpperCase());
}

/** `SK` and `VA` for `<SK>`, and none for a plain letter. */
export function prosignNames(letter: string): string[] {
  const name = prosignName(letter);
  return name ? (KNOWN_NAMES.find((names) => names.includes(name)) ?? [name]) : [];
}

/** Lines up a copy with what was sent. Any way to write a code is right, and a prosign needs no brackets. */
export function compareLetters(sent: readonly string[], copied: readonly string[]): AlignedPair[] {
  const asSent = (letter: string): string =>
    sent.find((other) => codeOfLetter(other) === codeOfLetter(letter)) ?? letter;
  const errorsOf = (letters: readonly string[]): number => countErrors(align(sent, letters));
  let best = copied.map(asSent);
  for (const prosign of new Set(sent)) {
    for (const name of prosignNames(prosign)) {
      for (let at = 0; at + name.length <= best.length; at++) {
        if (best.slice(at, at + name.length).join('') !== name) continue;
        const joined = best.toSpliced(at, name.length, prosign);
        if (errorsOf(joined) < errorsOf(best)) best = joined;
      }
    }
  }
  return align(sent, best);
}

/** The lesson's prosigns that more typing could make of what has been typed. */
export function prosignsBegunBy(typed: string, letters: readonly string[]): string[] {
  const start = typed.trim().toUpperCase();
  return letters.filter((letter) => prosignNames(letter).some((name) => name.slice(0, -1).startsWith(start)));
}
