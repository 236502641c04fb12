// Decides whether a brightness trace holds Morse, and rates how good it is to read from.
import type { Seconds } from '../../../morse/timing/ranges.js';
import { maxBy, quantile, sumOf } from '../../reading/statistics.js';
import type { BrightnessChange, BrightnessTrace } from '../tracking/trace.js';
import { hasFlicker, hasPwmDropouts, withoutAfterglows, withoutDrift, withoutFlickers } from './filters.js';
import { detectEdges, isSynthetic, type Edge } from './edges.js';
import { withoutAutoExposure } from './exposure.js';
import { codesOf, hasSos } from './durations.js';
import { periodicScoreOf, fitMorse, type MorseFit, type Observation } from './morse-score.js';

/** The best Morse fit of a trace, with the decision and the measurements that the selector compares. */
export interface Classification extends MorseFit {
  readonly isMorse: boolean;
  /** Whether the light seems to send faster than the frame rate can resolve. */
  readonly isTooFast: boolean;
  /** When the trace began at the time of classification. The trace itself discards old changes later. */
  readonly since: Seconds;
  /** The time at which decoding should begin. */
  readonly start: Seconds;
  /** The score, adjusted for noise and amplitude. The trace with the highest quality is the best to read from. */
  readonly quality: number;
  /** The median size of an edge. */
  readonly amplitude: number;
  /** How far the trace departs from a clean two-level signal, relative to its amplitude. */
  readonly noiseRatio: number;
  /** All edges of the trace, including those outside the fitted segment. */
  readonly allEdges: readonly Edge[];
}

export interface ClassifierContext {
  readonly now: Seconds;
  readonly frameTime: Seconds;
  /** Whether the stream has ended. */
  readonly isLast: boolean;
  /** Whether the user has pointed at the light, and so wants a best guess. */
  readonly isAimed: boolean;
}

const MIN_EDGES = 6;
/** Decoding starts up to this long before the first edge. */
const LEAD_IN: Seconds = 0.5;
/**
 * The noise ratios below which a trace counts as clean, is accepted after a flicker filter, and can be Morse at all.
 */
const NOISE_RATIO = { clean: 0.06, filtered: 0.16, max: 0.34 };
/**
 * The score needed by a clean trace and by the noisiest, in nats. Lower values read shorter messages, but turn more
 * random flashing into letters.
 */
const MIN_SCORE = { clean: 4.5, noisy: 20 };
/** In nats. Each run raises the threshold if the trace is noisy, or if it fades gradually like a lamp behind leaves. */
const MIN_SCORE_PER_RUN = { noisy: 0.7, gradual: 0.3 };
/** Hand keying scores low, so the threshold is lowered for a light that has done nothing else, or that was aimed at. */
const THRESHOLD_FACTOR = { complete: 0.6, aimed: 0.2 };
const MIN_COMPLETE_RUNS = 15;
/** Edges that average more frames than this count as gradual. */
const GRADUAL_FRAMES = 2.4;
/** Edges that average more frames than this may come from a filament, so the afterglow filter is tried. */
const FILAMENT_FRAMES = 2.2;
/** In levels of 255. A fainter trace is mostly noise, and is not worth the time that filtering takes. */
const MIN_FILTERED_AMPLITUDE = 3;
/** Two blinking lamps can imitate letters such as I and T, but seldom with dashes of a plausible length. */
const MAX_DASH_IN_DOTS = 4.4;
/** In nats per unit of noise ratio, and per unit of the amplitude's logarithm. */
const QUALITY_WEIGHTS = { noiseRatio: 15, brightness: 0.3 };
const MIN_MARKS = { clean: 3, other: 5 };
const MAX_CODE_LENGTH = 9;
/** If the short runs average fewer frames than this, the sender is too fast for the frame rate. */
const MIN_FRAMES_PER_DOT = 1.62;

