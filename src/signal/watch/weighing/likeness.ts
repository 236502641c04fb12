// A quick test of whether flashes are Morse at all, which is put to every spot. Only the winner is searched.
import { type Seconds } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/numbers/clamp.js';
import { UNITS } from '../../../morse/transmission.js';
import { bestOf, deviation, quantile, sumOf } from '../../reading/statistics.js';
import { leadOf, type Edge } from './edges.js';

/** The time between two edges. */
export interface Run {
  readonly length: Seconds;
  readonly isMark: boolean;
}

/** The stretch of some edges that is most like Morse. */
export interface Likeness {
  /** 1 where a mark is bright, and -1 where it is dark. */
  readonly polarity: 1 | -1;
  /** How much likelier its lengths are as Morse than by chance, in nats. */
  readonly score: number;
  /** Over the other polarity. Marks and gaps have the same lengths, so it is small until a word has ended. */
  readonly lead: number;
  readonly edges: readonly Edge[];
  readonly runs: readonly Run[];
  readonly lengths: Lengths;
}

export interface Lengths {
  readonly dot: Seconds;
  readonly dash: Seconds;
  readonly markGap: Seconds;
  readonly letterGap: Seconds;
}

/** The times that were watched, and how uncertain the time of an edge is. */
export interface Sight {
  readonly since: Seconds;
  readonly until: Seconds;
  readonly blur: Seconds;
  /** As a trace has it. */
  readonly standsOut: number;
}

const MOST_EDGES = 120;
const SPREADS = [0.03, 0.09, 0.2];
/** The density, for each unit of its logarithm, of a length that comes by chance. */
const BY_CHANCE = 0.42;
const SLIP = 0.012;
// In nats: for starting where there was no pause, for marks that are dark, for marks that stand out less than the gaps,
// for a lamp that rests in its mark, and for fitting one length to all.
const PRICES = { start: 4, dark: 1.5, hidden: 3.5, rest: 3, regular: 3 };
const PAUSE_UNITS = 9;

export function findLikeness(all: readonly Edge[], sight: Sight): Likeness | undefined {
  const edges = all.slice(-MOST_EDGES);
  const since = all[all.length - MOST_EDGES - 1]?.time ?? sight.since;
  const lag = leadOf(edges[0]);
  const darkPrice = PRICES.dark + PRICES.hidden * sight.standsOut;
  const found = ([1, -1] as const).flatMap((polarity) => {
    const runs = edges.slice(1).map(({ time, size }, index) => ({
      length: time - edges[index].time,
      isMark: polarity * size < 0,
    }));
    return likelyLengths(runs).flatMap((lengths) =>
      SPREADS.map((spread) => {
        const scores = runs.map((run) => scoreOf(run, lengths, spread, sight.blur));
        const { first, last, score } = bestStretch(runs, scores, lengths);
        const rests = [
          polarity * edges[0].size < 0 && first <= 1 ? edges[0].time - since : 0,
          polarity * edges[edges.length - 1].size > 0 ? sight.until - edges[edges.length - 1].time : 0,
        ].filter((length) => length > 1.6 * lengths.dash).length;
        // A clip may be trimmed to its marks, and then the first has no edge to start it, nor the last to end it.
        const trimmed = (length: Seconds, beside: number): number =>
          length > 0 && length < 1.3 * lengths.dash
            ? Math.max(
                0,
                scores[beside] +
                  (sight.blur === 0 ? Math.max(0, scoreOf({ length, isMark: true }, lengths, spread, 0)) : 0),
              )
            : 0;
        const ends =
          (first === 1 ? trimmed(edges[0].time - since + lag, 0) : 0) +
          (last === runs.length - 2 ? trimmed(sight.until - edges[last + 2].time - lag, last + 1) : 0);
        // The lengths were fitted to these very runs, and a close fit has the more to pay for that.
        const fitting = 3 * Math.log(0.45 / Math.hypot(spread, sight.blur / lengths.dash));
        return {
          polarity,
          lengths,
          score: score + ends - fitting - PRICES.rest * rests - Math.max(0, -polarity * darkPrice),
          edges: edges.slice(first, last + 2),
          runs: runs.slice(first, last + 1),
        };
      }),
    );
  });
  if (found.length === 0) return undefined;
  const best = bestOf(found, ({ score }) => score);
  const inverse = Math.max(...found.filter(({ polarity }) => polarity !== best.polarity).map(({ score }) => score));
  return { ...best, lead: best.score - inverse };
}

