import { quantile, sumOf } from '../../reading/statistics.js';
import { findLandmarks, type Landmark } from './features.js';
import type { Layer, Picture, Point } from './pyramid.js';

/** What the camera has done between two pictures. */
export interface Step {
  readonly before: Picture;
  readonly now: Picture;
  /** How far the scene has moved. */
  readonly shift: Point;
  /** How much brighter most of it has become, as a factor. */
  readonly gain: number;
}

const COARSE_CELLS = 4000;
/** The farthest move in one frame, as a share of the diagonal. */
const FARTHEST = 0.06;
/** Landmarks times shifts, on one layer. */
const MOST_TRIES = 9000;
// A shift must explain this much more than the one before it, or a lamp that goes out would be sought elsewhere.
const CLEARLY_BETTER = 0.85;
const MATCHED = 0.8;
const FEWEST_WHEN_COARSE = 8;
const DARK = 8;

/** Matches the most distinct places of one picture in the next, from a coarse layer to the finest. */
export function measureStep(before: Picture, now: Picture): Step {
  const coarsest = before.layers.findIndex(({ grey }) => grey.length <= COARSE_CELLS);
  const top = coarsest < 0 ? before.layers.length - 1 : coarsest;
  const gain = gainBetween(before.layers[top], now.layers[top]);
  let [x, y] = [0, 0];
  let reach = Math.ceil((FARTHEST * before.diagonal) / 2 ** top);
  for (let index = top; ; index--) {
    let match: Match | undefined;
    for (const landmarks of findLandmarks(before.layers[index])) {
      if (index > 0 && landmarks.length < FEWEST_WHEN_COARSE) continue;
      match = new Match(before.layers[index], now.layers[index], gain, landmarks);
      const found = match.bestNear(x, y, reach);
      if (found) {
        [x, y] = found;
        break;
      }
      match = undefined;
    }
    if (index === 0) return { before, now, gain, shift: match?.between(x, y) ?? { x, y } };
    // Far lamps in the dark vanish from coarse layers, and must be sought widely in fine ones.
    reach = match ? 1 : 2 * reach;
    [x, y] = [2 * x, 2 * y];
  }
}

function gainBetween({ grey: before }: Layer, { grey: now }: Layer): number {
  const ratios: number[] = [];
  for (let cell = 0; cell < before.length; cell += 7) ratios.push((now[cell] + DARK) / (before[cell] + DARK));
  return quantile(ratios, 0.5);
}

class Match {
  /** If nothing matched at all. */
  readonly worstCost: number;

  constructor(
    private readonly before: Layer,
    private readonly now: Layer,
    private readonly gain: number,
    private readonly landmarks: readonly Landmark[],
  ) {
    this.worstCost = sumOf(landmarks, ({ weight }) => weight);
  }

  bestNear(x: number, y: number, wanted: number): [x: number, y: number] | undefined {
    const reach = Math.min(wanted, Math.floor(Math.sqrt(MOST_TRIES / this.landmarks.length) / 2));
    let [best, least]: [[number, number], number] = [[x, y], this.costAt(x, y)];
    for (let down = -reach; down <= reach; down++) {
      for (let right = -reach; right <= reach; right++) {
        const far = Math.hypot(right, down);
        const handicap = far < 2 ? 1.02 : 1 / CLEARLY_BETTER + 0.005 * far;
        const cost = this.costAt(x + right, y + down, least / handicap) * handicap;
        if (cost < least) [best, least] = [[x + right, y + down], cost];
      }
    }
    return least < MATCHED * this.worstCost ? best : undefined;
  }

  /** A shift to a part of a cell. */
  between(x: number, y: number): Point {
    const middle = this.costAt(x, y);
    // Absolute differences make a V, not a parabola.
    const tip = (lower: number, upper: number): number =>
      middle < Math.min(lower, upper) ? (lower - upper) / (2 * (Math.max(lower, upper) - middle)) : 0;
    return {
      x: x + tip(this.costAt(x - 1, y), this.costAt(x + 1, y)),
      y: y + tip(this.costAt(x, y - 1), this.costAt(x, y + 1)),
    };
  }

  /** Each landmark counts only up to its weight, so that a lamp or a passer-by cannot outvote the scene. */
  costAt(right: number, down: number, giveUpAt = Infinity): number {
    const { gain } = this;
    const { width, height, grey: old } = this.before;
    const { grey } = this.now;
    const offset = down * width + right;
    let total = 0;
    for (const { x, y, weight } of this.landmarks) {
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
