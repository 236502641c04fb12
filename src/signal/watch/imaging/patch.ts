// Measurements on the small patch of cells around one tracked light.
import { clamp } from '../../../morse/helpers/clamp.js';
import type { FramePair } from './motion.js';
import { translate, NO_SHIFT, type Colour, type PyramidLayer, type ImagePyramid, type Point } from './pyramid.js';

const RADIUS = 3;
const SIDE = 2 * RADIUS + 1;
const OFFSETS = Array.from({ length: SIDE }, (_, at) => at - RADIUS);
/** In cells. A wider kernel tolerates more position error, but mixes in more of the background. */
const GAUSSIAN_SIGMA = 1.2;
/** In cells. A larger radius follows faster lamps, but is more likely to reach another lamp. */
const SEARCH_RADIUS = 4;
const SEARCH_SIDE = SIDE + 2 * (SEARCH_RADIUS + 1);
/** A lamp that has lost this fraction of its contrast everywhere in the search window has gone out. */
const MAX_MATCH_COST = 0.6;

// These buffers are reused, because every track is measured in every frame.
const patchBuffer = new Float32Array(SIDE * SIDE);
const searchBuffer = new Float32Array(SEARCH_SIDE * SEARCH_SIDE);

/** A light is measured one layer finer than the one in which it fills a cell, where position errors matter less. */
function layerFor(pyramid: ImagePyramid, level: number): PyramidLayer {
  return pyramid.layers[clamp(level - 1, 0, pyramid.layers.length - 1)];
}

/** The Gaussian-weighted mean colour around a point. */
export function colourAt(pyramid: ImagePyramid, level: number, point: Point): Colour {
  const { width, height, scale, colours } = layerFor(pyramid, level);
  const [middleX, middleY] = [point.x / scale - 0.5, point.y / scale - 0.5];
  const weightsAround = (middle: number): number[] =>
    OFFSETS.map((offset) => Math.exp(-0.5 * ((Math.round(middle) + offset - middle) / GAUSSIAN_SIGMA) ** 2));
  const [across, down] = [weightsAround(middleX), weightsAround(middleY)];
  let [red, green, blue, total] = [0, 0, 0, 0];
  for (let row = 0; row < SIDE; row++) {
    const y = clamp(Math.round(middleY) + row - RADIUS, 0, height - 1);
    for (let column = 0; column < SIDE; column++) {
      const at = 3 * (y * width + clamp(Math.round(middleX) + column - RADIUS, 0, width - 1));
      const weight = down[row] * across[column];
      red += weight * colours[at];
      green += weight * colours[at + 1];
      blue += weight * colours[at + 2];
      total += weight;
    }
  }
  return [red / total, green / total, blue / total];
}

/** The centre-surround contrast at a point, measured along the unit vector `colour`. */
export function contrastAt(pyramid: ImagePyramid, level: number, point: Point, colour: Colour): number {
  return centreSurroundFilter(patchBuffer, SIDE, layerFor(pyramid, level), point, colour)(0, 0);
}

/**
 * Finds how far a visible lamp has moved relative to the scene, by searching around the `predicted` shift for the same
 * contrast. Returns no shift if its contrast was below `minContrast`, or if nothing matches.
 */
