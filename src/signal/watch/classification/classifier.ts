import type { Seconds } from '../../../morse/timing/ranges.js';
import { maxBy, quantile, sumOf } from '../../reading/statistics.js';
import type { Change, Trace } from '../tracking/trace.js';
import { flickers, isChopped, withoutAfterglows, withoutDrift, withoutFlickers } from './filters.js';
import { findEdges, isDrawn, type Edge } from './edges.js';
import { withoutAutoExposure } from './exposure.js';
import { codesOf, hasSos } from './durations.js';
import { asRegular, findLikeness, type Likeness, type Sight } from './morse-score.js';

/** What a trace holds. */
export interface Verdict extends Likeness {
  readonly isMorse: boolean;
  /** For the frame rate. */
  readonly isTooFast: boolean;
  /** From when on the trace was known, as it forgets later. */
  readonly since: Seconds;
  /** From when on it is to be read. */
  readonly start: Seconds;
  /** Higher for a trace that is better to read from. */
  readonly merit: number;
  /** The usual size of an edge. */
  readonly swing: number;
  /** What two levels leave unexplained, as a share of the swing. */
  readonly roughness: number;
  /** Those outside the likeness too. */
  readonly allEdges: readonly Edge[];
}

export interface Viewing {
  readonly now: Seconds;
  readonly frameTime: Seconds;
  /** No more frames will come. */
  readonly isLast: boolean;
  /** The user has pointed at the light, and wants a best guess. */
  readonly isAimed: boolean;
}

const FEWEST_EDGES = 6;
const CLEARANCE: Seconds = 0.5;
/** Roughness is what two levels leave unexplained, as a share of the swing. */
const ROUGHNESS = { flawless: 0.06, smoothed: 0.16, most: 0.34 };
/** In nats: what the lengths must score, for a flawless trace and for the roughest. */
const NEEDED = { flawless: 4.5, rough: 20 };
/** More is needed of a long stretch, if it is rough, or if it fades in and out as a lamp behind leaves does. */
const FOR_EACH_RUN = { rough: 0.7, gradual: 0.3 };
/** A hand's lengths prove little, so less is asked of a light that has done nothing else, or was pointed at. */
const SHARE_NEEDED = { whole: 0.6, aimed: 0.2 };
const WHOLE_MESSAGE_RUNS = 15;
const GRADUAL_FRAMES = 2.4;
const FILAMENT_FRAMES = 2.2;
/** Of 255. A fainter trace is mostly noise, which is not worth the time. */
const FAINTEST_CLEANED = 3;
/** Two lamps that blink can pass for letters such as I and T, but seldom with exact lengths. */
const LONGEST_DASH_IN_DOTS = 4.4;
const MERIT = { roughness: 15, brightness: 0.3 };
const FEWEST_MARKS = { flawless: 3, other: 5 };
const LONGEST_CODE = 9;
const FEWEST_FRAMES_IN_A_DOT = 1.62;

/**
 * Nothing in the whole view shows how its exposure has changed. So it is also judged without the exposure's slow drift,
 * and without the exposure's response to the lamp.
 */
export function judgeWholeView(trace: Trace, viewing: Viewing): Verdict | undefined {
  const plain = judge(trace, viewing);
  if (!plain || plain.swing < FAINTEST_CLEANED / 2 || plain.roughness < ROUGHNESS.flawless) return plain;
  return [withoutDrift, withoutAutoExposure]
    .flatMap((clean) => judgeEdges(findEdges(clean(trace.changes)), trace, viewing) ?? [])
    .reduce((best, cleaned) => (isImprovement(cleaned, best) ? cleaned : best), plain);
}

/** A much smoother trace is believed even if it holds no Morse, since the other's marks were then the exposure's. */
function isImprovement(cleaned: Verdict, other: Verdict): boolean {
  if (!other.isMorse) return cleaned.isMorse;
  return (cleaned.isMorse && cleaned.merit > other.merit) || cleaned.roughness < 0.5 * other.roughness;
}

