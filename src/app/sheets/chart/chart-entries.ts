import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { isLatin } from '../../../morse/alphabets/latin-languages.js';
import international from '../../../morse/alphabets/tables/international.js';
import { encode } from '../../../morse/encoding/encode.js';
import type { MorseSymbol } from '../../../morse/model.js';
import { prosignOf, PROSIGNS } from '../../../morse/alphabets/prosigns.js';
import { readMorse } from '../../../morse/decoding/read-morse.js';
import { codeOf, symbolOf } from '../../../morse/helpers/symbols.js';
import { SIGN_NAMES } from '../../wording/sign-names.js';

export interface ChartEntry {
  readonly letter: string;
  readonly symbol: MorseSymbol;
  readonly meaning?: string;
}

export interface ChartSection {
  readonly title: string;
  readonly language?: string;
  readonly entries: readonly ChartEntry[];
}

export function chartOf(alphabetName: string): ChartSection[] {
  const alphabet = findAlphabet(alphabetName);
  const entriesOf = (codes: typeof alphabet.codes, kind: RegExp): ChartEntry[] =>
    Object.entries(codes)
      .filter(([letter]) => kind.test(letter))
      .map(([letter, code]) => ({ letter, symbol: symbolOf(code), meaning: SIGN_NAMES[letter] }));
  const isInternational = alphabet === international;
  const letters = [
    ...(isLatin(alphabet) ? entriesOf(international.codes, /[A-Z]/) : []),
    ...(isInternational ? [] : entriesOf(alphabet.codes, /./)),
  ];
  const { compare } = new Intl.Collator(alphabet.language);
  const prosigns = PROSIGNS.map(({ name, alias, meaning }) => ({
    letter: prosignOf(name).text,
    symbol: prosignOf(name).symbol,
    meaning: alias ? `${meaning} (also ${alias})` : meaning,
  }));
  const isSign = ({ letter }: ChartEntry): number => Number(!/[\p{Lu}\p{Lo}]/u.test(letter));
  letters.sort((one, other) => isSign(one) - isSign(other) || compare(one.letter, other.letter));
  return [
    { title: 'Letters', language: alphabet.language, entries: letters },
    { title: 'Digits', entries: entriesOf(international.codes, /\d/) },
    { title: 'Punctuation', entries: entriesOf(international.codes, /[^\p{L}\d]/u) },
    { title: 'Prosigns', entries: prosigns },
    { title: 'Accented letters', entries: isInternational ? entriesOf(alphabet.codes, /[^ -~]/) : [] },
  ];
}

/** Finds entries by letter, by the start of their code, or by a word of their meaning. */
export function searchChart(sections: readonly ChartSection[], query: string): ChartSection[] {
  const words = query.trim().toLowerCase();
  const typed = readMorse(words);
  const code =
    typed.skipped.length === 0 && typed.spans.length === 1 && codeOf(typed.message.encodedTerms[0].symbols[0]);
  const sent = encode(words).positions.map(({ letter }) => letter);
  const byName = ({ letter, meaning = '' }: ChartEntry): boolean =>
    letter.toLowerCase().replace(/^<(.+)>$/, '$1') === words ||
    (words.length > 1 && ` ${meaning.toLowerCase()}`.includes(` ${words}`)) ||
    (code !== false && letter === words);
  const byCode = ({ symbol }: ChartEntry): boolean => code !== false && codeOf(symbol).startsWith(code);
  const matching = (matches: (entry: ChartEntry) => boolean): ChartSection[] =>
    sections
      .map((section) => ({ ...section, entries: section.entries.filter(matches) }))
      .filter(({ entries }) => entries.length > 0);
  const found = matching((entry) => words === '' || byName(entry) || byCode(entry));
  // Anything else is taken as a word to spell.
  return found.length > 0 || code !== false ? found : matching(({ letter }) => sent.includes(letter));
}
