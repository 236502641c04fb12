// The lengths that a lamp's marks and gaps may have. Programs that flash one often make up their own.
import { clamp } from '../../../morse/helpers/clamp.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import { UNITS } from '../../../morse/transmission.js';
import { quantile, sumOf } from '../../reading/statistics.js';

/** The time between two edges. */
export interface Run {
  readonly length: Seconds;
  readonly isMark: boolean;
}

export interface Lengths {
  readonly dot: Seconds;
  readonly dash: Seconds;
  readonly markGap: Seconds;
  readonly letterGap: Seconds;
  /** Where each mark is followed by a gap as long as itself: that after a dash. */
  readonly dashGap?: Seconds;
}

const RECENT = 30;
const STANDARD_WORD_GAP = UNITS.termSeparator / UNITS.symbolSeparator;

/** Takes each recent length of mark for a dot, and the shortest for a dash too. Gaps within `resolution` are alike. */
export function likelyLengths(runs: readonly Run[], resolution: Seconds): Lengths[] {
  const lengthsOf = (isMark: boolean): number[] =>
    runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
  const [marks, gaps] = [lengthsOf(true).slice(-RECENT), lengthsOf(false).slice(-RECENT)];
  if (marks.length < 2) return [];
  const guesses = [0.1, 0.3, 0.55].map((share) => quantile(marks, share));
  return [...guesses, guesses[1] / UNITS.dash]
    .map((guess) => typical(marks, guess / 1.7, 1.7 * guess) ?? guess)
    .filter((dot, index, dots) => !dots.slice(0, index).some((other) => isNear(other, dot, 0.1)))
    .flatMap((dot) => {
      const measured = typical(marks, 1.9 * dot, 6.5 * dot) ?? typical(marks, 6.5 * dot, 13 * dot);
      const dash = measured ?? UNITS.dash * dot;
      const markGap = typical(gaps, 0.25 * dot, Math.max(1.9 * dot, 0.7 * dash)) ?? dot;
      const usual = withLetterGap({ dot, dash, markGap }, gaps, markGap + 0.3 * (dot + markGap));
      if (!measured || !marks.some((mark) => mark < 1.7 * dot)) return usual;
      const others = [...withShortestGap(usual, gaps), ...byHand(usual, gaps), ...withDashGap(usual, runs, gaps)];
      // In a video that was coded again at another frame rate, the gaps inside letters have two lengths.
      const partsLetters = ({ letterGap, markGap }: Lengths): boolean =>
        letterGap > Math.max(markGap + resolution, 1.45 * dot);
      return [usual, ...others.filter(partsLetters)];
    });
}

/** The codes that some runs spell, by their lengths alone. */
export function codesOf(runs: readonly Run[], { dot, dash, markGap, letterGap, dashGap }: Lengths): string[] {
  let signs = '';
  for (const { length, isMark } of runs) {
    const inside = signs.endsWith('-') ? (dashGap ?? markGap) : markGap;
    if (isMark) signs += length > Math.sqrt(dot * dash) ? '-' : '.';
    else if (length > Math.sqrt(inside * letterGap)) signs += ' ';
  }
  return signs.split(' ');
}

export function hasSos(codes: readonly string[]): boolean {
  return ` ${codes.join(' ')} `.includes(' ... --- ... ');
}

/** The shortest gaps are those inside letters, however long they are, and however near the next kind. */
function withShortestGap(usual: Lengths, gaps: readonly Seconds[]): Lengths[] {
  const shortest = quantile(gaps, 0.2);
  const markGap = typical(gaps, shortest / 1.5, 1.5 * shortest) ?? shortest;
  const least = 1.5 * markGap;
  const own = withLetterGap({ ...usual, markGap }, gaps, least);
  const isNew = !isNear(own.letterGap, usual.letterGap, 0.15) || !isNear(markGap, usual.markGap, 0.04);
  return isNew && gaps.some((gap) => gap > least) ? [own] : [];
}

/** A hand's longest gaps inside letters are not to be taken for a kind of their own. */
function byHand(usual: Lengths, gaps: readonly Seconds[]): Lengths[] {
  const own = withLetterGap(usual, gaps, 2.2 * usual.markGap);
  return isNear(own.letterGap, usual.letterGap, 0.15) ? [] : [own];
}

function withDashGap(usual: Lengths, runs: readonly Run[], gaps: readonly Seconds[]): Lengths[] {
  const { dot, dash } = usual;
  const gapsAfter = (isDash: boolean): Seconds[] =>
    runs
      .filter(({ isMark }, at) => !isMark && at > 0 && runs[at - 1].length > Math.sqrt(dot * dash) === isDash)
      .map(({ length }) => length);
  const afterDashes = gapsAfter(true);
  const dashGap = typical(afterDashes, dash / 1.25, 1.25 * dash);
  if (!dashGap || afterDashes.some((gap) => gap < 0.7 * dash)) return [];
  const least = 1.35 * dashGap;
  if (gapsAfter(false).some((gap) => gap > 0.7 * dash && gap < least)) return [];
  const own = withLetterGap({ ...usual, dashGap }, gaps, least);
  const isStandard = isNear(own.letterGap, STANDARD_WORD_GAP * dashGap, 0.08);
  return !isStandard && gaps.some((gap) => gap > least) ? [own] : [];
}

function withLetterGap(lengths: Omit<Lengths, 'letterGap'>, gaps: readonly Seconds[], least: Seconds): Lengths {
  const unit = (lengths.dot + lengths.markGap) / 2;
  const longer = gaps.filter((gap) => gap > least && gap < 14 * unit);
  const rough = longer.length > 0 ? quantile(longer, 0.3) : UNITS.symbolSeparator * unit;
  return { ...lengths, letterGap: typical(longer, rough / 1.5, 1.5 * rough) ?? rough };
}

/** A mean that outliers cannot pull far, of the lengths between two bounds. */
function typical(lengths: readonly Seconds[], least: Seconds, most: Seconds): Seconds | undefined {
  const among = lengths.filter((length) => length > least && length < most);
  if (among.length === 0) return undefined;
  const middle = quantile(among, 0.4);
  return sumOf(among, (length) => clamp(length, 0.6 * middle, 1.6 * middle)) / among.length;
}

function isNear(one: Seconds, other: Seconds, share: number): boolean {
  return Math.abs(one / other - 1) < share;
}
