import type { Alphabet } from '../morse/alphabets/alphabet.js';
import { isLatin } from '../morse/alphabets/latin-languages.js';
import international from '../morse/alphabets/tables/international.js';
import { mainland, taiwan } from '../morse/alphabets/telegraph/chinese.js';
import { bitsByChance, bitsToReach, withStep, type Candidate } from './candidate.js';
import { readCodePoints, telegraphCode } from './languages/chinese.js';
import { english } from './languages/english.js';
import type { Language } from './languages/language.js';
import { OTHER_LANGUAGES } from './languages/other-languages.js';
import { MAX_MARKS_TO_SPLIT } from './limits.js';
import { findSplittings, type KnownWord } from './splitting/best-paths.js';
import { findGapRules, type GapRules } from './splitting/gap-rules.js';
import { step } from './steps.js';

/** A candidate read in one language. */
export interface Attempt extends Candidate {
  readonly alphabet: string;
  /** For its steps and its language together. Fewer is likelier. */
  readonly bits: number;
  /** How many bits its language saves over random marks. */
  readonly saving: number;
  /** Where the text is not the decoding of the terms. */
  readonly text?: string;
}

// An attempt that is so much worse than the best is not worth listing.
const REACH_BITS = 40;
// Even the plainest English takes more.
const LEAST_BITS_A_MARK = 0.6;
const SEARCHES = { narrow: 10, wide: 2 };
const WIDTHS = { narrow: 3, wide: 24 };
const CHINESE = [mainland, taiwan].map((alphabet) => [alphabet.name, telegraphCode(alphabet)] as const);

/** Reads each candidate in each language, and searches the likeliest for missing gaps. The first is read in any case. */
export function makeAttempts(
  candidates: readonly Candidate[],
  chosen: Alphabet,
  known: readonly KnownWord[],
): Attempt[] {
  const latin = isLatin(chosen) ? chosen.name : international.name;
  const languages = new Map<string, Language>([[latin, english], ...OTHER_LANGUAGES, ...CHINESE]);
  const attempts: Attempt[] = [];
  let best = Infinity;
  const add = (read: Candidate, written: Candidate, alphabet: string, languageBits: number, text?: string): void => {
    const bits = bitsToReach(read) + languageBits;
    if (bits < Infinity)
      attempts.push({ ...read, alphabet, bits, saving: bitsByChance(written.terms) - languageBits, text });
    best = Math.min(best, bits);
  };
  const inAlphabet = (candidate: Candidate, alphabet: string): Candidate => {
    if (alphabet === chosen.name) return candidate;
    return withStep(
      candidate,
      step(CHINESE.some(([name]) => name === alphabet) ? 'telegraph-code' : 'alphabet', { alphabet }),
    );
  };

  const [first] = candidates;
  const own = languages.get(chosen.name) ?? english;
  add(first, first, chosen.name, Math.min(own(first.terms, Infinity), 3 * bitsByChance(first.terms)));
  const inLatin = new Map<Candidate, number>();
  for (const [alphabet, language] of languages) {
    for (const candidate of candidates) {
      const read = inAlphabet(candidate, alphabet);
      const most =
        alphabet === latin
          ? Infinity
          : Math.min(best + REACH_BITS - bitsToReach(read), 1.3 * bitsByChance(read.terms) + 10);
      const bits = most > 0 ? language(read.terms, most) : Infinity;
      if (alphabet === latin) inLatin.set(candidate, bitsToReach(read) + bits);
      if (read !== first) add(read, candidate, alphabet, bits);
    }
  }
  for (const candidate of candidates) {
    const found = readCodePoints(candidate.terms);
    if (found) add(withStep(candidate, step('code-points')), candidate, mainland.name, found.bits, found.text);
  }

  const mayWin = (candidate: Candidate): boolean => {
    const { length } = candidate.terms.flat().join('');
    const least = bitsToReach(candidate) + LEAST_BITS_A_MARK * length;
    return length <= MAX_MARKS_TO_SPLIT && (known.length > 0 || least < best + REACH_BITS / 2);
  };
  const promising = [...inLatin]
    .sort((one, other) => one[1] - other[1])
    .map(([candidate]) => candidate)
    .filter(mayWin);
  for (const { candidate, rules, splittings } of searchGaps(promising, known)) {
    for (const { terms, bits } of splittings)
      add(inAlphabet(withStep(candidate, rules.step, terms), latin), candidate, latin, bits);
  }
  return attempts;
}

interface Search {
  readonly candidate: Candidate;
  readonly rules: GapRules;
  readonly splittings: ReturnType<typeof findSplittings>;
}

/** A quick search of several beliefs finds those that are worth a wide one. */
function searchGaps(candidates: readonly Candidate[], known: readonly KnownWord[]): Search[] {
  const searches: Search[] = [];
  for (const candidate of candidates) {
    if (searches.length >= SEARCHES.narrow) break;
    for (const rules of findGapRules(candidate.terms)) {
      searches.push({ candidate, rules, splittings: findSplittings(rules, WIDTHS.narrow, known) });
    }
  }
  const bitsOf = ({ candidate, splittings }: Search): number =>
    bitsToReach(candidate) + (splittings.at(0)?.bits ?? 1e9);
  return searches
    .sort((one, other) => bitsOf(one) - bitsOf(other))
    .map((search, rank) =>
      rank < SEARCHES.wide ? { ...search, splittings: findSplittings(search.rules, WIDTHS.wide, known) } : search,
    );
}
