import type { Seconds } from '../../morse/timing/ranges.js';
import { maxBy } from '../reading/statistics.js';
import { distance, type Point } from './imaging/pyramid.js';
import type { Scene } from './tracking/scene.js';
import type { Spot } from './tracking/track.js';
import type { Trace } from './tracking/trace.js';
import type { Edge } from './classification/edges.js';
import { judge, judgeWholeView, type Verdict, type Viewing } from './classification/classifier.js';

/** One spot, or the whole view, and what it holds. */
export interface Sighting {
  readonly spot: Spot | undefined;
  readonly trace: Trace;
  readonly verdict: Verdict;
}

const FEWEST_SWITCHES = 5;
const MOST_JUDGED = 8;
const MOST_OF_ONE_LAMP = 4;
/** How far from where the user points a lamp may be, as a share of the diagonal. */
const AIM_REACH = 0.15;
/** The share of the picture that a lamp out of shot must light, to be read wherever the user points. */
const LEAST_COVERAGE = 1 / 3;
/** In nats: what another light must gain over the one in use, if it sends the same. */
const LEAD = 1;
const LEAD_OF_A_LATE_VIEW = 15;
/** If it does not, it needs this many times the merit. */
const OUTSHINES = 3;
/** In nats for each mark and gap. */
const CONVINCING = 0.5;
const RECENT_EDGES = 30;
const MISSED_EDGES = 3;
/** A codec's rounding moves the whole view by less than one level of 255, so a view that faint must show more. */
const FAINT = { swing: 1, missedEdges: 12 };
/** Each of two lamps has this many clear edges that the other lacks, and this share of all that it has. */
const OWN_EDGES = { count: 2, share: 0.08, ofSwing: 0.6 };
/** A spot with less than this share of a lamp's strength is not counted as another lamp. */
const FAINTEST_OTHER = 0.4;
const LEAST_PAUSE: Seconds = 3;

/** Chooses the light to read, and stays with it while it sends. */
export class Lookout {
  chosen: Sighting | undefined;
  /** The one to show: the chosen light, or else the brightest that flashes. */
  likeliest: Sighting | undefined;

  /** What the light that was chosen before has turned out to hold. */
  former: Sighting | undefined;

  /** With an `aim`, only what lies there is chosen. */
  look(scene: Scene, moment: Omit<Viewing, 'isAimed'>, aim: Point | undefined): void {
    const { now, frameTime } = moment;
    const last = this.chosen;
    const sightings = this.#worthJudging(scene, now, aim).flatMap((spot) => {
      const trace = spot?.trace ?? scene.whole;
      const verdict = (spot ? judge : judgeWholeView)(trace, {
        ...moment,
        isAimed: aim !== undefined && spot !== undefined,
      });
      return verdict ? [{ spot, trace, verdict }] : [];
    });
    this.former = last && sightings.find(({ spot }) => spot === last.spot);
    const isWholeMixed = last?.spot !== undefined && showsAnotherLamp(scene, last.spot);
    const morse = sightings.filter(
      (one) => one.verdict.isMorse && (one.spot ?? !isWholeMixed) && !isMixture(one, sightings, frameTime),
    );
    const chosen = (this.chosen = choose(morse, last, now, frameTime));
    // Glare or a reflection may be the better to read from, but the user looks for the lamp.
    const shown = chosen
      ? morse.filter((one) => sendsTheSame(one, chosen, frameTime) && isAsRecent(one.verdict, chosen.verdict))
      : sightings.filter(({ verdict }) => now - endOf(verdict.allEdges) < LEAST_PAUSE);
    const brightest = ({ spot, verdict }: Sighting): number =>
      verdict.swing * Math.sqrt(spot?.size ?? 1) * (spot === this.likeliest?.spot ? 1.3 : 1);
    this.likeliest = shown.length > 0 ? maxBy(shown, brightest) : chosen;
  }

  #worthJudging(scene: Scene, now: Seconds, aim: Point | undefined): (Spot | undefined)[] {
    const spots = (aim ? nearest(scene, aim) : scene.spots)
      .filter(({ switches }) => switches >= FEWEST_SWITCHES)
      .sort((one, other) => other.worthAt(now) - one.worthAt(now))
      // One bright lamp must not take every place.
      .filter(
        (spot, rank, all) => all.slice(0, rank).filter((other) => !other.isApartFrom(spot)).length < MOST_OF_ONE_LAMP,
      );
    const whole = !aim || (spots.length === 0 && scene.coverage.share >= LEAST_COVERAGE) ? [undefined] : [];
    return [...new Set([...spots.slice(0, MOST_JUDGED), ...whole, ...(this.chosen ? [this.chosen.spot] : [])])];
  }
}

