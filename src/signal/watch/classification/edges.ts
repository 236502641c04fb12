import type { Seconds } from '../../../morse/timing/ranges.js';
import { quantile, sumOf } from '../../reading/statistics.js';
import type { Change } from '../tracking/trace.js';

/** A rise or a fall, over one frame or a few. */
export interface Edge {
  readonly time: Seconds;
  /** Negative for a fall. */
  readonly size: number;
  readonly changes: readonly Change[];
  /** The squares of the changes since the edge before, which belong to neither, and how many those are. */
  readonly unrest: { readonly energy: number; readonly count: number };
}

/** A frame that comes later than this was held, as in a GIF, rather than lost. */
const LONGEST_BLUR: Seconds = 0.07;
/** A filament takes about this long to glow or to fade. */
const LONGEST_EDGE: Seconds = 0.2;
const PART_OF_AN_EDGE = 0.22;
const RECOIL_WORTH = 0.2;
const NEARBY: Seconds = 4;
const MOST_FAINT_EDGES = 4;
// The smallest edge, beside the large ones near it and anywhere.
const LEAST = { nearby: 0.36, anywhere: 0.2 };
const LEAST_IN_A_DRAWING = { nearby: 0.05, anywhere: 0.05 };

/** Between these two times the brightness went from one frame's to the next's. */
export function spanOf({ from, time }: Change): [start: Seconds, end: Seconds] {
  return [Math.max(from, time - LONGEST_BLUR), time];
}

/** How long an edge is taken to come before the frame that first shows it. */
export function leadOf({ changes: [change] }: Edge): Seconds {
  const [start, end] = spanOf(change);
  return (end - start) / 2;
}

/** Whether nearly every step is exactly undone by the one beside it, as in a drawing, whose marks may differ in colour. */
export function isDrawn(steps: readonly { readonly size: number }[]): boolean {
  const undoes = (size: number, index: number): boolean =>
    Math.abs(size + (steps[index]?.size ?? 0)) < 0.01 * Math.abs(size);
  return (
    steps.filter(({ size }, index) => undoes(size, index - 1) || undoes(size, index + 1)).length >= steps.length - 2
  );
}

/**
 * The steep changes of a trace, rising and falling by turns. Only they count, since exposure can drag a lamp that is
 * on below where it was when off, but does so more slowly.
 */
export function findEdges(changes: readonly Change[]): Edge[] {
  const slopes = findSlopes(changes);
  if (slopes.length <= 6 || !isDrawn(slopes)) return withoutFaintStart(chooseEdges(slopes, changes, LEAST));
  // However long a drawing's frame is held, it changes at once.
  const shortest = Math.min(...changes.map(({ from, time }) => time - from));
  const sudden = changes.map((change) => ({ ...change, from: change.time - shortest }));
  return chooseEdges(findSlopes(sudden), sudden, LEAST_IN_A_DRAWING);
}

/** Before a slow sender's first mark, there are too few large edges nearby to put a small one in the shade. */
function withoutFaintStart(edges: Edge[]): Edge[] {
  const sizes = edges.map(({ size }) => Math.abs(size));
  const least = LEAST.nearby * quantile(sizes.slice(0, 16), 0.5);
  const first = sizes.findIndex((size) => size > least);
  return first > 0 && first <= MOST_FAINT_EDGES ? edges.slice(first) : edges;
}

