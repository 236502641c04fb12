// The few cells around one spot.
import { clamp } from '../../../morse/helpers/clamp.js';
import type { Step } from './motion.js';
import { moved, STILL, type Colour, type Layer, type Picture, type Point } from './pyramid.js';

const RADIUS = 3;
const SIDE = 2 * RADIUS + 1;
const OFFSETS = Array.from({ length: SIDE }, (_, at) => at - RADIUS);
const BLUR = 1.2;
const REACH = 4;
const WIDE = SIDE + 2 * (REACH + 1);
/** A lamp that stands out by this much less has gone out. */
const MOST_LACK = 0.6;

// Reused, since every spot is measured in every frame.
const own = new Float32Array(SIDE * SIDE);
const around = new Float32Array(WIDE * WIDE);

/** A spot that fills a cell of one layer is measured in the next finer, where its place matters less. */
function layerFor(picture: Picture, level: number): Layer {
  return picture.layers[clamp(level - 1, 0, picture.layers.length - 1)];
}

export function colourAt(picture: Picture, level: number, point: Point): Colour {
  const { width, height, scale, colours } = layerFor(picture, level);
  const [middleX, middleY] = [point.x / scale - 0.5, point.y / scale - 0.5];
  const weightsAround = (middle: number): number[] =>
    OFFSETS.map((offset) => Math.exp(-0.5 * ((Math.round(middle) + offset - middle) / BLUR) ** 2));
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

/** How far a point lies above its surroundings, in a colour. */
export function prominenceAt(picture: Picture, level: number, point: Point, colour: Colour): number {
  return standingOut(own, SIDE, layerFor(picture, level), point, colour)(0, 0);
}

/** How far a lamp that showed at a point has moved, beyond the move of the whole scene. It must stand out by `least`, and is sought around an `expected` move. */
export function ownShift(
  { before, now, shift }: Step,
  level: number,
  point: Point,
  colour: Colour,
  least: number,
  expected: Point,
): Point {
  const stoodOut = prominenceAt(before, level, point, colour);
  if (Math.abs(stoodOut) < least) return STILL;
  const standsOut = standingOut(around, WIDE, layerFor(now, level), moved(moved(point, shift), expected), colour);
  const lackAt = (right: number, down: number): number => 1 - standsOut(right, down) / stoodOut;
  let [x, y, lack] = [0, 0, MOST_LACK];
  for (let down = -REACH; down <= REACH; down++) {
    for (let right = -REACH; right <= REACH; right++) {
      // Something much brighter is another lamp.
      const found = Math.max(lackAt(right, down), -1.5 - lackAt(right, down)) + 0.015 * (right ** 2 + down ** 2);
      if (found < lack) [x, y, lack] = [right, down, found];
    }
  }
  if (lack === MOST_LACK) return STILL;
  const { scale } = layerFor(now, level);
  return {
    x: expected.x + scale * (x + vertexOf(lackAt(x - 1, y), lackAt(x, y), lackAt(x + 1, y))),
    y: expected.y + scale * (y + vertexOf(lackAt(x, y - 1), lackAt(x, y), lackAt(x, y + 1))),
  };
}

/** Gives the prominence of each place near a point. */
function standingOut(
  square: Float32Array,
  side: number,
  layer: Layer,
  point: Point,
  colour: Colour,
): (right: number, down: number) => number {
  sample(square, side, layer, point, colour);
  const ring = 3 * (side + 1);
  return (right, down) => {
    const at = (square.length >> 1) + down * side + right;
    const row = (middle: number): number => square[middle - 1] + 2 * square[middle] + square[middle + 1];
    const corners = square[at - ring] + square[at + ring] + square[at - ring + 6] + square[at + ring - 6];
    const sides = square[at - 3] + square[at + 3] + square[at - 3 * side] + square[at + 3 * side];
    return (row(at - side) + 2 * row(at) + row(at + side)) / 16 - (corners + sides) / 8;
  };
}

/** The lowest point of a parabola through three values a step apart, from the middle one. */
function vertexOf(lower: number, middle: number, upper: number): number {
  const curvature = lower + upper - 2 * middle;
  return curvature > 0 ? clamp((lower - upper) / (2 * curvature + 0.05), -0.5, 0.5) : 0;
}

/** Fills a square with how much of a colour there is around a point, between cells. */
function sample(square: Float32Array, side: number, layer: Layer, point: Point, [red, green, blue]: Colour): void {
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

/** How the colour at a place has changed. The exposure may have moved, or a lamp at full white may hide that it has. */
export function changeBetween(old: Colour, colour: Colour, gain: number): Colour {
  const change = (channel: number): number => {
    const [plain, exposed] = [colour[channel] - old[channel], colour[channel] - gain * old[channel]];
    return clamp(0, Math.min(plain, exposed), Math.max(plain, exposed));
  };
  return [change(0), change(1), change(2)];
}