/** Whether the whole view is the sum of a lamp and another, which unlike glare switches at times of its own. */
function showsAnotherLamp({ spots, coverage }: Scene, lamp: Spot): boolean {
  const isAnother = (spot: Spot): boolean => lamp.others.has(spot) && spot.strength > FAINTEST_OTHER * lamp.strength;
  return (
    coverage.share < LEAST_COVERAGE && spots.some((spot) => isAnother(spot) && spot.switchedAt !== lamp.switchedAt)
  );
}

/** Two lamps that blink, or send in step, can add up to Morse that neither sends. */
function isMixture({ spot, verdict }: Sighting, all: readonly Sighting[], frameTime: Seconds): boolean {
  const recent = verdict.edges.slice(-RECENT_EDGES);
  const parts = all
    .filter(
      (other) =>
        other.spot && other.verdict.swing > verdict.swing && other.verdict.roughness < verdict.roughness + 0.02,
    )
    .filter((other) => other.verdict.score > other.verdict.runs.length && (!spot || !other.verdict.isMorse))
    .map((other) => ({
      lamp: other.spot,
      own: recent.filter(({ time }) => other.verdict.allEdges.some((edge) => Math.abs(edge.time - time) < frameTime)),
    }))
    .filter(({ own }) => own.length < recent.length);
  return parts.some((one) =>
    parts.some(
      (other) =>
        other.lamp &&
        one.lamp?.others.has(other.lamp) &&
        new Set([...one.own, ...other.own]).size > 0.85 * recent.length,
    ),
  );
}

function choose(
  morse: readonly Sighting[],
  last: Sighting | undefined,
  now: Seconds,
  frameTime: Seconds,
): Sighting | undefined {
  const own = last && morse.find(({ spot }) => spot === last.spot);
  const current = own ?? last;
  const inUse = current?.verdict;
  // Only a light that may not be Morse at all is left while it sends.
  const isKept = own && isSending(own.verdict, now) && own.verdict.score > CONVINCING * own.verdict.runs.length;
  // Another view of the same lamp is no better for a stray edge at its end.
  const rivals = morse.filter((one) => {
    if (!own || one === own) return true;
    if (sharesEdges(one, own, frameTime)) return isBetterView(one.verdict, own.verdict);
    return !isKept || !hasOwnEdges(own.verdict, one.verdict, frameTime);
  });
  const sending = rivals.filter(({ verdict }) => isSending(verdict, now));
  if (sending.length === 0) return own ?? (morse.length > 0 ? maxBy(morse, ({ verdict }) => verdict.merit) : undefined);
  return maxBy(sending, (one) => {
    const { verdict } = one;
    const { merit } = verdict;
    if (!current || !inUse || !isSending(inUse, now) || verdict === inUse) return merit;
    if (!sendsTheSame(one, current, frameTime)) return Math.min(merit, merit / OUTSHINES) - LEAD;
    return hasLost(inUse, verdict) ? Math.abs(inUse.merit) + Math.max(LEAD, merit) : merit;
  });
}

function isBetterView(one: Verdict, inUse: Verdict): boolean {
  const lacksTheStart = one.edges[0].time > inUse.edges[0].time + 0.5 * inUse.lengths.dot;
  const lead = lacksTheStart ? LEAD_OF_A_LATE_VIEW : LEAD;
  return hasLost(inUse, one) || (one.merit > inUse.merit + lead && isAsRecent(one, inUse));
}

/** Whether one view has lost a lamp that another still shows. */
function hasLost(one: Verdict, other: Verdict): boolean {
  const end = endOf(one.edges) + 0.5 * one.lengths.dot;
  const needed = other.swing < FAINT.swing ? FAINT.missedEdges : MISSED_EDGES;
  return other.edges.filter(({ time }) => time > end).length >= needed;
}

/** Whether one view has missed marks that another has shown. */
export function hasHole(one: Verdict, other: Verdict, frameTime: Seconds): boolean {
  const missed = other.edges.filter(({ time }) => !one.allEdges.some((edge) => Math.abs(edge.time - time) < frameTime));
  return missed.length >= MISSED_EDGES;
}

function isAsRecent(one: Verdict, other: Verdict): boolean {
  return endOf(one.edges) > endOf(other.edges) - 0.5 * other.lengths.dot;
}

