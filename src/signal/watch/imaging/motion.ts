// Image registration: estimates the camera's movement and its change of exposure between two frames.
import { quantile, sumOf } from '../../reading/statistics.js';
import { selectFeatures, type Feature } from './features.js';
import type { PyramidLayer, ImagePyramid, Point } from './pyramid.js';

/** Two consecutive frames, with the global translation and gain that map the first onto the second. */
export interface FramePair {
  readonly before: ImagePyramid;
  readonly now: ImagePyramid;
  /** How far the scene has moved. */
  readonly shift: Point;
  /** The factor by which most of the scene has become brighter. */
  readonly gain: number;
}

/** The search starts in the finest layer that has at most this many cells. */
const COARSE_CELLS = 4000;
/** The largest shift that is searched for in one frame, as a fraction of the diagonal. */
const MAX_SHIFT = 0.06;
/** Limits the number of features times the number of shifts in one layer, and so the time per frame. */
const MAX_COMPARISONS = 9000;
/**
 * A distant shift must cost less than this fraction of the predicted one. Otherwise a lamp that goes out would be
 * matched to another lamp.
 */
const DISTANT_COST_RATIO = 0.85;
/** A match is accepted if it costs less than this fraction of a complete mismatch. */
const MAX_MATCH_COST = 0.8;
const MIN_COARSE_FEATURES = 8;
/** In levels of 255. It is added to both sides of a ratio, so that noise in dark cells does not dominate. */
const BLACK_OFFSET = 8;

/** Estimates the shift by coarse-to-fine block matching: each layer refines the result of the coarser one. */
export function registerFrames(before: ImagePyramid, now: ImagePyramid): FramePair {
  const coarsest = before.layers.findIndex(({ grey }) => grey.length <= COARSE_CELLS);
  const top = coarsest < 0 ? before.layers.length - 1 : coarsest;
  const gain = estimateGain(before.layers[top], now.layers[top]);
  let [x, y] = [0, 0];
  let radius = Math.ceil((MAX_SHIFT * before.diagonal) / 2 ** top);
  for (let index = top; ; index--) {
    let matcher: BlockMatcher | undefined;
    for (const features of selectFeatures(before.layers[index])) {
      if (index > 0 && features.length < MIN_COARSE_FEATURES) continue;
      matcher = new BlockMatcher(before.layers[index], now.layers[index], gain, features);
      const found = matcher.search(x, y, radius);
      if (found) {
        [x, y] = found;
        break;
      }
      matcher = undefined;
    }
    if (index === 0) return { before, now, gain, shift: matcher?.refine(x, y) ?? { x, y } };
    // Distant lamps at night vanish from the coarse layers. If nothing matched, the next layer searches the full range.
    radius = matcher ? 1 : 2 * radius;
    [x, y] = [2 * x, 2 * y];
  }
}

/** The median brightness ratio of a sample of cells. The median ignores a lamp that covers under half of the frame. */
function estimateGain({ grey: before }: PyramidLayer, { grey: now }: PyramidLayer): number {
  const ratios: number[] = [];
  for (let cell = 0; cell < before.length; cell += 7)
    ratios.push((now[cell] + BLACK_OFFSET) / (before[cell] + BLACK_OFFSET));
  return quantile(ratios, 0.5);
}

/** Compares the 3 × 3 blocks around some features with the next frame, at trial shifts. */
class BlockMatcher {
  /** The cost if no feature matches. */
  readonly worstCost: number;

  constructor(
    private readonly before: PyramidLayer,
    private readonly now: PyramidLayer,
    private readonly gain: number,
    private readonly features: readonly Feature[],
  ) {
    this.worstCost = sumOf(features, ({ weight }) => weight);
  }

  /** Tries every whole shift within a radius of (x, y). Returns undefined if none matches well enough. */
  search(x: number, y: number, wanted: number): [x: number, y: number] | undefined {
    const radius = Math.min(wanted, Math.floor(Math.sqrt(MAX_COMPARISONS / this.features.length) / 2));
    let [best, lowestCost]: [[number, number], number] = [[x, y], this.costAt(x, y)];
    for (let down = -radius; down <= radius; down++) {
      for (let right = -radius; right <= radius; right++) {
        const offsetLength = Math.hypot(right, down);
        const penalty = offsetLength < 2 ? 1.02 : 1 / DISTANT_COST_RATIO + 0.005 * offsetLength;
        const cost = this.costAt(x + right, y + down, lowestCost / penalty) * penalty;
        if (cost < lowestCost) [best, lowestCost] = [[x + right, y + down], cost];
      }
    }
    return lowestCost < MAX_MATCH_COST * this.worstCost ? best : undefined;
  }

  /** Refines a whole shift to a fraction of a cell, by equiangular line fitting. */
  refine(x: number, y: number): Point {
    const middle = this.costAt(x, y);
    // A sum of absolute differences is V-shaped near its minimum, so two lines fit it better than a parabola.
    const vertex = (lower: number, upper: number): number =>
      middle < Math.min(lower, upper) ? (lower - upper) / (2 * (Math.max(lower, upper) - middle)) : 0;
    return {
      x: x + vertex(this.costAt(x - 1, y), this.costAt(x + 1, y)),
      y: y + vertex(this.costAt(x, y - 1), this.costAt(x, y + 1)),
    };
  }

  /**
   * The truncated sum of absolute differences (SAD). Each feature adds at most its weight, so that a lamp or a
   * passer-by cannot outvote the background. Returns Infinity as soon as the sum passes `giveUpAt`.
   */
  costAt(right: number, down: number, giveUpAt = Infinity): number {
    const { gain } = this;
    const { width, height, grey: old } = this.before;
    const { grey } = this.now;
    const offset = down * width + right;
    let total = 0;
    for (const { x, y, weight } of this.features) {
      if (x + right < 1 || y + down < 1 || x + right > width - 2 || y + down > height - 2) {
        total += 0.7 * weight;
        continue;
      }
      let cost = 0;
      for (let at = (y - 1) * width + x, row = 0; row < 3; row++, at += width) {
        cost +=
          Math.abs(grey[at + offset - 1] - gain * old[at - 1]) +
          Math.abs(grey[at + offset] - gain * old[at]) +
          Math.abs(grey[at + offset + 1] - gain * old[at + 1]);
      }
      total += Math.min(1, cost / weight ** 2) * weight;
      if (total > giveUpAt) return Infinity;
    }
    return total;
  }
}
