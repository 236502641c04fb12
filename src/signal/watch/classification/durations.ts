// Estimates the durations of a light's marks and gaps. Programs that flash a lamp often ignore the standard 1:3:7
// proportions, so each duration is measured separately.
import { clamp } from '../../../morse/helpers/clamp.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import { UNITS } from '../../../morse/transmission.js';
import { quantile, sumOf } from '../../reading/statistics.js';

/** The time between two consecutive edges, which is a mark or a gap. */
export interface Run {
  readonly length: Seconds;
  readonly isMark: boolean;
}

export interface Durations {
  readonly dot: Seconds;
  readonly dash: Seconds;
  readonly markGap: Seconds;
  readonly letterGap: Seconds;
  /**
   * The gap after a dash inside a letter. It is set only for senders that follow each mark with an equally long gap.
   */
  readonly dashGap?: Seconds;
}

const RECENT_RUNS = 30;
const STANDARD_WORD_GAP = UNITS.termSeparator / UNITS.symbolSeparator;

/**
 * Proposes sets of durations for the caller to score. Three quantiles of the recent marks are each tried as the dot,
 * and so is a third of the middle one, in case all marks are dashes. Gaps that differ by less than `resolution` cannot
 * be told apart.
 */
export function estimateDurations(runs: readonly Run[], resolution: Seconds): Durations[] {
  const lengthsOf = (isMark: boolean): number[] =>
    runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
  const [marks, gaps] = [lengthsOf(true).slice(-RECENT_RUNS), lengthsOf(false).slice(-RECENT_RUNS)];
  if (marks.length < 2) return [];
  const guesses = [0.1, 0.3, 0.55].map((share) => quantile(marks, share));
  return [...guesses, guesses[1] / UNITS.dash]
    .map((guess) => winsorisedMean(marks, guess / 1.7, 1.7 * guess) ?? guess)
    .filter((dot, index, dots) => !dots.slice(0, index).some((other) => isNear(other, dot, 0.1)))
    .flatMap((dot) => {
      const measured = winsorisedMean(marks, 1.9 * dot, 6.5 * dot) ?? winsorisedMean(marks, 6.5 * dot, 13 * dot);
      const dash = measured ?? UNITS.dash * dot;
      const markGap = winsorisedMean(gaps, 0.25 * dot, Math.max(1.9 * dot, 0.7 * dash)) ?? dot;
      const usual = withLetterGap({ dot, dash, markGap }, gaps, markGap + 0.3 * (dot + markGap));
      if (!measured || !marks.some((mark) => mark < 1.7 * dot)) return usual;
      const alternatives = [
        ...withShortestGap(usual, gaps),
        ...withHandSpacing(usual, gaps),
        ...withDashGap(usual, runs, gaps),
      ];
      // Converting a video's frame rate gives the gaps inside letters two lengths. The longer one is not a letter gap.
      const separatesLetters = ({ letterGap, markGap }: Durations): boolean =>
        letterGap > Math.max(markGap + resolution, 1.45 * dot);
      return [usual, ...alternatives.filter(separatesLetters)];
    });
}

/**
 * Turns runs into codes of dots and dashes. Each threshold is the geometric mean of the two durations that it divides.
 */
export function codesOf(runs: readonly Run[], { dot, dash, markGap, letterGap, dashGap }: Durations): string[] {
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

/** Proposes that the shortest gaps are those inside letters, however long they are compared with a dot. */
function withShortestGap(usual: Durations, gaps: readonly Seconds[]): Durations[] {
  const shortest = quantile(gaps, 0.2);
  const markGap = winsorisedMean(gaps, shortest / 1.5, 1.5 * shortest) ?? shortest;
  const least = 1.5 * markGap;
  const own = withLetterGap({ ...usual, markGap }, gaps, least);
  const isNew = !isNear(own.letterGap, usual.letterGap, 0.15) || !isNear(markGap, usual.markGap, 0.04);
  return isNew && gaps.some((gap) => gap > least) ? [own] : [];
}

/** Proposes a longer letter gap, because hand keying stretches some of the gaps inside letters. */
function withHandSpacing(usual: Durations, gaps: readonly Seconds[]): Durations[] {
  const own = withLetterGap(usual, gaps, 2.2 * usual.markGap);
  return isNear(own.letterGap, usual.letterGap, 0.15) ? [] : [own];
}

/** Proposes that each dash is followed by a gap of its own length, if the runs allow that. */
function withDashGap(usual: Durations, runs: readonly Run[], gaps: readonly Seconds[]): Durations[] {
  const { dot, dash } = usual;
  const gapsAfter = (isDash: boolean): Seconds[] =>
    runs
      .filter(({ isMark }, at) => !isMark && at > 0 && runs[at - 1].length > Math.sqrt(dot * dash) === isDash)
      .map(({ length }) => length);
  const afterDashes = gapsAfter(true);
  const dashGap = winsorisedMean(afterDashes, dash / 1.25, 1.25 * dash);
  if (!dashGap || afterDashes.some((gap) => gap < 0.7 * dash)) return [];
  const least = 1.35 * dashGap;
  if (gapsAfter(false).some((gap) => gap > 0.7 * dash && gap < least)) return [];
  const own = withLetterGap({ ...usual, dashGap }, gaps, least);
  const isStandard = isNear(own.letterGap, STANDARD_WORD_GAP * dashGap, 0.08);
  return !isStandard && gaps.some((gap) => gap > least) ? [own] : [];
}

/** Estimates the letter gap from the gaps longer than `least`. A low quantile keeps word gaps out of the estimate. */
function withLetterGap(durations: Omit<Durations, 'letterGap'>, gaps: readonly Seconds[], least: Seconds): Durations {
  const unit = (durations.dot + durations.markGap) / 2;
  const longer = gaps.filter((gap) => gap > least && gap < 14 * unit);
  const rough = longer.length > 0 ? quantile(longer, 0.3) : UNITS.symbolSeparator * unit;
  return { ...durations, letterGap: winsorisedMean(longer, rough / 1.5, 1.5 * rough) ?? rough };
}

/** The mean of the durations between two bounds, after clamping outliers to a range around a central value. */
function winsorisedMean(durations: readonly Seconds[], least: Seconds, most: Seconds): Seconds | undefined {
  const among = durations.filter((length) => length > least && length < most);
  if (among.length === 0) return undefined;
  const middle = quantile(among, 0.4);
  return sumOf(among, (length) => clamp(length, 0.6 * middle, 1.6 * middle)) / among.length;
}

function isNear(one: Seconds, other: Seconds, share: number): boolean {
  return Math.abs(one / other - 1) < share;
}
