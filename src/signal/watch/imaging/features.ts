import { quantile, sumOf } from '../../reading/statistics.js';
import type { PyramidLayer } from './pyramid.js';

/** A cell with enough texture to be found again in the next frame. */
export interface Feature {
  readonly x: number;
  readonly y: number;
  /** The magnitude of the Laplacian: how far the cell is from the mean of its four neighbours. */
  readonly contrast: number;
  /** The square root of the summed absolute deviations from the mean, over the 3 × 3 neighbourhood. */
  readonly weight: number;
}

/** The approximate number of features. More of them resist outliers better, but take longer to match. */
const GRID_BLOCKS = 120;
/** In levels of 255. Weaker texture is treated as noise. */
const MIN_CONTRAST = 2;
/** A feature is salient if its contrast is this many times the median. */
const SALIENT_CONTRAST_RATIO = 2.5;

/**
 * Picks the strongest feature in each block of a grid, and returns up to two sets to try in order. The first has all
 * usable features. The second has only the salient ones, for a dark scene in which the rest are noise.
 */
export function selectFeatures(layer: PyramidLayer): Feature[][] {
  const side = Math.max(2, Math.round(Math.sqrt(layer.grey.length / GRID_BLOCKS)));
  const all: Feature[] = [];
  for (let top = 1; top < layer.height - 1; top += side) {
    for (let left = 1; left < layer.width - 1; left += side) all.push(strongestFeatureIn(layer, left, top, side));
  }
  const median = quantile(
    all.map(({ contrast }) => contrast),
    0.5,
  );
  const above = (least: number): Feature[] => all.filter(({ contrast }) => contrast > least);
  const sets = [
    median > MIN_CONTRAST ? above(MIN_CONTRAST) : [],
    above(Math.max(MIN_CONTRAST, SALIENT_CONTRAST_RATIO * median)),
  ];
  return sets.filter(({ length }) => length > 0);
}

function strongestFeatureIn({ width, height, grey }: PyramidLayer, left: number, top: number, side: number): Feature {
  const [right, bottom] = [Math.min(width - 1, left + side), Math.min(height - 1, top + side)];
  let best = top * width + left;
  let most = 0;
  for (let y = top; y < bottom; y++) {
    for (let at = y * width + left; at < y * width + right; at++) {
      const contrast = Math.abs(4 * grey[at] - grey[at - 1] - grey[at + 1] - grey[at - width] - grey[at + width]);
      if (contrast > most) {
        best = at;
        most = contrast;
      }
    }
  }
  const around = [-width - 1, -width, -width + 1, -1, 0, 1, width - 1, width, width + 1].map((by) => grey[best + by]);
  const mean = sumOf(around, (value) => value) / around.length;
  const weight = Math.sqrt(sumOf(around, (value) => Math.abs(value - mean)));
  return { x: best % width, y: Math.floor(best / width), contrast: most / 4, weight };
}
