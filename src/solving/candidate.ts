import { codeOf, symbolOf } from '../morse/helpers/symbols.js';
import type { EncodedMessage } from '../morse/model.js';
import { stepsCost, type Step } from './steps.js';

/** A message as a list of words, each of which is a list of codes such as `.-`. */
export type Terms = readonly (readonly string[])[];

/** One sequence of dots, dashes and gaps that the input may stand for. It has not been scored in any language yet. */
export interface Candidate {
  readonly terms: Terms;
  readonly steps: readonly Step[];
  /** How many characters of the input it does not account for. Irregular timing is counted here too. */
  readonly unexplained: number;
}

/** The most dots and dashes in an ordinary letter or punctuation mark. */
export const MAX_LETTER_MARKS = 6;

const UNEXPLAINED_CHARACTER_BITS = 4;
// The baseline spends one bit on each mark, plus these for gaps. No ordinary character costs more than `character`.
const BASELINE_BITS = { letterGap: 1.8, wordGap: 2, character: 6, digit: 4 };
const DIGIT = /^(?=.{5}$)(\.*-*|-*\.*)$/;

/** The cost in bits of assuming this candidate, before its language is considered. */
export function priorCost({ steps, unexplained }: Candidate): number {
  return stepsCost(steps) + UNEXPLAINED_CHARACTER_BITS * unexplained;
}

export function withStep(candidate: Candidate, next: Step, terms = candidate.terms): Candidate {
  return { ...candidate, terms, steps: [...candidate.steps, next] };
}

export function termsOf({ encodedTerms }: EncodedMessage): Terms {
  return encodedTerms.map(({ symbols }) => symbols.map(codeOf));
}

export function messageFrom(terms: Terms): EncodedMessage {
  return { encodedTerms: terms.map((codes) => ({ symbols: codes.map(symbolOf) })) };
}

/**
 * The cost in bits of the same marks and gaps under the null model, in which they are random. Real language costs less.
 */
export function baselineCost(terms: Terms): number {
  const costOf = (code: string): number => {
    if (DIGIT.test(code)) return BASELINE_BITS.digit;
    const markByMark = code.length + BASELINE_BITS.letterGap;
    return code.length > MAX_LETTER_MARKS ? markByMark : Math.min(markByMark, BASELINE_BITS.character);
  };
  return terms.flat().reduce((sum, code) => sum + costOf(code), BASELINE_BITS.wordGap * terms.length);
}
