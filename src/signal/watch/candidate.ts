// Comparisons between candidate lights, which tell two views of one lamp from two different lamps.
import type { Seconds } from '../../morse/timing/ranges.js';
import type { Classification } from './classification/classifier.js';
import type { Edge } from './classification/edges.js';
import type { BrightnessTrace } from './tracking/trace.js';
import type { Track } from './tracking/track.js';

/** A light that could be read, with its classification. `track` is undefined for the whole view. */
export interface Candidate {
  readonly track: Track | undefined;
  readonly trace: BrightnessTrace;
  readonly classification: Classification;
}

/** A view that lacks this many of another view's edges has lost the lamp. */
const MISSED_EDGES = 3;
/**
 * A codec's rounding can change the whole view by up to one level of 255, so a view that faint must show more edges.
 */
const FAINT = { amplitude: 1, missedEdges: 12 };
/**
 * To count as a separate lamp, a light needs this `count` and this `share` of clear edges that the other lacks. An edge
 * is clear if it exceeds `ofAmplitude` times the light's amplitude.
 */
const OWN_EDGES = { count: 2, share: 0.08, ofAmplitude: 0.6 };

/** Returns whether `one` has lost a lamp that `other` still shows. */
export function hasLost(one: Classification, other: Classification): boolean {
  const end = endOf(one.edges) + 0.5 * one.durations.dot;
  const needed = other.amplitude < FAINT.amplitude ? FAINT.missedEdges : MISSED_EDGES;
  return other.edges.filter(({ time }) => time > end).length >= needed;
}

/** Returns whether `one` lacks several edges that `other` has. */
export function hasMissedEdges(one: Classification, other: Classification, frameTime: Seconds): boolean {
  const missed = other.edges.filter(({ time }) => !one.allEdges.some((edge) => Math.abs(edge.time - time) < frameTime));
  return missed.length >= MISSED_EDGES;
}

export function isAsRecent(one: Classification, other: Classification): boolean {
  return endOf(one.edges) > endOf(other.edges) - 0.5 * other.durations.dot;
}

/** Returns whether two candidates have the same marks, with the same on/off sense, where their times overlap. */
export function hasSameKeying(one: Candidate, other: Candidate, frameTime: Seconds): boolean {
  return sharesEdges(
    one,
    other,
    frameTime,
    (size, othersSize) => size * one.classification.polarity * othersSize * other.classification.polarity > 0,
  );
}

/** Returns whether most of a candidate's recent edges coincide with the other's, where their times overlap. */
export function sharesEdges(
  candidate: Candidate,
  otherCandidate: Candidate,
  frameTime: Seconds,
  agree: (size: number, othersSize: number) => boolean = () => true,
): boolean {
  if (areTwoLamps(candidate, otherCandidate, frameTime)) return false;
  const [one, other] = [candidate.classification, otherCandidate.classification];
  const [start, end] = [other.edges[0].time, endOf(other.edges)];
  const shared = one.edges.filter(({ time }) => time > start - frameTime && time < end + frameTime).slice(-16);
  const isOthers = ({ time, size }: Edge): boolean =>
    other.edges.some((edge) => Math.abs(edge.time - time) < 0.6 * frameTime && agree(size, edge.size));
  return shared.filter(isOthers).length > 0.7 * shared.length;
}

/**
 * Lamps that send in step share most of their edges by chance. However, a poor view of one lamp only misses edges or
 * only adds some, whereas each of two lamps has edges that the other lacks.
 */
function areTwoLamps(one: Candidate, other: Candidate, frameTime: Seconds): boolean {
  if (!one.track || !other.track || !one.track.isApartFrom(other.track)) return false;
  return (
    hasOwnEdges(one.classification, other.classification, frameTime) &&
    hasOwnEdges(other.classification, one.classification, frameTime)
  );
}

/** Returns whether `one` has clear edges that `other` lacks, within the time in which `other` was flashing. */
export function hasOwnEdges(one: Classification, other: Classification, frameTime: Seconds): boolean {
  const [start, end] = [other.allEdges[0].time, endOf(other.allEdges)];
  const clear = one.edges.filter(
    ({ time, size }) => time > start && time < end && Math.abs(size) > OWN_EDGES.ofAmplitude * one.amplitude,
  );
  const own = clear.filter(({ time }) => !other.allEdges.some((edge) => Math.abs(edge.time - time) < 1.5 * frameTime));
  return own.length >= Math.max(OWN_EDGES.count, OWN_EDGES.share * clear.length);
}

/** Returns whether `one` is a different light from `earlier`, and began before `earlier` had finished. */
export function overlaps(one: Candidate, earlier: Candidate, frameTime: Seconds): boolean {
  if (one.track === earlier.track || one.classification.edges[0].time > endOf(earlier.classification.edges))
    return false;
  const wereLitTogether = one.track !== undefined && earlier.track?.knownDistinct.has(one.track) === true;
  return wereLitTogether || hasOwnEdges(one.classification, earlier.classification, frameTime);
}

export function endOf(edges: Classification['edges']): Seconds {
  return edges[edges.length - 1].time;
}
