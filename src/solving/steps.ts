import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';

// What each step costs, in bits: how much likelier its reading must be than one without it.
const STEPS = {
  'two-signs': [1, ({ dot, dash }: Signs) => `${shown(dot)} is a dot and ${shown(dash)} a dash`],
  'gap-sign': [2, ({ gap }: Signs) => `${shown(gap)} is a gap`],
  'time-units': [2, ({ on }: Signs) => `each sign is a unit of time, and ${shown(on)} is the tone`],
  'long-dashes': [2, ({ dashes }: Signs) => `a blog printed ${dashes}`],
  'words-left-out': [2, () => 'the words around it were left out'],
  'other-line-ends': [5, ({ meaning }: Signs) => `the line ends part ${meaning}`],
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
  alphabet: [6, ({ alphabet = 'auto' }: Signs) => `the alphabet is ${findAlphabet(alphabet).label}`],
  'telegraph-code': [7, () => 'four digits are a character of the Chinese telegraph code'],
  'code-points': [5, () => 'each group is a character’s Unicode number, in binary'],
} as const;

type Signs = Readonly<Partial<Record<'dot' | 'dash' | 'gap' | 'on' | 'dashes' | 'meaning' | 'alphabet', string>>>;

/** One thing that was undone to reach a reading, with the signs or the alphabet that it concerns. */
export interface Step extends Signs {
  readonly kind: keyof typeof STEPS;
  /** In English, to follow a colon: "dots and dashes were swapped". */
  readonly description: string;
}

export function step(kind: Step['kind'], signs: Signs = {}): Step {
  return { kind, ...signs, description: STEPS[kind][1](signs) };
}

export function bitsOfSteps(steps: readonly Step[]): number {
  return steps.reduce((sum, { kind }) => sum + STEPS[kind][0], 0);
}

/** Bare punctuation would be taken for the sentence's own. */
function shown(sign = ''): string {
  return /^[.,:;!?'"-]$/.test(sign) ? `“${sign}”` : sign;
}