/** What some runs score as a blinking or a flicker, whose marks are all about one length, and so are its gaps. */
export function asRegular(runs: readonly Run[], frameTime: Seconds): number {
  return sumOf([true, false], (isMark) => {
    const lengths = runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
    if (lengths.length === 0) return 0;
    const spread = Math.max(
      deviation(lengths.map(Math.log)),
      Math.hypot(SPREADS[0], (0.3 * frameTime) / quantile(lengths, 0.5)),
    );
    const each = -Math.log(spread * Math.sqrt(2 * Math.PI * Math.E) * BY_CHANCE);
    return Math.max(0, each * lengths.length - PRICES.regular);
  });
}

/** Takes each recent length of mark for a dot, and the shortest for a dash too. */
function likelyLengths(runs: readonly Run[]): Lengths[] {
  const lengthsOf = (isMark: boolean): number[] =>
    runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
  const [marks, gaps] = [lengthsOf(true).slice(-30), lengthsOf(false).slice(-30)];
  if (marks.length < 2) return [];
  const typical = (lengths: readonly number[], least: number, most: number, otherwise: number): number => {
    const among = lengths.filter((length) => length > least && length < most);
    if (among.length === 0) return otherwise;
    const middle = quantile(among, 0.4);
    return sumOf(among, (length) => clamp(length, 0.6 * middle, 1.6 * middle)) / among.length;
  };
  const guesses = [0.1, 0.3, 0.55].map((share) => quantile(marks, share));
  const dots = [...guesses, guesses[1] / UNITS.dash].map((guess) => typical(marks, guess / 1.7, 1.7 * guess, guess));
  return dots
    .filter((dot, index) => !dots.slice(0, index).some((other) => Math.abs(other / dot - 1) < 0.1))
    .map((dot) => {
      const dash = typical(marks, 1.9 * dot, 6.5 * dot, UNITS.dash * dot);
      // Where no gap is short, the shortest are those inside letters, if two longer kinds are left for the rest.
      const shortest = quantile(gaps, 0.2);
      const hasThreeKinds = [2, 5].every((times) =>
        gaps.some((gap) => gap > times * shortest && gap < 2 * times * shortest),
      );
      const markGap = typical(gaps, 0.25 * dot, Math.max(1.9 * dot, 0.7 * dash), hasThreeKinds ? shortest : dot);
      const unit = (dot + markGap) / 2;
      const longer = gaps.filter((gap) => gap > markGap + 0.6 * unit && gap < 14 * unit);
      const letterGap = longer.length > 0 ? quantile(longer, 0.3) : UNITS.symbolSeparator * unit;
      return { dot, dash, markGap, letterGap: typical(longer, letterGap / 1.5, 1.5 * letterGap, letterGap) };
    });
}

function scoreOf({ length, isMark }: Run, lengths: Lengths, spread: number, blur: Seconds): number {
  const near = (usual: Seconds, share: number, own = spread): number => {
    const wide = Math.hypot(own, blur / usual);
    return (share * Math.exp(-0.5 * (Math.log(length / usual) / wide) ** 2)) / (wide * Math.sqrt(2 * Math.PI));
  };
  const { dot, dash, markGap, letterGap } = lengths;
  const density = isMark
    ? near(dot, 0.53) + near(dash, 0.47)
    : near(markGap, 0.64) + near(letterGap, 0.26, 1.2 * spread + 0.03) + (length > markGap + dot ? 0.3 * BY_CHANCE : 0);
  return Math.log(density / BY_CHANCE + (isMark && length > 1.7 * dash ? SLIP ** 2 : SLIP));
}

/** The runs with the highest sum, from a mark to a mark. */
function bestStretch(
  runs: readonly Run[],
  scores: readonly number[],
  { dot, markGap }: Lengths,
): { first: number; last: number; score: number } {
  let best = { first: 0, last: -1, score: -Infinity };
  let [first, sum] = [0, -Infinity];
  runs.forEach(({ isMark }, index) => {
    if (isMark) {
      const followsPause = index <= 1 || runs[index - 1].length > (PAUSE_UNITS * (dot + markGap)) / 2;
      const fresh = followsPause ? 0 : -PRICES.start;
      if (fresh > sum + 1) [first, sum] = [index, fresh];
    }
    sum += scores[index];
    if (isMark && sum > best.score) best = { first, last: index, score: sum };
  });
  return best;
}
