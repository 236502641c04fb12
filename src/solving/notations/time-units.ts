import { readMorse } from '../../morse/decoding/read-morse.js';
import { termsOf, type Candidate } from '../candidate.js';
import { createStep } from '../steps.js';
import type { Tokenization } from './tokenize.js';
import { UNITS } from '../../morse/transmission.js';

const IDEAL_UNITS = [UNITS.dot, UNITS.dash, UNITS.symbolSeparator, UNITS.termSeparator];
const MIN_MARKS = 4;
const MAX_OUTLIERS_PER_MARK = 0.1;
const MIN_BLOCK_LENGTH = 4;
// These limits are loose because riddles approximate the standard lengths of 3 and 7 units in several ways.
const MAX_UNITS = { dash: 4.5, letterGap: 4.5 };

/**
 * Reads a notation such as 10111000111, in which each sign is one unit of time. One sign means that the tone is on, and
 * the other sign or a space means that it is off. The run lengths are classified by thresholds.
 */
export function* timeUnitCandidates({ signs, distinct }: Tokenization): Iterable<Candidate> {
  if (distinct.length > 2 || (distinct.length === 2 && !isInBlocks(signs))) return;
  const units = distinct.length === 2 ? signs.filter((sign) => sign.trim()) : signs;
  for (const on of distinct) {
    const keyed = units
      .map((sign) => (sign === on ? '█' : ' '))
      .join('')
      .trim();
    const [marks, gaps] = [/█+/g, / +/g].map((run) => (keyed.match(run) ?? []).map(({ length }) => length));
    if (marks.length < MIN_MARKS) continue;
    // The unit is the median of the runs that are less than about twice the shortest.
    const unit = median([...marks, ...gaps].filter(isNearShortest([...marks, ...gaps])));
    const isLong = (length: number): boolean => length >= 1.9 * unit;
    const letterGap = median(gaps.filter(isLong).filter(isNearShortest(gaps.filter(isLong), 1.5)));
    const endsWord = (length: number): boolean => length >= 1.5 * letterGap || length > MAX_UNITS.letterGap * unit;
    // The classes are in the order of IDEAL_UNITS: dots and gaps within letters, dashes, letter gaps and word gaps.
    const classes = [
      [...marks, ...gaps].filter((length) => !isLong(length)),
      marks.filter(isLong),
      gaps.filter((length) => isLong(length) && !endsWord(length)),
      gaps.filter(endsWord),
    ];
    // An outlier differs from its class's median by more than 30% and by more than half a unit.
    const outliers = classes.flatMap((lengths) => {
      const classMedian = median(lengths);
      return lengths.filter(
        (length) => Math.abs(length - classMedian) > 0.3 * classMedian && Math.abs(length - classMedian) > 0.5 * unit,
      );
    });
    if (outliers.length > MAX_OUTLIERS_PER_MARK * marks.length || median(classes[1]) > MAX_UNITS.dash * unit) continue;
    const plain = keyed.replace(/█+| +/g, (run) => {
      if (run.startsWith('█')) return isLong(run.length) ? '-' : '.';
      return endsWord(run.length) ? ' / ' : isLong(run.length) ? ' ' : '';
    });
    // A class that is more than 20% from its standard length makes this notation less likely.
    const nonStandardClasses = classes.filter(
      (lengths, kind) => Math.abs(median(lengths) / unit / IDEAL_UNITS[kind] - 1) > 0.2,
    );
    yield {
      terms: termsOf(readMorse(plain).message),
      steps: [createStep('time-units', { on })],
      unexplained: 2 * outliers.length + 1.5 * nonStandardClasses.length,
    };
  }
}

/** Whether the white space merely cuts the signs into lines or bytes of equal length. */
function isInBlocks(signs: readonly string[]): boolean {
  const blocks = signs
    .map((sign) => (sign.trim() ? 'x' : ' '))
    .join('')
    .split(/ +/);
  const [{ length }] = blocks;
  const hasEqualLengths = blocks.slice(0, -1).every((block) => block.length === length);
  return (
    blocks.length === 1 ||
    (hasEqualLengths && (length === 1 || length >= (blocks.length > 2 ? 1 : 4) * MIN_BLOCK_LENGTH))
  );
}

function isNearShortest(lengths: readonly number[], factor = 1.9): (length: number) => boolean {
  const shortest = Math.min(...lengths);
  return (length) => length < factor * shortest;
}

/** Returns NaN for an empty list, so that every comparison with the result is false. */
function median(lengths: readonly number[]): number {
  return [...lengths].sort((one, other) => one - other).at(lengths.length >> 1) ?? NaN;
}
