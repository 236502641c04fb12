import { quantile } from '../../reading/statistics.js';
import type { Step } from './motion.js';
import { changeBetween, colourAt } from './patch.js';
import { distance, moved, type Colour, type Layer, type Point } from './pyramid.js';

/** Something that has come on or gone off between two frames. */
export interface Flash {
  readonly point: Point;
  /** The layer of which it fills about one cell. */
  readonly level: number;
  readonly change: Colour;
  /** How much it stands out, by its contrast and a little by its size. */
  readonly strength: number;
}

interface Peak {
  readonly cell: number;
  readonly level: number;
  readonly channel: number;
  readonly isRise: boolean;
  readonly strength: number;
}

const MOST_FLASHES = 4;
const MOST_PEAKS = 60;
// Of 255.
const LEAST_CHANGE = 5;
const OVER_NOISE = 7;
const SIZE_WORTH = 1.3;

/** The strongest changes that no small move could explain. */
export function findFlashes(step: Step): Flash[] {
  const peaks = step.now.layers.flatMap((_, level) => peaksIn(step, level));
  const flashes: (Flash & Pick<Peak, 'isRise'>)[] = [];
  for (const peak of peaks.sort((one, other) => other.strength - one.strength).slice(0, MOST_PEAKS)) {
    const { level, strength, isRise } = peak;
    const point = centreOf(step, peak);
    // A lamp that moves gives a rise beside a fall, and both are needed to see that.
    const isKnown = (flash: (typeof flashes)[number]): boolean =>
      flash.isRise === isRise && distance(flash.point, point) < 2.5 * 2 ** Math.max(level, flash.level);
    if (flashes.some(isKnown)) continue;
    const old = colourAt(step.before, level, moved(point, step.shift, -1));
    const change = changeBetween(old, colourAt(step.now, level, point), step.gain);
    if (Math.hypot(...change) > 1 && flashes.push({ point, level, strength, change, isRise }) === MOST_FLASHES) break;
  }
  return flashes;
}

function peaksIn({ before, now, shift, gain }: Step, level: number): Peak[] {
  const [layer, old] = [now.layers[level], before.layers[level].colours];
  const { width, height, scale, colours } = layer;
  const [right, down] = [Math.round(shift.x / scale), Math.round(shift.y / scale)];
  const offset = 3 * (down * width + right);
  const least = Math.max(LEAST_CHANGE, OVER_NOISE * noiseOf(layer, old, offset, gain));
  const low = Math.min(1, gain);
  const high = Math.max(1, gain);
  const peaks: Peak[] = [];
  for (let y = Math.max(0, down); y < Math.min(height, height + down); y++) {
    const end = 3 * (y * width + Math.min(width, width + right));
    for (let at = 3 * (y * width + Math.max(0, right)); at < end; at++) {
      const value = colours[at];
      const was = old[at - offset];
      const isRise = value - high * was > least;
      if (!isRise && low * was - value <= least) continue;
      // Either the new value lies beyond all that was near it, or the old lies beyond all that is near it now.
      const sign = isRise ? 1 : -1;
      const exposure = isRise ? high : low;
      const excess = Math.max(
        leadOver(old, at - offset, width, sign * value, sign * exposure, least),
        leadOver(colours, at, width, -sign * exposure * was, -sign, least),
      );
      if (excess <= least) continue;
      const peak = { cell: Math.floor(at / 3), channel: at % 3, level, isRise, strength: excess * SIZE_WORTH ** level };
      const last = peaks.at(-1);
      if (!last || peak.cell - last.cell > 2 || isRise !== last.isRise) peaks.push(peak);
      else if (peak.strength > last.strength) peaks[peaks.length - 1] = peak;
    }
  }
  return peaks;
}

/** How far a value lies above a cell and all its neighbours, each times a factor. It gives up at `least`. */
function leadOver(
  colours: Float32Array,
  at: number,
  width: number,
  value: number,
  factor: number,
  least: number,
): number {
  let lead = Infinity;
  for (let middle = at - 3 * width; middle <= at + 3 * width; middle += 3 * width) {
    if (middle < 3 || middle >= colours.length - 3) continue;
    lead = Math.min(
      lead,
      value - Math.max(factor * colours[middle - 3], factor * colours[middle], factor * colours[middle + 3]),
    );
    if (lead <= least) break;
  }
  return lead === Infinity ? 0 : lead;
}

/** A low share of the differences, since a moving texture and a large lamp make most of the rest. */
function noiseOf({ colours }: Layer, old: Float32Array, offset: number, gain: number): number {
  const differences = [];
  const stride = 3 * Math.floor(colours.length / 900) + 1;
  for (let at = Math.max(0, offset); at < colours.length + Math.min(0, offset); at += stride) {
    differences.push(Math.abs(colours[at] - gain * old[at - offset]));
  }
  return differences.length > 0 ? 1.6 * quantile(differences, 0.35) : 0;
}

/** The middle of the change around a peak. */
function centreOf({ before, now, shift, gain }: Step, { cell, level, channel }: Peak): Point {
  const { width, height, scale, colours } = now.layers[level];
  const old = before.layers[level].colours;
  const offset = 3 * (Math.round(shift.y / scale) * width + Math.round(shift.x / scale));
  const changeAt = (x: number, y: number): number => {
    const at = 3 * (y * width + x) + channel;
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : colours[at] - gain * old[at - offset] || 0;
  };
  const [column, row] = [cell % width, Math.floor(cell / width)];
  const peak = changeAt(column, row);
  let [sumX, sumY, total] = [0, 0, 1e-6];
  for (let down = -1; down <= 1; down++) {
    for (let right = -1; right <= 1; right++) {
      const weight = Math.max(0, changeAt(column + right, row + down) / peak - 0.2) || 0;
      [sumX, sumY, total] = [sumX + weight * right, sumY + weight * down, total + weight];
    }
  }
  return { x: scale * (column + 0.5 + (sumX / total || 0)), y: scale * (row + 0.5 + (sumY / total || 0)) };
}
