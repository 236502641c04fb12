import type { Alphabet } from '../morse/alphabets/alphabet.js';
import { isLatin } from '../morse/alphabets/latin-languages.js';
import international from '../morse/alphabets/tables/international.js';
import { mainland, taiwan } from '../morse/alphabets/telegraph/chinese.js';
import { baselineCost, priorCost, withStep, type Candidate } from './candidate.js';
import { readCodePoints, telegraphCodeModel } from './languages/chinese.js';
import { englishModel } from './languages/english.js';
import type { LanguageModel } from './languages/language-model.js';
import { OTHER_LANGUAGE_MODELS } from './languages/other-languages.js';
import { MAX_MARKS_TO_SPLIT } from './limits.js';
import { findSegmentations, type KnownWord } from './segmentation/beam-search.js';
import { proposeGapModels, type GapModel } from './segmentation/gap-models.js';
import { createStep } from './steps.js';

/** A candidate that has been scored in one language. */
export interface Hypothesis extends Candidate {
  readonly alphabet: string;
  /** The prior cost plus the language model's cost, in bits. A lower cost means a more likely reading. */
  readonly cost: number;
  /**
   * The baseline cost minus the language model's cost, in bits: the log-likelihood ratio of language to random marks.
   */
  readonly gain: number;
  /** This is set only if decoding the terms would not give the text, as with Unicode code points. */
  readonly text?: string;
}

// Scoring is abandoned once a hypothesis costs this many bits more than the best. A higher value lists more unlikely
// readings and takes longer.
const PRUNING_BITS = 40;
// It is also abandoned at this multiple of the baseline cost. The extra bits give a short message some room.
const BASELINE_CUTOFF = { factor: 1.3, extraBits: 10 };
// Even the most predictable English costs more than this, so it gives a lower bound for a search's result.
const MIN_BITS_PER_MARK = 0.6;
// About this many gap searches run with the narrow beam, and the best few run again with the wide one. Larger values
// find more readings and take longer.
const SEARCH_COUNTS = { narrow: 10, wide: 2 };
const BEAM_WIDTHS = { narrow: 3, wide: 24 };
const CHINESE_MODELS = [mainland, taiwan].map((alphabet) => [alphabet.name, telegraphCodeModel(alphabet)] as const);

/**
 * Scores every candidate in every language, and then searches the most likely candidates for missing gaps. The first
 * candidate always yields a hypothesis in the chosen alphabet, however unlikely it is.
 */
export function scoreCandidates(
  candidates: readonly Candidate[],
  chosen: Alphabet,
  known: readonly KnownWord[],
): Hypothesis[] {
  const latin = isLatin(chosen) ? chosen.name : international.name;
  const languages = new Map<string, LanguageModel>([
    [latin, englishModel],
    ...OTHER_LANGUAGE_MODELS,
    ...CHINESE_MODELS,
  ]);
  const hypotheses: Hypothesis[] = [];
  let bestCost = Infinity;
  // `original` is the candidate before any gaps were restored, so that the baseline describes what was written.
  const add = (
    candidate: Candidate,
    original: Candidate,
    alphabet: string,
    languageCost: number,
    text?: string,
  ): void => {
    const cost = priorCost(candidate) + languageCost;
    if (cost < Infinity)
      hypotheses.push({ ...candidate, alphabet, cost, gain: baselineCost(original.terms) - languageCost, text });
    bestCost = Math.min(bestCost, cost);
  };
  const withAlphabet = (candidate: Candidate, alphabet: string): Candidate => {
    if (alphabet === chosen.name) return candidate;
    return withStep(
      candidate,
      createStep(CHINESE_MODELS.some(([name]) => name === alphabet) ? 'telegraph-code' : 'alphabet', { alphabet }),
    );
  };

  const [first] = candidates;
  const chosenModel = languages.get(chosen.name) ?? englishModel;
  // The cap keeps the cost finite even if the language model rejects the candidate.
  add(first, first, chosen.name, Math.min(chosenModel(first.terms, Infinity), 3 * baselineCost(first.terms)));
  const latinCosts = new Map<Candidate, number>();
  for (const [alphabet, language] of languages) {
    for (const candidate of candidates) {
      const assumed = withAlphabet(candidate, alphabet);
      // English is always scored in full, because its costs decide which candidates are searched for gaps. Other
      // languages give up when they are far behind the best hypothesis or clearly worse than random marks.
      const maxCost =
        alphabet === latin
          ? Infinity
          : Math.min(
              bestCost + PRUNING_BITS - priorCost(assumed),
              BASELINE_CUTOFF.factor * baselineCost(assumed.terms) + BASELINE_CUTOFF.extraBits,
            );
      const cost = maxCost > 0 ? language(assumed.terms, maxCost) : Infinity;
      if (alphabet === latin) latinCosts.set(candidate, priorCost(assumed) + cost);
      if (assumed !== first) add(assumed, candidate, alphabet, cost);
    }
  }
  for (const candidate of candidates) {
    const found = readCodePoints(candidate.terms);
    if (found) add(withStep(candidate, createStep('code-points')), candidate, mainland.name, found.cost, found.text);
  }

  const isWorthSearching = (candidate: Candidate): boolean => {
    const { length } = candidate.terms.flat().join('');
    const lowerBound = priorCost(candidate) + MIN_BITS_PER_MARK * length;
    return length <= MAX_MARKS_TO_SPLIT && (known.length > 0 || lowerBound < bestCost + PRUNING_BITS / 2);
  };
  const promising = [...latinCosts]
    .sort((one, other) => one[1] - other[1])
    .map(([candidate]) => candidate)
    .filter(isWorthSearching);
  for (const { candidate, gapModel, segmentations } of searchGaps(promising, known)) {
    for (const { terms, cost } of segmentations)
      add(withAlphabet(withStep(candidate, gapModel.step, terms), latin), candidate, latin, cost);
  }
  return hypotheses;
}

interface GapSearch {
  readonly candidate: Candidate;
  readonly gapModel: GapModel;
  readonly segmentations: ReturnType<typeof findSegmentations>;
}

/** A coarse-to-fine search: a narrow beam tries several gap models, and a wide beam repeats the best of them. */
function searchGaps(candidates: readonly Candidate[], known: readonly KnownWord[]): GapSearch[] {
  const searches: GapSearch[] = [];
  for (const candidate of candidates) {
    if (searches.length >= SEARCH_COUNTS.narrow) break;
    for (const gapModel of proposeGapModels(candidate.terms)) {
      searches.push({ candidate, gapModel, segmentations: findSegmentations(gapModel, BEAM_WIDTHS.narrow, known) });
    }
  }
  const costOf = ({ candidate, segmentations }: GapSearch): number =>
    priorCost(candidate) + (segmentations.at(0)?.cost ?? 1e9);
  return searches
    .sort((one, other) => costOf(one) - costOf(other))
    .map((search, rank) =>
      rank < SEARCH_COUNTS.wide
        ? { ...search, segmentations: findSegmentations(search.gapModel, BEAM_WIDTHS.wide, known) }
        : search,
    );
}
