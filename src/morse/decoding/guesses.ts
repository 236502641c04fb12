import type { Excerpt } from '../text/positions.js';

/** Completes "Guessed that …". */
export const GUESS_WORDING = {
  'em-dash-as-one': 'each — is one dash',
  'em-dash-as-two': 'each — is two dashes, joined by a phone’s keyboard',
  'spaced-marks': 'the narrowest spaces lie inside letters, as in print',
  'slash-ends-letter': 'one slash or bar ends a letter, not a word',
  'comma-ends-letter': 'a comma ends a letter',
  'comma-ends-word': 'a comma ends a word',
  'space-ends-word': 'a space ends a word',
  'two-spaces-end-word': 'two spaces end a word',
  'wide-space-ends-letter': 'the wide spaces part letters, not words',
  'line-ends-letter': 'each line holds one letter',
  'line-ends-word': 'the end of a line ends a word',
  'wrapped-lines': 'the long lines were wrapped, so their ends part no words',
  'spoken-marks': 'the words stand for dots and dashes',
  'marks-to-scale': 'a short bar is a dot and a long one a dash',
  'not-marks': 'some dots, dashes or stars are punctuation, not Morse',
} as const;

/** A choice made where Morse could be read in two ways, and the first place that called for it. */
export interface Guess extends Excerpt {
  readonly kind: keyof typeof GUESS_WORDING;
}