/**
 * Classifies the mean brightness of the frame. It has no background to reveal the exposure, so it is also tried without
 * the exposure's slow drift, and without the exposure's response to the lamp.
 */
export function classifyWholeView(trace: BrightnessTrace, context: ClassifierContext): Classification | undefined {
  const unfiltered = classify(trace, context);
  if (!unfiltered || unfiltered.amplitude < MIN_FILTERED_AMPLITUDE / 2 || unfiltered.noiseRatio < NOISE_RATIO.clean)
    return unfiltered;
  return [withoutDrift, withoutAutoExposure]
    .flatMap((applyFilter) => classifyEdges(detectEdges(applyFilter(trace.changes)), trace, context) ?? [])
    .reduce((best, filtered) => (isImprovement(filtered, best) ? filtered : best), unfiltered);
}

/** A much cleaner trace wins even if it holds no Morse, because the other's marks then came from the exposure. */
function isImprovement(filtered: Classification, other: Classification): boolean {
  if (!other.isMorse) return filtered.isMorse;
  return (filtered.isMorse && filtered.quality > other.quality) || filtered.noiseRatio < 0.5 * other.noiseRatio;
}

/**
 * Classifies a trace, and tries the matching filter if it shows PWM dropouts, flicker or afterglow. Returns undefined
 * if the trace has too few edges to fit.
 */
export function classify(trace: BrightnessTrace, context: ClassifierContext): Classification | undefined {
  const { changes } = trace;
  const { frameTime } = context;
  const unfiltered = classifyEdges(detectEdges(changes), trace, context);
  if (!unfiltered) return undefined;
  const bestFiltered = (
    traces: readonly BrightnessChange[][],
    maxNoiseRatio = Infinity,
  ): Classification | undefined => {
    const filtered = traces
      .map(detectEdges)
      .filter((edges) => edges.length >= MIN_EDGES && noiseRatioOf(edges) <= maxNoiseRatio)
      .flatMap((edges) => classifyEdges(edges, trace, context) ?? [])
      .filter(({ isMorse, edges }) => isMorse && !isGradual(edges));
    return filtered.length > 0 ? maxBy(filtered, ({ quality }) => quality) : undefined;
  };
  const deflickered = (): Classification | undefined => bestFiltered(withoutFlickers(changes), NOISE_RATIO.filtered);
  // The many pieces of a PWM lamp must neither confirm a reading, nor outrank a view in which the marks are whole.
  if (hasPwmDropouts(unfiltered.allEdges, frameTime))
    return deflickered() ?? { ...unfiltered, polarityMargin: 0, quality: Math.min(0, unfiltered.quality) };
  if (unfiltered.isMorse || unfiltered.amplitude < MIN_FILTERED_AMPLITUDE) return unfiltered;
  if (hasFlicker(unfiltered.allEdges, frameTime)) return deflickered() ?? unfiltered;
  if (!isGradual(unfiltered.allEdges, FILAMENT_FRAMES)) return unfiltered;
  return bestFiltered(withoutAfterglows(changes, frameTime)) ?? unfiltered;
}

