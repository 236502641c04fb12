import type { Alphabet } from './alphabet.js';
import international from './tables/international.js';

const files = import.meta.glob<Alphabet>('./tables/*.ts', { eager: true, import: 'default' });
const national = Object.values(files)
  .filter((alphabet) => alphabet !== international)
  .sort((one, other) => (one.label < other.label ? -1 : 1));

export const ALPHABETS: readonly Alphabet[] = [international, ...national];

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
  const tally = (pattern?: RegExp): number =>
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
  return [...new Set([...(chosen === international ? [] : [chosen]), ...detected, international])];
}

function countNonAscii(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [run] of text.matchAll(/[\u0080-\uffff]+/g)) {
    for (const character of run) counts.set(character, (counts.get(character) ?? 0) + 1);
  }
  return counts;
}
