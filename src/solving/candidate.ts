import { codeOf, symbolOf } from '../morse/helpers/symbols.js';
import type { EncodedMessage } from '../morse/model.js';
import { bitsOfSteps, type Step } from './steps.js';

/** The codes of each word. */
export type Terms = readonly (readonly string[])[];

/** Marks and gaps that the input may stand for, before they are read in any language. */
export interface Candidate {
  readonly terms: Terms;
  readonly steps: readonly Step[];
  /** Characters of the input that it does not account for. */
  readonly leftOut: number;
}

export const LONGEST_LETTER = 6;

const LEFT_OUT_BITS = 4;
const CHANCE_BITS = { letterGap: 1.8, wordGap: 2, character: 6, digit: 4 };
const DIGIT = /^(?=.{5}$)(\.*-*|-*\.*)$/;

export function bitsToReach({ steps, leftOut }: Candidate): number {
  return bitsOfSteps(steps) + LEFT_OUT_BITS * leftOut;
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

/** What it takes to write the same marks and gaps down as if they were random. Language takes less. */
export function bitsByChance(terms: Terms): number {
  const bitsOf = (code: string): number => {
    if (DIGIT.test(code)) return CHANCE_BITS.digit;
    const asMarks = code.length + CHANCE_BITS.letterGap;
    return code.length > LONGEST_LETTER ? asMarks : Math.min(asMarks, CHANCE_BITS.character);
  };
  return terms.flat().reduce((sum, code) => sum + bitsOf(code), CHANCE_BITS.wordGap * terms.length);
}