function classifyEdges(
  allEdges: readonly Edge[],
  trace: BrightnessTrace,
  { now, frameTime, isLast, isAimed }: ClassifierContext,
): Classification | undefined {
  if (allEdges.length < MIN_EDGES) return undefined;
  const observation = { since: trace.since, until: now, frameTime, polarityPrior: trace.polarityPrior };
  // A camera samples at arbitrary moments, which adds jitter. An animation's frames may match its marks exactly.
  const jitters = noiseRatioOf(allEdges) < NOISE_RATIO.clean ? [0.4 * frameTime, 0] : [0.4 * frameTime];
  const [fit] = jitters
    .flatMap((jitter) => fitMorse(allEdges, { ...observation, jitter }) ?? [])
    .sort((one, other) => other.score - one.score);
  if (!fit || fit.runs.length === 0) return undefined;
  const noiseRatio = noiseRatioOf(fit.edges);
  const isIsolated =
    standsAlone(fit, allEdges, observation) || (noiseRatio === 0 && allEdges.length - fit.edges.length <= 2);
  const isCompleteMessage =
    (isIsolated || (isLast && fit.edges.length === allEdges.length)) && fit.runs.length >= MIN_COMPLETE_RUNS;
  const thresholdFactor = isAimed ? THRESHOLD_FACTOR.aimed : isCompleteMessage ? THRESHOLD_FACTOR.complete : 1;
  const isMorse = passesAsMorse(fit, noiseRatio, frameTime, isIsolated, thresholdFactor);
  const isExact = isMorse && noiseRatio < NOISE_RATIO.clean && fit.score > fit.runs.length;
  const [first] = fit.edges;
  const before = allEdges[allEdges.indexOf(first) - 1] as Edge | undefined;
  // A mark that was under way in the first frame has no opening edge.
  const isCut = before && before === allEdges[0] && before.time - trace.since < 1.3 * fit.durations.dash;
  return {
    ...fit,
    allEdges,
    isMorse,
    isTooFast: !isExact && isUndersampled(allEdges.slice(-40), frameTime),
    since: trace.since,
    start: isCut
      ? trace.since - LEAD_IN
      : Math.max(first.time - LEAD_IN, ((before?.time ?? -Infinity) + first.time) / 2),
    amplitude: amplitudeOf(fit.edges),
    noiseRatio,
    quality:
      fit.score -
      QUALITY_WEIGHTS.noiseRatio * noiseRatio +
      QUALITY_WEIGHTS.brightness * Math.log(amplitudeOf(fit.edges)),
  };
}

/**
 * Returns whether the light was idle before and after the segment, as it is around a short message but not in a beacon.
 */
function standsAlone(
  { edges, durations }: MorseFit,
  all: readonly Edge[],
  observation: Pick<Observation, 'since' | 'until'>,
): boolean {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const before = first.time - (all[all.indexOf(first) - 1]?.time ?? observation.since);
  const after = (all.at(all.indexOf(last) + 1)?.time ?? observation.until) - last.time;
  return Math.min(before, after) > 1.2 * durations.letterGap && all.length - edges.length <= 2;
}

/**
 * The decision rule. The score must pass a threshold that rises with noise, after the periodic score is subtracted
 * (unless the segment stands alone). There must also be enough marks, varied letters and enough frames per dot.
 */
function passesAsMorse(
  fit: MorseFit,
  noiseRatio: number,
  frameTime: Seconds,
  isIsolated: boolean,
  thresholdFactor: number,
): boolean {
  const { score, runs, durations } = fit;
  const isClean = noiseRatio < NOISE_RATIO.clean;
  const noisiness = Math.max(0, noiseRatio - NOISE_RATIO.clean) / (NOISE_RATIO.max - NOISE_RATIO.clean);
  const needed =
    MIN_SCORE.clean +
    noisiness * (MIN_SCORE.noisy - MIN_SCORE.clean) +
    runs.length * (noisiness ** 2 * MIN_SCORE_PER_RUN.noisy + (isGradual(fit.edges) ? MIN_SCORE_PER_RUN.gradual : 0));
  const isMorse =
    noisiness < 1 &&
    score - (isIsolated ? 0 : periodicScoreOf(runs, frameTime)) > thresholdFactor * needed &&
    runs.filter(({ isMark }) => isMark).length >= MIN_MARKS[isClean ? 'clean' : 'other'] &&
    isVaried(fit, isClean, isIsolated);
  const isResolved = (durations.dot + durations.markGap) / 2 > (isClean ? 0.9 : 1.25) * frameTime;
  return isMorse && isResolved;
}

function isGradual(edges: readonly Edge[], frames = GRADUAL_FRAMES): boolean {
  return sumOf(edges, ({ changes }) => changes.length) > frames * edges.length;
}