export function judge(trace: Trace, viewing: Viewing): Verdict | undefined {
  const { changes } = trace;
  const { frameTime } = viewing;
  const plain = judgeEdges(findEdges(changes), trace, viewing);
  if (!plain) return undefined;
  const bestCleaned = (traces: readonly Change[][], roughest = Infinity): Verdict | undefined => {
    const cleaned = traces
      .map(findEdges)
      .filter((edges) => edges.length >= FEWEST_EDGES && roughnessOf(edges) <= roughest)
      .flatMap((edges) => judgeEdges(edges, trace, viewing) ?? [])
      .filter(({ isMorse, edges }) => isMorse && !isGradual(edges));
    return cleaned.length > 0 ? maxBy(cleaned, ({ merit }) => merit) : undefined;
  };
  const steadied = (): Verdict | undefined => bestCleaned(withoutFlickers(changes), ROUGHNESS.smoothed);
  // Its many pieces must neither end a trial, nor outscore a view in which the marks are whole.
  if (isChopped(plain.allEdges, frameTime)) return steadied() ?? { ...plain, lead: 0, merit: Math.min(0, plain.merit) };
  if (plain.isMorse || plain.swing < FAINTEST_CLEANED) return plain;
  if (flickers(plain.allEdges, frameTime)) return steadied() ?? plain;
  if (!isGradual(plain.allEdges, FILAMENT_FRAMES)) return plain;
  return bestCleaned(withoutAfterglows(changes, frameTime)) ?? plain;
}

function judgeEdges(
  allEdges: readonly Edge[],
  trace: Trace,
  { now, frameTime, isLast, isAimed }: Viewing,
): Verdict | undefined {
  if (allEdges.length < FEWEST_EDGES) return undefined;
  const sight = { since: trace.since, until: now, frameTime, standsOut: trace.standsOut };
  // A drawing's frames are its very marks, while a camera's fall anywhere among them.
  const blurs = roughnessOf(allEdges) < ROUGHNESS.flawless ? [0.4 * frameTime, 0] : [0.4 * frameTime];
  const [likeness] = blurs
    .flatMap((blur) => findLikeness(allEdges, { ...sight, blur }) ?? [])
    .sort((one, other) => other.score - one.score);
  if (!likeness || likeness.runs.length === 0) return undefined;
  const roughness = roughnessOf(likeness.edges);
  const isWhole =
    standsAlone(likeness, allEdges, sight) || (roughness === 0 && allEdges.length - likeness.edges.length <= 2);
  const isAllItDid =
    (isWhole || (isLast && likeness.edges.length === allEdges.length)) && likeness.runs.length >= WHOLE_MESSAGE_RUNS;
  const share = isAimed ? SHARE_NEEDED.aimed : isAllItDid ? SHARE_NEEDED.whole : 1;
  const isMorse = passes(likeness, roughness, frameTime, isWhole, share);
  const isExact = isMorse && roughness < ROUGHNESS.flawless && likeness.score > likeness.runs.length;
  const [first] = likeness.edges;
  const before = allEdges[allEdges.indexOf(first) - 1] as Edge | undefined;
  // A mark that was under way at the first frame has no edge to start it.
  const isCut = before && before === allEdges[0] && before.time - trace.since < 1.3 * likeness.lengths.dash;
  return {
    ...likeness,
    allEdges,
    isMorse,
    isTooFast: !isExact && outruns(allEdges.slice(-40), frameTime),
    since: trace.since,
    start: isCut
      ? trace.since - CLEARANCE
      : Math.max(first.time - CLEARANCE, ((before?.time ?? -Infinity) + first.time) / 2),
    swing: swingOf(likeness.edges),
    roughness,
    merit: likeness.score - MERIT.roughness * roughness + MERIT.brightness * Math.log(swingOf(likeness.edges)),
  };
}

/** Whether a lamp was at rest before and after, as it is around a short message, and a beacon never is. */
function standsAlone(
  { edges, lengths }: Likeness,
  all: readonly Edge[],
  sight: Pick<Sight, 'since' | 'until'>,
): boolean {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const before = first.time - (all[all.indexOf(first) - 1]?.time ?? sight.since);
  const after = (all.at(all.indexOf(last) + 1)?.time ?? sight.until) - last.time;
  return Math.min(before, after) > 1.2 * lengths.letterGap && all.length - edges.length <= 2;
}

