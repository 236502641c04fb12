import { quantile, sumOf } from '../../reading/statistics.js';
import type { Layer } from './pyramid.js';

/** A cell that can be found again. The square of its weight is how much its neighbourhood varies. */
export interface Landmark {
  readonly x: number;
  readonly y: number;
  readonly contrast: number;
  readonly weight: number;
}

const BLOCKS = 120;
const LEAST_CONTRAST = 2;
const OVER_THE_REST = 2.5;

/** The sets to try in turn: one from each block, and then only those that stand out, since the rest may be noise. */
export function findLandmarks(layer: Layer): Landmark[][] {
  const side = Math.max(2, Math.round(Math.sqrt(layer.grey.length / BLOCKS)));
  const all: Landmark[] = [];
  for (let top = 1; top < layer.height - 1; top += side) {
    for (let left = 1; left < layer.width - 1; left += side) all.push(landmarkIn(layer, left, top, side));
  }
  const usual = quantile(
    all.map(({ contrast }) => contrast),
    0.5,
  );
  const above = (least: number): Landmark[] => all.filter(({ contrast }) => contrast > least);
  const sets = [
    usual > LEAST_CONTRAST ? above(LEAST_CONTRAST) : [],
    above(Math.max(LEAST_CONTRAST, OVER_THE_REST * usual)),
  ];
  return sets.filter(({ length }) => length > 0);
}

function landmarkIn({ width, height, grey }: Layer, left: number, top: number, side: number): Landmark {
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