function chooseEdges(all: readonly Slope[], changes: readonly Change[], least: typeof LEAST): Edge[] {
  const floor = least.anywhere * usualSwing(all, 2);
  const slopes = all.filter(({ size }) => Math.abs(size) > Math.max(floor, 1e-3));
  const swings = new Map<Seconds, number>();
  const chosen = alternate(
    slopes,
    slopes.map((slope, index) => {
      const second = Math.round(slope.time);
      const swing =
        swings.get(second) ??
        usualSwing(
          slopes.filter(({ time }) => Math.abs(time - second) < NEARBY),
          1,
        );
      swings.set(second, swing);
      const worth = slope.steepness - least.nearby * swing;
      return worth > 0 && isRecoil(slope, slopes[index - 1]) ? RECOIL_WORTH * worth : worth;
    }),
  );
  if (chosen.length > 1 && isRecoil(chosen[chosen.length - 1], chosen.at(-2))) chosen.pop();
  return chosen.map(({ time, size, first, last }, index) => {
    const between = index > 0 ? changes.slice(chosen[index - 1].last + 1, first) : [];
    const unrest = { energy: sumOf(between, ({ amount }) => amount ** 2), count: between.length };
    return { time, size, changes: changes.slice(first, last + 1), unrest };
  });
}

interface Slope {
  readonly first: number;
  readonly last: number;
  readonly time: Seconds;
  readonly size: number;
  /** The most that two frames of it change. */
  readonly steepness: number;
}

/** Each steepest change, with those beside it that go the same way. */
function findSlopes(changes: readonly Change[]): Slope[] {
  const slopes: Slope[] = [];
  for (let peak = 0; peak < changes.length; peak++) {
    const { amount, time } = changes[peak];
    const shareAt = (index: number): number => (changes[index]?.amount ?? 0) / amount;
    if (amount === 0 || shareAt(peak - 1) >= 1 || shareAt(peak + 1) > 1) continue;
    const belongs = (index: number): boolean =>
      shareAt(index) > PART_OF_AN_EDGE &&
      shareAt(index) <= 1 &&
      Math.abs(changes[index].time - time) < LONGEST_EDGE / 2;
    let [first, last] = [peak, peak];
    while (first - 1 > (slopes.at(-1)?.last ?? -1) && belongs(first - 1)) first--;
    while (belongs(last + 1)) last++;
    const own = changes.slice(first, last + 1);
    const size = sumOf(own, (change) => change.amount);
    const beside = Math.max(first < peak ? shareAt(peak - 1) : 0, last > peak ? shareAt(peak + 1) : 0);
    const middle = sumOf(own, (change) => change.amount * (spanOf(change)[0] + change.time)) / (2 * size);
    slopes.push({ first, last, size, time: middle, steepness: Math.abs(amount) * (1 + beside) });
    peak = last;
  }
  return slopes;
}

/** A quick exposure takes back much of an edge at once. The lamp's own next edge, if there is one, is the better. */
function isRecoil({ first, last, size, steepness }: Slope, before: Slope | undefined): boolean {
  return before?.last === first - 1 && last > first && size * before.size < 0 && steepness < 0.8 * before.steepness;
}

/** The size that both rises and falls reach, leaving out the largest few, which may be a cut or a knock. */
function usualSwing(slopes: readonly Slope[], leftOut: number): number {
  const reached = (sign: number): number => {
    const sizes = slopes.filter(({ size }) => sign * size > 0).map(({ steepness }) => steepness);
    return sizes.sort((one, other) => other - one)[Math.min(leftOut, sizes.length - 1)] ?? 0;
  };
  return Math.min(reached(1), reached(-1));
}

/** The slopes of greatest total worth among those that rise and fall by turns. */
function alternate(slopes: readonly Slope[], worths: readonly number[]): Slope[] {
  interface Choice {
    readonly total: number;
    readonly slope?: Slope;
    readonly before?: Choice;
  }
  // The best that ends in a fall, and in a rise.
  const best: Choice[] = [{ total: 0 }, { total: 0 }];
  slopes.forEach((slope, index) => {
    const end = slope.size > 0 ? 1 : 0;
    const total = best[1 - end].total + worths[index];
    if (total > best[end].total) best[end] = { total, slope, before: best[1 - end] };
  });
  const chosen: Slope[] = [];
  for (let at: Choice | undefined = best[best[1].total > best[0].total ? 1 : 0]; at?.slope; at = at.before) {
    chosen.push(at.slope);
  }
  return chosen.reverse();
}