/** Whether two have the same marks, while both were watched. */
export function sendsTheSame(one: Sighting, other: Sighting, frameTime: Seconds): boolean {
  return sharesEdges(
    one,
    other,
    frameTime,
    (size, othersSize) => size * one.verdict.polarity * othersSize * other.verdict.polarity > 0,
  );
}

/** Whether most edges of one are edges of the other, while both were watched. */
export function sharesEdges(
  sighting: Sighting,
  otherSighting: Sighting,
  frameTime: Seconds,
  agree: (size: number, othersSize: number) => boolean = () => true,
): boolean {
  if (areTwoLamps(sighting, otherSighting, frameTime)) return false;
  const [one, other] = [sighting.verdict, otherSighting.verdict];
  const [start, end] = [other.edges[0].time, endOf(other.edges)];
  const shared = one.edges.filter(({ time }) => time > start - frameTime && time < end + frameTime).slice(-16);
  const isOthers = ({ time, size }: Edge): boolean =>
    other.edges.some((edge) => Math.abs(edge.time - time) < 0.6 * frameTime && agree(size, edge.size));
  return shared.filter(isOthers).length > 0.7 * shared.length;
}

/**
 * Lamps that send in step share most of their edges by chance. But a poor view of a lamp only misses edges or adds
 * some, whereas each of two lamps has edges that the other lacks.
 */
function areTwoLamps(one: Sighting, other: Sighting, frameTime: Seconds): boolean {
  if (!one.spot || !other.spot || !one.spot.isApartFrom(other.spot)) return false;
  return hasOwnEdges(one.verdict, other.verdict, frameTime) && hasOwnEdges(other.verdict, one.verdict, frameTime);
}

/** Whether one has clear edges that the other lacks, while the other was flashing. */
function hasOwnEdges(one: Verdict, other: Verdict, frameTime: Seconds): boolean {
  const [start, end] = [other.allEdges[0].time, endOf(other.allEdges)];
  const clear = one.edges.filter(
    ({ time, size }) => time > start && time < end && Math.abs(size) > OWN_EDGES.ofSwing * one.swing,
  );
  const own = clear.filter(({ time }) => !other.allEdges.some((edge) => Math.abs(edge.time - time) < 1.5 * frameTime));
  return own.length >= Math.max(OWN_EDGES.count, OWN_EDGES.share * clear.length);
}

/** Whether one is a different light from an earlier one, and began before that had finished. */
export function overlaps(one: Sighting, earlier: Sighting, frameTime: Seconds): boolean {
  if (one.spot === earlier.spot || one.verdict.edges[0].time > endOf(earlier.verdict.edges)) return false;
  const wereLitTogether = one.spot !== undefined && earlier.spot?.others.has(one.spot) === true;
  return wereLitTogether || hasOwnEdges(one.verdict, earlier.verdict, frameTime);
}

function endOf(edges: Verdict['edges']): Seconds {
  return edges[edges.length - 1].time;
}

function isSending({ edges, lengths }: Verdict, now: Seconds): boolean {
  return now - endOf(edges) < Math.max(LEAST_PAUSE, 4 * lengths.letterGap);
}

/** The flashing spots at a point. Of two lamps side by side, only the nearer. */
function nearest({ spots, picture }: Scene, aim: Point): Spot[] {
  const awayOf = ({ point, size }: Spot): number => Math.max(0, distance(point, aim) - size / 2);
  const diagonal = picture?.diagonal ?? 0;
  const near = spots.filter((spot) => spot.switches >= FEWEST_SWITCHES && awayOf(spot) < AIM_REACH * diagonal);
  const strongest = Math.max(...near.map(({ strength }) => strength));
  const least = Math.min(...near.filter(({ strength }) => strength > 0.2 * strongest).map(awayOf));
  return near.filter((spot) => awayOf(spot) <= 1.3 * least + 0.01 * diagonal);
}

export function otherLights(spots: readonly Spot[], shown: Spot | undefined, now: Seconds): Spot[] {
  const flashing = spots
    .filter(({ switches, switchedAt }) => switches >= FEWEST_SWITCHES && now - switchedAt < 2 * LEAST_PAUSE)
    .sort((one, other) => other.strength - one.strength);
  const lights = shown ? [shown] : [];
  for (const spot of flashing) {
    // Glare switches in the same frame as its lamp.
    const isNew = lights.every((light) => light.isApartFrom(spot) && light.switchedAt !== spot.switchedAt);
    if (isNew && spot.strength > FAINTEST_OTHER * flashing[0].strength) lights.push(spot);
  }
  return lights.filter((light) => light !== shown).slice(0, 3);
}