function passes(likeness: Likeness, roughness: number, frameTime: Seconds, isAlone: boolean, share: number): boolean {
  const { score, runs, lengths } = likeness;
  const isFlawless = roughness < ROUGHNESS.flawless;
  const doubt = Math.max(0, roughness - ROUGHNESS.flawless) / (ROUGHNESS.most - ROUGHNESS.flawless);
  const needed =
    NEEDED.flawless +
    doubt * (NEEDED.rough - NEEDED.flawless) +
    runs.length * (doubt ** 2 * FOR_EACH_RUN.rough + (isGradual(likeness.edges) ? FOR_EACH_RUN.gradual : 0));
  const isMorse =
    doubt < 1 &&
    score - (isAlone ? 0 : asRegular(runs, frameTime)) > share * needed &&
    runs.filter(({ isMark }) => isMark).length >= FEWEST_MARKS[isFlawless ? 'flawless' : 'other'] &&
    isVaried(likeness, isFlawless, isAlone);
  const isResolved = (lengths.dot + lengths.markGap) / 2 > (isFlawless ? 0.9 : 1.25) * frameTime;
  return isMorse && isResolved;
}

function isGradual(edges: readonly Edge[], frames = GRADUAL_FRAMES): boolean {
  return sumOf(edges, ({ changes }) => changes.length) > frames * edges.length;
}

/** An indicator or a beacon says one short letter, or one of one kind of mark, for ever. The first and the last may be cut. */
function isVaried({ runs, score, lengths }: Likeness, isFlawless: boolean, isAlone: boolean): boolean {
  const all = codesOf(runs, lengths);
  const letters = all.join(' ');
  const marksIn = (codes: readonly string[]): number => codes.join('').length;
  if (marksIn(all.filter(({ length }) => length > LONGEST_CODE)) > 0.5 * marksIn(all)) return false;
  const mixed = all.filter((code) => code.includes('.') && code.includes('-'));
  const isSloppy = marksIn(all) > 12 && !letters.includes('--') && score < runs.length;
  const isLikeTwoLamps =
    marksIn(mixed) < 0.4 * marksIn(all) && (isSloppy || lengths.dash > LONGEST_DASH_IN_DOTS * lengths.dot);
  // No letter of SOS mixes dots and dashes either, but two lamps are unlikely to spell it by chance.
  if (!isFlawless && isLikeTwoLamps && !hasSos(all)) return false;
  const whole = isAlone ? all : all.slice(1, -1);
  const commonest = Math.max(0, ...whole.map((letter) => whole.filter((other) => other === letter).length));
  if (whole.length - commonest > 0.25 * whole.length) return true;
  const isHeartbeat = whole.length > 0 && all.every(({ length }) => length <= 2);
  const rarerKind = Math.min(letters.split('.').length, letters.split('-').length) - 1;
  return !isHeartbeat && rarerKind > 0.06 * letters.length;
}

/** Whether marks and gaps last about a frame, and yet are of different lengths, which a flicker's are not. */
function outruns(edges: readonly Edge[], frameTime: Seconds): boolean {
  const runs = edges
    .slice(1)
    .map(({ time, size }, index) => ({ size, frames: (time - edges[index].time) / frameTime }));
  const hasLong = (sign: number): boolean =>
    runs.filter(({ size, frames }) => sign * size > 0 && frames > 2.5).length > 0.08 * runs.length;
  const short = runs.filter(({ frames }) => frames < 2.5).map(({ frames }) => frames);
  return (
    short.length > Math.max(12, 0.35 * runs.length) &&
    sumOf(short, (frames) => frames) / short.length < FEWEST_FRAMES_IN_A_DOT &&
    hasLong(1) &&
    hasLong(-1) &&
    roughnessOf(edges) < ROUGHNESS.most
  );
}

function swingOf(edges: readonly Edge[]): number {
  const sizes = edges.map(({ size }) => Math.abs(size));
  return quantile(sizes, 0.5);
}

function roughnessOf(edges: readonly Edge[]): number {
  const sizes = edges.map(({ size }) => Math.abs(size));
  const swing = swingOf(edges);
  const unrest = edges.slice(1).map((edge) => edge.unrest);
  // A pause is long, and its unrest must not count for more than a gap's.
  const restless = sumOf(unrest, ({ energy, count }) => (energy * Math.min(count, 6)) / Math.max(1, count));
  const frames = sumOf(unrest, ({ count }) => Math.min(count, 6));
  // Each edge is compared with the last that went the same way, since exposure can make rises and falls unlike.
  const uneven = sumOf(
    sizes.slice(2).map((size, index) => Math.min(1, Math.abs(Math.log(size / sizes[index])))),
    (ratio) => ratio ** 2,
  );
  return Math.hypot(
    (1.5 * Math.sqrt(restless / Math.max(1, frames))) / swing,
    isDrawn(edges) && restless === 0 ? 0 : 0.5 * Math.sqrt(uneven / sizes.length),
  );
}
