// Scores how much a series of edges resembles Morse, as a log-likelihood ratio against random flashing. This is cheap
// enough to run on every candidate light, so that only the selected one needs the full decoder.
import { type Seconds } from '../../../morse/timing/ranges.js';
import { maxBy, standardDeviation, quantile, sumOf } from '../../reading/statistics.js';
import { isSynthetic, latencyOf, type Edge } from './edges.js';
import { codesOf, hasSos, estimateDurations, type Durations, type Run } from './durations.js';

/** The segment of a series of edges that best fits Morse timing, and the parameters of that fit. */
export interface MorseFit {
  /** 1 if the marks are bright, and -1 if they are dark. */
  readonly polarity: 1 | -1;
  /** The log-likelihood ratio of Morse to random flashing, less penalties, in nats. */
  readonly score: number;
  /**
   * How far the score exceeds the best of the opposite polarity. Marks and gaps have the same durations inside a word,
   * so this stays small until a word has ended.
   */
  readonly polarityMargin: number;
  readonly edges: readonly Edge[];
  readonly runs: readonly Run[];
  readonly durations: Durations;
  /** The relative standard deviation of a dot, from the sender's timing and the frame rate together. */
  readonly spread: number;
}

/** The period in which a trace was observed, and the precision of its times. */
export interface Observation {
  readonly since: Seconds;
  readonly until: Seconds;
  readonly frameTime: Seconds;
  /** The standard deviation that sampling by frames adds to a duration. */
  readonly jitter: Seconds;
  /** See `BrightnessTrace.polarityPrior`. */
  readonly polarityPrior: number;
}

/** A hypothesis about the sender's timing. Here `spread` is the sender's own variation, without the frames' jitter. */
interface TimingHypothesis {
  readonly durations: Durations;
  readonly spread: number;
  readonly jitter: Seconds;
}

/** The runs from index `first` to index `last` inclusive, and their summed score. */
interface Segment {
  readonly first: number;
  readonly last: number;
  readonly score: number;
}

/** Only this many recent edges are scored, which bounds the time per light. */
const MAX_EDGES = 120;
/** The relative standard deviations that are tried, from a machine's timing to a very uneven hand's. */
const SPREADS = [0.03, 0.09, 0.18, 0.32];
/**
 * The last model is for a video converted to another frame rate, whose edges are less precise than its frames suggest.
 */
const NOISE_MODELS = [
  ...SPREADS.map((spread) => ({ spread, jitterFactor: 1 })),
  { spread: SPREADS[0], jitterFactor: 2.2 },
];
/** The null hypothesis: the probability density of a random duration, per unit of its natural logarithm. */
const NULL_DENSITY = 0.42;
/**
 * A floor on a run's likelihood ratio, so that one outlier cannot veto a message. It is squared for an overlong mark.
 */
const OUTLIER_RATIO = 0.012;
/** Penalties in nats, which act as negative log priors. */
const PENALTIES = {
  /** The segment starts without a pause before it. */
  start: 4,
  /** The marks are dark. */
  dark: 1.5,
  /** The marks are dark, and have less contrast than the gaps. It is scaled by the polarity prior. */
  hidden: 3.5,
  /** The light rests in its mark state. */
  rest: 3,
  /** The periodic hypothesis fits one duration to all marks, or to all gaps. */
  periodic: 3,
  /** For each unusual proportion among the durations. */
  odd: 2,
  /** For each mark of a rare code beyond the fourth, up to three. */
  rareCode: 2.5,
};
/** In nats. No message is sent by light as often as SOS. */
const SOS_BONUS = 6;
/** Matches a letter, a digit, the commoner signs, or SOS sent without gaps. */
const COMMON_CODE = /^(.{0,4}|(?=.{5}$)(\.*-*|-*\.*)|-\.\.\.-|-\.\.-\.|\.-\.-\.-|--\.\.--|\.\.--\.\.|\.{3}-{3}\.{3})$/;
/** A gap of more than this many units is a pause, after which a segment may start without a penalty. */
const PAUSE_UNITS = 9;

