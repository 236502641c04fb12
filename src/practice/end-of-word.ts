// Decides how long a silence must last before a keyed word is taken as finished.
import type { Seconds } from '../morse/timing/ranges.js';
import type { KeyedElement } from '../signal/keying/keying-reader.js';
import { codeOfLetter, sentLettersOf } from './letters.js';

const TIMEOUTS = { complete: 1.4, incomplete: 3.5, rightSoFar: 10 };
/** A slow sender gets this many times the longest gap so far. */
const GAP_FACTOR = 2;

/** `letters` and `elements` are what has been keyed of the word, and `target` is the word that a drill asked for. */
export function endOfWordTimeout(letters: readonly string[], elements: readonly KeyedElement[], target = ''): Seconds {
  const [keyed, wanted] = [letters, sentLettersOf(target)].map((each) => each.map(codeOfLetter));
  if (keyed.join(' ') === wanted.join(' ')) return TIMEOUTS.complete;
  // Marks are counted rather than letters, since a pause inside a letter makes two of it.
  const [keyedMarks, wantedMarks] = [keyed.join(''), wanted.join('')];
  const isIncomplete = keyedMarks.length < wantedMarks.length;
  // Marks that are all alike may yet turn out to be of the other kind.
  const isUndecided = keyed.length === 1 && new Set(keyedMarks).size === 1;
  if (isIncomplete && (isUndecided || wantedMarks.startsWith(keyedMarks))) return TIMEOUTS.rightSoFar;
  const gaps = elements.filter(({ kind }) => kind !== 'dot' && kind !== 'dash').map(({ length }) => length);
  const forSlowSender = Math.min(TIMEOUTS.rightSoFar, GAP_FACTOR * Math.max(0, ...gaps));
  return Math.max(isIncomplete ? TIMEOUTS.incomplete : TIMEOUTS.complete, forSlowSender);
}
