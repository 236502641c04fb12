import type { Alphabet } from './alphabet.js';
import { findLatinLanguage, LATIN_LANGUAGES } from './latin-languages.js';
import international from './tables/international.js';
import { mainland, taiwan } from './telegraph/chinese.js';
import { findZeros } from './slashed-zeros.js';

const files = import.meta.glob<Alphabet>('./tables/*.ts', { eager: true, import: 'default' });
const national = [...Object.values(files), mainland, taiwan].filter((alphabet) => alphabet !== international);

export const ALPHABETS: readonly Alphabet[] = [
  international,
  ...[...national, ...LATIN_LANGUAGES].sort((one, other) => (one.label < other.label ? -1 : 1)),
];

/** What an `alphabet` option may be. */
export const ALPHABET_NAMES: readonly string[] = ['auto', ...ALPHABETS.map(({ name }) => name)];

/** The named alphabet. With nothing to detect from, `auto` is international. */
export function findAlphabet(name: string): Alphabet {
  const alphabet = name === 'auto' ? international : ALPHABETS.find((candidate) => candidate.name === name);
  if (alphabet) return alphabet;
  throw new RangeError(`alphabet must be one of ${ALPHABET_NAMES.join(', ')}, not "${name}"`);
}

/** The tables that a text needs, in the order to try them: the chosen one, those detected, then international. */
export function rankAlphabets(text: string, chosenName: string): Alphabet[] {
  const chosen = findAlphabet(chosenName);
  const census = [...countNonAscii(text)].map(([character, count]) => ({
    plain: character.normalize('NFKC').toUpperCase(),
    count,
  }));
  const tally = (pattern?: Pick<RegExp, 'test'>): number =>
    census.reduce((sum, { plain, count }) => sum + (pattern?.test(plain) ? count : 0), 0);
  const detected = national
    .map((alphabet) => ({
      alphabet,
      letters: tally(alphabet.script),
      evidence: tally(alphabet.ownLetters) - (alphabet.yieldsTo ? 0.5 : 0),
    }))
    .filter(({ letters }) => letters > 0)
    .sort((one, other) => other.letters - one.letters || other.evidence - one.evidence)
    .map(({ alphabet }) => alphabet);
  // Han among kana is Japanese, which has no code for it.
  const isJapanese = detected.some(({ shift }) => shift) && !chosen.telegraph;
  const scripts = detected.filter(({ telegraph }) => !(telegraph && isJapanese));
  const latin =
    chosenName === 'auto' && findLatinLanguage((letters) => tally({ test: (one) => letters.includes(one) }));
  return [
    ...new Set([...(chosen === international ? [] : [chosen]), ...scripts, latin || international, international]),
  ];
}

function countNonAscii(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (character: string, by: number): unknown => counts.set(character, (counts.get(character) ?? 0) + by);
  for (const { index, 0: run } of text.matchAll(/[\u0080-\uffff]+/g)) {
    // A letter and its accent may be stored apart.
    if (run >= '\u0300' && run < '\u0370' && /[A-Za-z]/.test(text[index - 1] ?? ''))
      count((text[index - 1] + run[0]).normalize(), 1);
    for (const character of run) count(character, 1);
  }
  for (const index of findZeros(text)) count(text[index], -1);
  return counts;
}