/** Returns the best fit of either polarity, or undefined if there are too few marks. */
export function fitMorse(all: readonly Edge[], observation: Observation): MorseFit | undefined {
  const edges = all.slice(-MAX_EDGES);
  const since = all[all.length - MAX_EDGES - 1]?.time ?? observation.since;
  const found = ([1, -1] as const).flatMap((polarity) => fitsOf(edges, polarity, { ...observation, since }));
  if (found.length === 0) return undefined;
  const best = maxBy(found, ({ score }) => score);
  const inverse = Math.max(...found.filter(({ polarity }) => polarity !== best.polarity).map(({ score }) => score));
  return { ...best, polarityMargin: best.score - inverse };
}

/** Returns a fit for each combination of durations, noise model and segment. */
function fitsOf(
  edges: readonly Edge[],
  polarity: 1 | -1,
  observation: Observation,
): Omit<MorseFit, 'polarityMargin'>[] {
  const runs = edges.slice(1).map(({ time, size }, index) => ({
    length: time - edges[index].time,
    isMark: polarity * size < 0,
  }));
  const polarityPenalty = Math.max(0, -polarity * (PENALTIES.dark + PENALTIES.hidden * observation.polarityPrior));
  return estimateDurations(runs, isSynthetic(edges) ? 0 : 1.5 * observation.frameTime).flatMap((durations) =>
    NOISE_MODELS.flatMap(({ spread, jitterFactor }) => {
      const jitter = jitterFactor * observation.jitter;
      const timing = { durations, spread, jitter };
      const scores = runs.map((run, index) => scoreOfRun(run, timing, runs[index - 1]));
      // An Occam factor. The durations were estimated from these same runs, so each of about three parameters costs the
      // logarithm of its prior width over its fitted width.
      const occamPenalty = 3 * Math.log(0.45 / Math.hypot(spread, jitter / durations.dash));
      const penalty = occamPenalty + polarityPenalty + proportionPenaltyOf(durations);
      return segmentsOf(runs, scores, durations).map((segment) => {
        const own = runs.slice(segment.first, segment.last + 1);
        const ends = scoreOfEnds(edges, scores, segment, polarity, timing, observation);
        const score = segment.score + ends + scoreOfCodes(codesOf(own, durations)) - penalty;
        return {
          polarity,
          durations,
          score,
          spread: Math.hypot(spread, jitter / durations.dot),
          edges: edges.slice(segment.first, segment.last + 2),
          runs: own,
        };
      });
    }),
  );
}

/** Scores the time before the first edge and after the last, with a penalty if the light rests in its mark state. */
function scoreOfEnds(
  edges: readonly Edge[],
  scores: readonly number[],
  { first, last }: Segment,
  polarity: 1 | -1,
  timing: TimingHypothesis,
  { since, until, frameTime }: Observation,
): number {
  const { dash } = timing.durations;
  const [opening, closing] = [edges[0], edges[edges.length - 1]];
  const [before, after] = [opening.time - since, until - closing.time];
  const restsInMark = [polarity * opening.size < 0 && first <= 1 ? before : 0, polarity * closing.size > 0 ? after : 0];
  const longestMark = Math.min(1.3, 1 + 2 * timing.spread) * dash + frameTime;
  // A clip may be trimmed to its marks, so that the first has no opening edge and the last has no closing edge.
  const trimmed = (length: Seconds, gapScore: number): number => {
    if (length <= 0 || length >= longestMark) return 0;
    return Math.max(
      0,
      gapScore + (timing.jitter === 0 ? Math.max(0, scoreOfRun({ length, isMark: true }, timing)) : 0),
    );
  };
  return (
    (first === 1 ? trimmed(before + latencyOf(opening), scores[0]) : 0) +
    (last === scores.length - 2 ? trimmed(after - latencyOf(opening), scores[last + 1]) : 0) -
    PENALTIES.rest * restsInMark.filter((length) => length > 1.6 * dash).length
  );
}

