// Decides how long a silence must last before a keyed word is taken as finished.
import type { Seconds } from '../morse/timing/ranges.js';
import type { KeyedElement } from '../signal/keying/keying-reader.js';
import { codeOfLetter, sentLettersOf } from './letters.js';

/**
 * The timeouts in seconds for a word that has all its marks, one that is short and has a mistake, and one that is short
 * but right so far. Longer ones give a learner more time to think, but delay the score.
 */
const TIMEOUTS = { complete: 1.4, incomplete: 3.5, rightSoFar: 10 };
/** A slow sender is allowed this many times the longest gap so far. */
const GAP_FACTOR = 2;

/**
 * The length of silence that ends the word. `letters` and `elements` are what has been keyed of it, and `target` is the
 * word that a drill asked for.
 */
export function endOfWordTimeout(letters: readonly string[], elements: readonly KeyedElement[], target = ''): Seconds {
  const [keyed, wanted] = [letters, sentLettersOf(target)].map((each) => each.map(codeOfLetter));
  if (keyed.join(' ') === wanted.join(' ')) return TIMEOUTS.complete;
  // Marks are counted rather than letters, because a pause inside a letter splits it into two.
  const [keyedMarks, wantedMarks] = [keyed.join(''), wanted.join('')];
  const isIncomplete = keyedMarks.length < wantedMarks.length;
  // While all marks have the same length, the reader cannot be sure whether they are dots or dashes.
  const isUndecided = keyed.length === 1 && new Set(keyedMarks).size === 1;
  if (isIncomplete && (isUndecided || wantedMarks.startsWith(keyedMarks))) return TIMEOUTS.rightSoFar;
  const gaps = elements.filter(({ kind }) => kind !== 'dot' && kind !== 'dash').map(({ length }) => length);
  const forSlowSender = Math.min(TIMEOUTS.rightSoFar, GAP_FACTOR * Math.max(0, ...gaps));
  return Math.max(isIncomplete ? TIMEOUTS.incomplete : TIMEOUTS.complete, forSlowSender);
}
