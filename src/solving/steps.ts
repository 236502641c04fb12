import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';

/** The signs or the alphabet that a step concerns. */
type StepDetails = Readonly<Partial<Record<'dot' | 'dash' | 'gap' | 'on' | 'dashes' | 'meaning' | 'alphabet', string>>>;

// Each kind of step has a cost in bits, which acts as its prior, and a description. A reading with a step that costs
// n bits must be 2^n times as likely as a reading without it in order to tie. Rarer disguises cost more.
const STEPS = {
  'two-signs': [1, ({ dot, dash }: StepDetails) => `${quoteSign(dot)} is a dot and ${quoteSign(dash)} a dash`],
  'gap-sign': [2, ({ gap }: StepDetails) => `${quoteSign(gap)} is a gap`],
  'time-units': [2, ({ on }: StepDetails) => `each sign is a unit of time, and ${quoteSign(on)} is the tone`],
  'long-dashes': [2, ({ dashes }: StepDetails) => `a blog printed ${dashes}`],
  'words-left-out': [2, () => 'the words around it were left out'],
  'other-line-ends': [5, ({ meaning }: StepDetails) => `the line ends part ${meaning}`],
  'narrower-gaps': [3, () => 'what looks like a word gap only ends a letter'],
  'spaced-marks': [3, () => 'the spaces lie inside letters'],
  'spaced-dashes': [4, () => 'dashes were spaced, and dots were not'],
  'stray-gaps': [8, () => 'the gaps mean nothing'],
  swapped: [6, () => 'dots and dashes were swapped'],
  reversed: [7, () => 'it was written from the wrong end'],
  'reversed-letters': [9, () => 'the letters were in reverse order'],
  'mirrored-letters': [11, () => 'each letter was back to front'],
  'no-letter-gaps': [2, () => 'the gaps between letters were missing'],
  'no-word-gaps': [8, () => 'the gaps between words were missing'],
  'no-gaps': [2, () => 'all gaps were missing'],
  'lost-gaps': [3, () => 'some letters had run together'],
  alphabet: [6, ({ alphabet = 'auto' }: StepDetails) => `the alphabet is ${findAlphabet(alphabet).label}`],
  'telegraph-code': [7, () => 'four digits are a character of the Chinese telegraph code'],
  'code-points': [5, () => 'each group is a character’s Unicode number, in binary'],
} as const;

/** One transformation that the solver undid to reach a reading. */
export interface Step extends StepDetails {
  readonly kind: keyof typeof STEPS;
  /** An English clause that can follow a colon, such as "dots and dashes were swapped". */
  readonly description: string;
}

export function createStep(kind: Step['kind'], details: StepDetails = {}): Step {
  const [, describe] = STEPS[kind];
  return { kind, ...details, description: describe(details) };
}

/** The total cost of the steps, in bits. */
export function stepsCost(steps: readonly Step[]): number {
  return steps.reduce((sum, { kind }) => sum + STEPS[kind][0], 0);
}

/** Quotes punctuation, which a reader would otherwise take for part of the sentence. */
function quoteSign(sign = ''): string {
  return /^[.,:;!?'"-]$/.test(sign) ? `“${sign}”` : sign;
}