/**
 * Rejects indicators and beacons, which endlessly repeat one short letter, or a letter with one kind of mark. Unless
 * the segment stands alone, its first and last letters may be cut off, and do not count as variety.
 */
function isVaried({ runs, score, durations }: MorseFit, isClean: boolean, isIsolated: boolean): boolean {
  const all = codesOf(runs, durations);
  const letters = all.join(' ');
  const marksIn = (codes: readonly string[]): number => codes.join('').length;
  if (marksIn(all.filter(({ length }) => length > MAX_CODE_LENGTH)) > 0.5 * marksIn(all)) return false;
  const mixed = all.filter((code) => code.includes('.') && code.includes('-'));
  const isSloppy = marksIn(all) > 12 && !letters.includes('--') && score < runs.length;
  const isLikeTwoLamps =
    marksIn(mixed) < 0.4 * marksIn(all) && (isSloppy || durations.dash > MAX_DASH_IN_DOTS * durations.dot);
  // The letters of SOS do not mix dots and dashes either, but two lamps are unlikely to spell it by chance.
  if (!isClean && isLikeTwoLamps && !hasSos(all)) return false;
  const complete = isIsolated ? all : all.slice(1, -1);
  const commonest = Math.max(0, ...complete.map((letter) => complete.filter((other) => other === letter).length));
  if (complete.length - commonest > 0.25 * complete.length) return true;
  const isHeartbeat = complete.length > 0 && all.every(({ length }) => length <= 2);
  const rarerKind = Math.min(letters.split('.').length, letters.split('-').length) - 1;
  return !isHeartbeat && rarerKind > 0.06 * letters.length;
}

/**
 * Returns whether many runs last about one frame while some marks and gaps are longer, which rules out mere flicker.
 */
function isUndersampled(edges: readonly Edge[], frameTime: Seconds): boolean {
  const runs = edges
    .slice(1)
    .map(({ time, size }, index) => ({ size, frames: (time - edges[index].time) / frameTime }));
  const hasLong = (sign: number): boolean =>
    runs.filter(({ size, frames }) => sign * size > 0 && frames > 2.5).length > 0.08 * runs.length;
  const short = runs.filter(({ frames }) => frames < 2.5).map(({ frames }) => frames);
  return (
    short.length > Math.max(12, 0.35 * runs.length) &&
    sumOf(short, (frames) => frames) / short.length < MIN_FRAMES_PER_DOT &&
    hasLong(1) &&
    hasLong(-1) &&
    noiseRatioOf(edges) < NOISE_RATIO.max
  );
}

function amplitudeOf(edges: readonly Edge[]): number {
  const sizes = edges.map(({ size }) => Math.abs(size));
  return quantile(sizes, 0.5);
}

/**
 * Combines two errors as a root sum of squares: the RMS change between edges relative to the amplitude, and the RMS log
 * ratio of the sizes of successive edges.
 */
function noiseRatioOf(edges: readonly Edge[]): number {
  const sizes = edges.map(({ size }) => Math.abs(size));
  const amplitude = amplitudeOf(edges);
  const residual = edges.slice(1).map((edge) => edge.residual);
  // Each run counts for at most six frames, so that a long pause does not dominate.
  const residualEnergy = sumOf(residual, ({ energy, count }) => (energy * Math.min(count, 6)) / Math.max(1, count));
  const frames = sumOf(residual, ({ count }) => Math.min(count, 6));
  // Each edge is compared with the previous one in its direction, because exposure can make rises and falls unequal.
  const sizeVariation = sumOf(
    sizes.slice(2).map((size, index) => Math.min(1, Math.abs(Math.log(size / sizes[index])))),
    (ratio) => ratio ** 2,
  );
  return Math.hypot(
    (1.5 * Math.sqrt(residualEnergy / Math.max(1, frames))) / amplitude,
    isSynthetic(edges) && residualEnergy === 0 ? 0 : 0.5 * Math.sqrt(sizeVariation / sizes.length),
  );
}
