// Edge detection in time: finds the moments at which a light comes on and goes off.
import type { Seconds } from '../../../morse/timing/ranges.js';
import { quantile, sumOf } from '../../reading/statistics.js';
import type { BrightnessChange } from '../tracking/trace.js';

/** A rise or a fall, over one frame or a few. */
export interface Edge {
  readonly time: Seconds;
  /** The total change of brightness, which is negative for a fall. */
  readonly size: number;
  readonly changes: readonly BrightnessChange[];
  /** The sum of squares and the number of the changes between the previous edge and this one. Ideally they are zero. */
  readonly residual: { readonly energy: number; readonly count: number };
}

/** After a longer interval, the previous frame is taken to have been held, as in a GIF, and the change to come late. */
const MAX_TRANSITION_TIME: Seconds = 0.07;
/** A filament takes about this long to heat or to cool. */
const MAX_EDGE_DURATION: Seconds = 0.2;
/** A neighbouring change belongs to a slope if it is more than this fraction of the slope's peak. */
const MIN_SHARE_OF_PEAK = 0.22;
/** Scales down the reward of a slope that looks like the exposure's rebound. */
const REBOUND_WEIGHT = 0.2;
/** The local amplitude is measured over this much time on each side of a slope. */
const LOCAL_WINDOW: Seconds = 4;
const MAX_FAINT_EDGES = 4;
/**
 * The smallest edge, as fractions of the local and the overall amplitude. Lower thresholds follow a fading lamp
 * further, but let in more noise.
 */
const THRESHOLDS = { local: 0.36, overall: 0.2 };
const SYNTHETIC_THRESHOLDS = { local: 0.05, overall: 0.05 };

/** The time span within which a change is taken to have happened. */
export function transitionSpanOf({ from, time }: BrightnessChange): [start: Seconds, end: Seconds] {
  return [Math.max(from, time - MAX_TRANSITION_TIME), time];
}

/** The expected delay between an edge and the first frame that shows it, which is half of that span. */
export function latencyOf({ changes: [change] }: Edge): Seconds {
  const [start, end] = transitionSpanOf(change);
  return (end - start) / 2;
}

/**
 * Returns whether nearly every step is exactly reversed by an adjacent one. That happens in computer-drawn animations,
 * even if their marks differ in colour, but not in a camera's noisy frames.
 */
export function isSynthetic(steps: readonly { readonly size: number }[]): boolean {
  const undoes = (size: number, index: number): boolean =>
    Math.abs(size + (steps[index]?.size ?? 0)) < 0.01 * Math.abs(size);
  return (
    steps.filter(({ size }, index) => undoes(size, index - 1) || undoes(size, index + 1)).length >= steps.length - 2
  );
}

/**
 * Finds the steep changes of a trace, as alternating rises and falls. A threshold on the level would fail, because
 * automatic exposure can pull a lit lamp below its earlier unlit level. The exposure acts more slowly than an edge.
 */
export function detectEdges(changes: readonly BrightnessChange[]): Edge[] {
  const slopes = findSlopes(changes);
  if (slopes.length <= 6 || !isSynthetic(slopes)) return withoutFaintStart(chooseEdges(slopes, changes, THRESHOLDS));
  // An animation changes instantly, however long its previous frame was held.
  const shortest = Math.min(...changes.map(({ from, time }) => time - from));
  const sudden = changes.map((change) => ({ ...change, from: change.time - shortest }));
  return chooseEdges(findSlopes(sudden), sudden, SYNTHETIC_THRESHOLDS);
}

/** Drops faint edges before the first mark. A slow sender has too few edges there to raise the local threshold. */
function withoutFaintStart(edges: Edge[]): Edge[] {
  const sizes = edges.map(({ size }) => Math.abs(size));
  const threshold = THRESHOLDS.local * quantile(sizes.slice(0, 16), 0.5);
  const first = sizes.findIndex((size) => size > threshold);
  return first > 0 && first <= MAX_FAINT_EDGES ? edges.slice(first) : edges;
}

