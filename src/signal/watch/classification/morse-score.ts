// A quick test of whether flashes are Morse at all, which is put to every spot. Only the winner is searched.
import { type Seconds } from '../../../morse/timing/ranges.js';
import { maxBy, standardDeviation, quantile, sumOf } from '../../reading/statistics.js';
import { isDrawn, leadOf, type Edge } from './edges.js';
import { codesOf, hasSos, likelyLengths, type Lengths, type Run } from './durations.js';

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
  /** How much a dot varies, as a share of itself, by the sender's hand and by the frames. */
  readonly spread: number;
}

/** The times that were watched, and how uncertain the time of an edge is. */
export interface Sight {
  readonly since: Seconds;
  readonly until: Seconds;
  readonly frameTime: Seconds;
  readonly blur: Seconds;
  /** As a trace has it. */
  readonly standsOut: number;
}

/** A guess at a sender. `spread` is that of its hand alone. */
interface Fit {
  readonly lengths: Lengths;
  readonly spread: number;
  readonly blur: Seconds;
}

/** Some runs, by their indexes. */
interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly score: number;
}

const MOST_EDGES = 120;
const SPREADS = [0.03, 0.09, 0.18, 0.32];
/** In a video that was coded again at another frame rate, edges are less sure than its frames suggest. */
const UNSTEADINESS = [...SPREADS.map((spread) => ({ spread, blurs: 1 })), { spread: SPREADS[0], blurs: 2.2 }];
/** The density, for each unit of its logarithm, of a length that comes by chance. */
const BY_CHANCE = 0.42;
const SLIP = 0.012;
// In nats: for starting where there was no pause, for marks that are dark, for marks that stand out less than the gaps,
// for a lamp that rests in its mark, for fitting one length to all, for each odd proportion, and for a rare code.
const PRICES = { start: 4, dark: 1.5, hidden: 3.5, rest: 3, regular: 3, odd: 2, rareCode: 2.5 };
const SOS_WORTH = 6;
/** A letter, a digit, the commoner signs, or SOS run together. */
const USUAL_CODE = /^(.{0,4}|(?=.{5}$)(\.*-*|-*\.*)|-\.\.\.-|-\.\.-\.|\.-\.-\.-|--\.\.--|\.\.--\.\.|\.{3}-{3}\.{3})$/;
const PAUSE_UNITS = 9;

export function findLikeness(all: readonly Edge[], sight: Sight): Likeness | undefined {
  const edges = all.slice(-MOST_EDGES);
  const since = all[all.length - MOST_EDGES - 1]?.time ?? sight.since;
  const found = ([1, -1] as const).flatMap((polarity) => likenessesOf(edges, polarity, { ...sight, since }));
  if (found.length === 0) return undefined;
  const best = maxBy(found, ({ score }) => score);
  const inverse = Math.max(...found.filter(({ polarity }) => polarity !== best.polarity).map(({ score }) => score));
  return { ...best, lead: best.score - inverse };
}

/** One for each guess at the lengths, at how much they vary, and at where the Morse lies. */
function likenessesOf(edges: readonly Edge[], polarity: 1 | -1, sight: Sight): Omit<Likeness, 'lead'>[] {
  const runs = edges.slice(1).map(({ time, size }, index) => ({
    length: time - edges[index].time,
    isMark: polarity * size < 0,
  }));
  const darkness = Math.max(0, -polarity * (PRICES.dark + PRICES.hidden * sight.standsOut));
  return likelyLengths(runs, isDrawn(edges) ? 0 : 1.5 * sight.frameTime).flatMap((lengths) =>
    UNSTEADINESS.flatMap(({ spread, blurs }) => {
      const blur = blurs * sight.blur;
      const fit = { lengths, spread, blur };
      const scores = runs.map((run, index) => scoreOf(run, fit, runs[index - 1]));
      // The lengths were fitted to these very runs, and a close fit has the more to pay for that.
      const fitting = 3 * Math.log(0.45 / Math.hypot(spread, blur / lengths.dash));
      const price = fitting + darkness + oddnessOf(lengths);
      return stretchesOf(runs, scores, lengths).map((stretch) => {
        const own = runs.slice(stretch.first, stretch.last + 1);
        const ends = scoreOfEnds(edges, scores, stretch, polarity, fit, sight);
        const score = stretch.score + ends + scoreOfCodes(codesOf(own, lengths)) - price;
        return {
          polarity,
          lengths,
          score,
          spread: Math.hypot(spread, blur / lengths.dot),
          edges: edges.slice(stretch.first, stretch.last + 2),
          runs: own,
        };
      });
    }),
  );
}