export function matchLamp(
  { before, now, shift }: FramePair,
  level: number,
  point: Point,
  colour: Colour,
  minContrast: number,
  predicted: Point,
): Point {
  const oldContrast = contrastAt(before, level, point, colour);
  if (Math.abs(oldContrast) < minContrast) return NO_SHIFT;
  const newContrastAt = centreSurroundFilter(
    searchBuffer,
    SEARCH_SIDE,
    layerFor(now, level),
    translate(translate(point, shift), predicted),
    colour,
  );
  const lossAt = (right: number, down: number): number => 1 - newContrastAt(right, down) / oldContrast;
  let [x, y, lowestCost] = [0, 0, MAX_MATCH_COST];
  for (let down = -SEARCH_RADIUS; down <= SEARCH_RADIUS; down++) {
    for (let right = -SEARCH_RADIUS; right <= SEARCH_RADIUS; right++) {
      // The cost is the contrast lost plus a penalty for distance. Far more contrast also costs, as it suggests another
      // lamp.
      const cost = Math.max(lossAt(right, down), -1.5 - lossAt(right, down)) + 0.015 * (right ** 2 + down ** 2);
      if (cost < lowestCost) [x, y, lowestCost] = [right, down, cost];
    }
  }
  if (lowestCost === MAX_MATCH_COST) return NO_SHIFT;
  const { scale } = layerFor(now, level);
  return {
    x: predicted.x + scale * (x + vertexOf(lossAt(x - 1, y), lossAt(x, y), lossAt(x + 1, y))),
    y: predicted.y + scale * (y + vertexOf(lossAt(x, y - 1), lossAt(x, y), lossAt(x, y + 1))),
  };
}

/**
 * Samples a square around a point, and returns a function that gives the contrast at an offset from that point. The
 * contrast is a 3 × 3 binomial mean, minus the mean of eight cells on a ring three cells away.
 */
function centreSurroundFilter(
  square: Float32Array,
  side: number,
  layer: PyramidLayer,
  point: Point,
  colour: Colour,
): (right: number, down: number) => number {
  sampleBilinear(square, side, layer, point, colour);
  const ring = 3 * (side + 1);
  return (right, down) => {
    const at = (square.length >> 1) + down * side + right;
    const row = (middle: number): number => square[middle - 1] + 2 * square[middle] + square[middle + 1];
    const corners = square[at - ring] + square[at + ring] + square[at - ring + 6] + square[at + ring - 6];
    const sides = square[at - 3] + square[at + 3] + square[at - 3 * side] + square[at + 3 * side];
    return (row(at - side) + 2 * row(at) + row(at + side)) / 16 - (corners + sides) / 8;
  };
}

/** Parabolic interpolation: the offset of the minimum from the middle one of three equally spaced values. */
function vertexOf(lower: number, middle: number, upper: number): number {
  const curvature = lower + upper - 2 * middle;
  return curvature > 0 ? clamp((lower - upper) / (2 * curvature + 0.05), -0.5, 0.5) : 0;
}

/** Fills a square with the cells around a point, projected onto a colour and interpolated bilinearly. */
function sampleBilinear(
  square: Float32Array,
  side: number,
  layer: PyramidLayer,
  point: Point,
  [red, green, blue]: Colour,
): void {
  const { width, height, scale, colours } = layer;
  const [left, top] = [point.x / scale - side / 2, point.y / scale - side / 2];
  const [partX, partY] = [left - Math.floor(left), top - Math.floor(top)];
  const valueAt = (x: number, y: number): number => {
    const at = 3 * (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1));
    return red * colours[at] + green * colours[at + 1] + blue * colours[at + 2];
  };
  for (let row = 0, y = Math.floor(top); row < side; row++, y++) {
    let x = Math.floor(left);
    let last = (1 - partY) * valueAt(x, y) + partY * valueAt(x, y + 1);
    for (let column = 0; column < side; column++) {
      const next = (1 - partY) * valueAt(++x, y) + partY * valueAt(x, y + 1);
      square[row * side + column] = (1 - partX) * last + partX * next;
      last = next;
    }
  }
}

export function dot(one: Colour, other: Colour): number {
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

/**
 * The change of a colour, allowing for the exposure. The gain does not apply to a saturated lamp, so each channel takes
 * the value nearest to zero between its raw change and its gain-compensated change.
 */
export function compensatedChange(old: Colour, colour: Colour, gain: number): Colour {
  const change = (channel: number): number => {
    const [plain, exposed] = [colour[channel] - old[channel], colour[channel] - gain * old[channel]];
    return clamp(0, Math.min(plain, exposed), Math.max(plain, exposed));
  };
  return [change(0), change(1), change(2)];
}
