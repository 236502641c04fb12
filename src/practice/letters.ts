// Practice compares letters by their Morse codes, so `+` and `<AR>` count as the same letter.
import { PROSIGNS } from '../morse/alphabets/prosigns.js';
import { codeOf } from '../morse/helpers/symbols.js';
import { encode } from '../morse/encoding/encode.js';
import type { MorseSymbol } from '../morse/model.js';
import { align, countErrors, type AlignedPair } from './alignment.js';

const KNOWN_NAMES = PROSIGNS.map(({ name, alias }) => (alias ? [name, alias] : [name]));
const symbols = new Map<string, MorseSymbol>();

/** The letters that are sent for a text. Case, spaces and characters that have no code are dropped. */
export function sentLettersOf(text: string): string[] {
  return encode(text).positions.map(({ letter }) => letter);
}

export function symbolOfLetter(letter: string): MorseSymbol {
  const symbol = symbols.get(letter) ?? encode(letter).message.encodedTerms.at(-1)?.symbols.at(-1) ?? { marks: [] };
  symbols.set(letter, symbol);
  return symbol;
}

/** A letter's dots and dashes. A letter that has no code is returned unchanged. */
export function codeOfLetter(letter: string): string {
  return codeOf(symbolOfLetter(letter)) || letter;
}

/** The letters of a text without repeats. Of several letters that share a code, the first is kept. */
export function distinctLettersOf(text: string): string[] {
  const letters = sentLettersOf(text);
  return letters.filter(
    (letter, index) => letters.findIndex((other) => codeOfLetter(other) === codeOfLetter(letter)) === index,
  );
}

/** Returns `AR` for `<AR>`, and undefined for a letter that is not a prosign. */
export function prosignName(letter: string): string | undefined {
  return /^<(.+)>$/.exec(letter)?.[1];
}

export function isProsignName(text: string): boolean {
  return KNOWN_NAMES.flat().includes(text.toUpperCase());
}

/** Returns all of a prosign's names, such as `SK` and `VA` for `<SK>`. A plain letter has none. */
export function prosignNames(letter: string): string[] {
  const name = prosignName(letter);
  return name ? (KNOWN_NAMES.find((names) => names.includes(name)) ?? [name]) : [];
}

/** Aligns a copy with what was sent. Any letter with the right code is accepted, and a prosign needs no brackets. */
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

/** The prosigns among `letters` whose names the typed text has begun but not finished. */
export function prosignsBegunBy(typed: string, letters: readonly string[]): string[] {
  const start = typed.trim().toUpperCase();
  return letters.filter((letter) => prosignNames(letter).some((name) => name.slice(0, -1).startsWith(start)));
}