function proportionPenaltyOf({ dot, dash, markGap, dashGap }: Durations): number {
  return PENALTIES.odd * [dashGap !== undefined, markGap > 2.4 * dot, dash > 6.5 * dot].filter(Boolean).length;
}

/** A prior on the text. It penalises rare codes, which are typical of the wrong polarity, and rewards SOS. */
function scoreOfCodes(codes: readonly string[]): number {
  const rare = codes.filter((code) => !COMMON_CODE.test(code));
  return (hasSos(codes) ? SOS_BONUS : 0) - sumOf(rare, ({ length }) => PENALTIES.rareCode * Math.min(3, length - 4));
}

/** Scores the rival hypothesis of periodic blinking, in which all marks have one duration and all gaps have another. */
export function periodicScoreOf(runs: readonly Run[], frameTime: Seconds): number {
  return sumOf([true, false], (isMark) => {
    const durations = runs.filter((run) => run.isMark === isMark).map(({ length }) => length);
    if (durations.length === 0) return 0;
    const spread = Math.max(
      standardDeviation(durations.map(Math.log)),
      Math.hypot(SPREADS[0], (0.3 * frameTime) / quantile(durations, 0.5)),
    );
    // The mean log density of a fitted Gaussian is minus its entropy, −ln(σ √(2πe)). The null density is divided out.
    const each = -Math.log(spread * Math.sqrt(2 * Math.PI * Math.E) * NULL_DENSITY);
    return Math.max(0, each * durations.length - PENALTIES.periodic);
  });
}

/**
 * The log-likelihood ratio of one run. Marks follow a mixture of two log-normal distributions (dot and dash). Gaps
 * follow another (inside and between letters), plus a flat tail for word gaps and pauses.
 */
function scoreOfRun({ length, isMark }: Run, { durations, spread, jitter }: TimingHypothesis, before?: Run): number {
  const logNormal = (usual: Seconds, share: number, own = spread): number => {
    const sigma = Math.hypot(own, jitter / usual);
    return (share * Math.exp(-0.5 * (Math.log(length / usual) / sigma) ** 2)) / (sigma * Math.sqrt(2 * Math.PI));
  };
  const { dot, dash, markGap, letterGap, dashGap } = durations;
  const inside = dashGap && before && before.length > Math.sqrt(dot * dash) ? dashGap : markGap;
  const density = isMark
    ? logNormal(dot, 0.53) + logNormal(dash, 0.47)
    : logNormal(inside, 0.64) +
      logNormal(letterGap, 0.26, 1.2 * spread + 0.03) +
      (length > inside + dot ? 0.3 * NULL_DENSITY : 0);
  return Math.log(density / NULL_DENSITY + (isMark && length > 1.7 * dash ? OUTLIER_RATIO ** 2 : OUTLIER_RATIO));
}

/** Returns the best segment and also the whole series, because a hand-keyed message may have runs that fit badly. */
function segmentsOf(runs: readonly Run[], scores: readonly number[], durations: Durations): Segment[] {
  const best = bestSegment(runs, scores, durations);
  const [first, last] = [runs.findIndex(({ isMark }) => isMark), runs.findLastIndex(({ isMark }) => isMark)];
  const score = sumOf(scores.slice(first, last + 1), (each) => each);
  return first === best.first && last === best.last ? [best] : [best, { first, last, score }];
}

/**
 * Finds the maximum-sum segment from a mark to a mark, by Kadane's algorithm with a penalty for starting mid-message.
 */
function bestSegment(runs: readonly Run[], scores: readonly number[], { dot, markGap }: Durations): Segment {
  let best = { first: 0, last: -1, score: -Infinity };
  let [first, sum] = [0, -Infinity];
  runs.forEach(({ isMark }, index) => {
    if (isMark) {
      const followsPause = index <= 1 || runs[index - 1].length > (PAUSE_UNITS * (dot + markGap)) / 2;
      const fresh = followsPause ? 0 : -PENALTIES.start;
      if (fresh > sum + 1) [first, sum] = [index, fresh];
    }
    sum += scores[index];
    if (isMark && sum > best.score) best = { first, last: index, score: sum };
  });
  return best;
}