/** Rewards each slope by how far it exceeds an adaptive threshold, and keeps the best alternating sequence. */
function chooseEdges(
  all: readonly Slope[],
  changes: readonly BrightnessChange[],
  threshold: typeof THRESHOLDS,
): Edge[] {
  const floor = threshold.overall * typicalAmplitude(all, 2);
  const slopes = all.filter(({ size }) => Math.abs(size) > Math.max(floor, 1e-3));
  const amplitudes = new Map<Seconds, number>();
  const chosen = bestAlternatingSequence(
    slopes,
    slopes.map((slope, index) => {
      const second = Math.round(slope.time);
      const amplitude =
        amplitudes.get(second) ??
        typicalAmplitude(
          slopes.filter(({ time }) => Math.abs(time - second) < LOCAL_WINDOW),
          1,
        );
      amplitudes.set(second, amplitude);
      const reward = slope.steepness - threshold.local * amplitude;
      return reward > 0 && isRebound(slope, slopes[index - 1]) ? REBOUND_WEIGHT * reward : reward;
    }),
  );
  if (chosen.length > 1 && isRebound(chosen[chosen.length - 1], chosen.at(-2))) chosen.pop();
  return chosen.map(({ time, size, first, last }, index) => {
    const between = index > 0 ? changes.slice(chosen[index - 1].last + 1, first) : [];
    const residual = { energy: sumOf(between, ({ amount }) => amount ** 2), count: between.length };
    return { time, size, changes: changes.slice(first, last + 1), residual };
  });
}

/** A possible edge, which covers the changes from index `first` to index `last`. */
interface Slope {
  readonly first: number;
  readonly last: number;
  readonly time: Seconds;
  readonly size: number;
  /** The size of the peak change plus that of its larger neighbour in the slope. */
  readonly steepness: number;
}

/** Groups each local peak with adjacent changes of the same sign. Their centroid gives a time finer than one frame. */
function findSlopes(changes: readonly BrightnessChange[]): Slope[] {
  const slopes: Slope[] = [];
  for (let peak = 0; peak < changes.length; peak++) {
    const { amount, time } = changes[peak];
    const shareAt = (index: number): number => (changes[index]?.amount ?? 0) / amount;
    if (amount === 0 || shareAt(peak - 1) >= 1 || shareAt(peak + 1) > 1) continue;
    const belongs = (index: number): boolean =>
      shareAt(index) > MIN_SHARE_OF_PEAK &&
      shareAt(index) <= 1 &&
      Math.abs(changes[index].time - time) < MAX_EDGE_DURATION / 2;
    let [first, last] = [peak, peak];
    while (first - 1 > (slopes.at(-1)?.last ?? -1) && belongs(first - 1)) first--;
    while (belongs(last + 1)) last++;
    const own = changes.slice(first, last + 1);
    const size = sumOf(own, (change) => change.amount);
    const beside = Math.max(first < peak ? shareAt(peak - 1) : 0, last > peak ? shareAt(peak + 1) : 0);
    const middle = sumOf(own, (change) => change.amount * (transitionSpanOf(change)[0] + change.time)) / (2 * size);
    slopes.push({ first, last, size, time: middle, steepness: Math.abs(amount) * (1 + beside) });
    peak = last;
  }
  return slopes;
}

/**
 * Returns whether a slope looks like a fast exposure undoing the previous edge: it follows at once, in the opposite
 * direction, and is more gradual.
 */
function isRebound({ first, last, size, steepness }: Slope, before: Slope | undefined): boolean {
  return before?.last === first - 1 && last > first && size * before.size < 0 && steepness < 0.8 * before.steepness;
}

/** The steepness that both rises and falls reach. The `leftOut` largest are ignored, as they may be a cut or a jolt. */
function typicalAmplitude(slopes: readonly Slope[], leftOut: number): number {
  const reached = (sign: number): number => {
    const sizes = slopes.filter(({ size }) => sign * size > 0).map(({ steepness }) => steepness);
    return sizes.sort((one, other) => other - one)[Math.min(leftOut, sizes.length - 1)] ?? 0;
  };
  return Math.min(reached(1), reached(-1));
}

/** Finds the alternating sequence of rises and falls with the highest total reward, by a two-state Viterbi search. */
function bestAlternatingSequence(slopes: readonly Slope[], rewards: readonly number[]): Slope[] {
  interface Choice {
    readonly total: number;
    readonly slope?: Slope;
    readonly before?: Choice;
  }
  // These are the best sequence so far that ends in a fall, and the best that ends in a rise.
  const best: Choice[] = [{ total: 0 }, { total: 0 }];
  slopes.forEach((slope, index) => {
    const end = slope.size > 0 ? 1 : 0;
    const total = best[1 - end].total + rewards[index];
    if (total > best[end].total) best[end] = { total, slope, before: best[1 - end] };
  });
  const chosen: Slope[] = [];
  for (let at: Choice | undefined = best[best[1].total > best[0].total ? 1 : 0]; at?.slope; at = at.before) {
    chosen.push(at.slope);
  }
  return chosen.reverse();
}
