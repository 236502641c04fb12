// Decides how long a silence must last before a keyed word is taken as finished.
import type { Seconds } from '../morse/timing/ranges.js';
import type { Element } from '../signal/keying/read-keying.js';
import { codeOfLetter, sentLettersOf } from './letters.js';

const WAIT = { complete: 1.4, incomplete: 3.5, rightSoFar: 10 };
/** A slow sender gets this many times the longest gap so far. */
const GAP_FACTOR = 2;

/** `letters` and `elements` are what has been keyed of the word, and `target` is the word that a drill asked for. */
export function silenceThatEndsWord(letters: readonly string[], elements: readonly Element[], target = ''): Seconds {
  const [keyed, wanted] = [letters, sentLettersOf(target)].map((each) => each.map(codeOfLetter));
  if (keyed.join(' ') === wanted.join(' ')) return WAIT.complete;
  // Marks are counted rather than letters, since a pause inside a letter makes two of it.
  const [keyedMarks, wantedMarks] = [keyed.join(''), wanted.join('')];
  const isIncomplete = keyedMarks.length < wantedMarks.length;
  // Marks that are all alike may yet turn out to be of the other kind.
  const isUndecided = keyed.length === 1 && new Set(keyedMarks).size === 1;
  if (isIncomplete && (isUndecided || wantedMarks.startsWith(keyedMarks))) return WAIT.rightSoFar;
  const gaps = elements.filter(({ kind }) => kind !== 'dot' && kind !== 'dash').map(({ length }) => length);
  const forSlowSender = Math.min(WAIT.rightSoFar, GAP_FACTOR * Math.max(0, ...gaps));
  return Math.max(isIncomplete ? WAIT.incomplete : WAIT.complete, forSlowSender);
}