/** What the times before the first edge and after the last add or take away. */
function scoreOfEnds(
  edges: readonly Edge[],
  scores: readonly number[],
  { first, last }: Stretch,
  polarity: 1 | -1,
  fit: Fit,
  { since, until, frameTime }: Sight,
): number {
  const { dash } = fit.lengths;
  const [opening, closing] = [edges[0], edges[edges.length - 1]];
  const [before, after] = [opening.time - since, until - closing.time];
  const restsInMark = [polarity * opening.size < 0 && first <= 1 ? before : 0, polarity * closing.size > 0 ? after : 0];
  const longestMark = Math.min(1.3, 1 + 2 * fit.spread) * dash + frameTime;
  // A clip may be trimmed to its marks, and then the first has no edge to start it, nor the last to end it.
  const trimmed = (length: Seconds, gapScore: number): number => {
    if (length <= 0 || length >= longestMark) return 0;
    return Math.max(0, gapScore + (fit.blur === 0 ? Math.max(0, scoreOf({ length, isMark: true }, fit)) : 0));
  };
  return (
    (first === 1 ? trimmed(before + leadOf(opening), scores[0]) : 0) +
    (last === scores.length - 2 ? trimmed(after - leadOf(opening), scores[last + 1]) : 0) -
    PRICES.rest * restsInMark.filter((length) => length > 1.6 * dash).length
  );
}

function oddnessOf({ dot, dash, markGap, dashGap }: Lengths): number {
  return PRICES.odd * [dashGap !== undefined, markGap > 2.4 * dot, dash > 6.5 * dot].filter(Boolean).length;
}

/** Gaps that are taken for marks spell codes that nobody sends, and no message is sent by light as often as SOS. */
function scoreOfCodes(codes: readonly string[]): number {
  const rare = codes.filter((code) => !USUAL_CODE.test(code));
  return (hasSos(codes) ? SOS_WORTH : 0) - sumOf(rare, ({ length }) => PRICES.rareCode * Math.min(3, length - 4));
}

/** What some runs score as a blinking or a flicker, whose marks are all about one length, and so are its gaps. */
export function asRegular(runs: readonly Run[], frameTime: Seconds): number {
  return sumOf([true, false], (isMark) => {
    const lengths = runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
    if (lengths.length === 0) return 0;
    const spread = Math.max(
      standardDeviation(lengths.map(Math.log)),
      Math.hypot(SPREADS[0], (0.3 * frameTime) / quantile(lengths, 0.5)),
    );
    const each = -Math.log(spread * Math.sqrt(2 * Math.PI * Math.E) * BY_CHANCE);
    return Math.max(0, each * lengths.length - PRICES.regular);
  });
}

function scoreOf({ length, isMark }: Run, { lengths, spread, blur }: Fit, before?: Run): number {
  const near = (usual: Seconds, share: number, own = spread): number => {
    const wide = Math.hypot(own, blur / usual);
    return (share * Math.exp(-0.5 * (Math.log(length / usual) / wide) ** 2)) / (wide * Math.sqrt(2 * Math.PI));
  };
  const { dot, dash, markGap, letterGap, dashGap } = lengths;
  const inside = dashGap && before && before.length > Math.sqrt(dot * dash) ? dashGap : markGap;
  const density = isMark
    ? near(dot, 0.53) + near(dash, 0.47)
    : near(inside, 0.64) + near(letterGap, 0.26, 1.2 * spread + 0.03) + (length > inside + dot ? 0.3 * BY_CHANCE : 0);
  return Math.log(density / BY_CHANCE + (isMark && length > 1.7 * dash ? SLIP ** 2 : SLIP));
}

/** The best stretch, and all the runs, which a hand may have sent though some of them fit badly. */
function stretchesOf(runs: readonly Run[], scores: readonly number[], lengths: Lengths): Stretch[] {
  const best = bestStretch(runs, scores, lengths);
  const [first, last] = [runs.findIndex(({ isMark }) => isMark), runs.findLastIndex(({ isMark }) => isMark)];
  const score = sumOf(scores.slice(first, last + 1), (each) => each);
  return first === best.first && last === best.last ? [best] : [best, { first, last, score }];
}

/** The runs with the highest sum, from a mark to a mark. */
function bestStretch(runs: readonly Run[], scores: readonly number[], { dot, markGap }: Lengths): Stretch {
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
