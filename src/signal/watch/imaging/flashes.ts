// Multi-scale blob detection in the difference between two registered frames.
import { quantile } from '../../reading/statistics.js';
import type { FramePair } from './motion.js';
import { compensatedChange, colourAt } from './patch.js';
import { distance, translate, type Colour, type PyramidLayer, type Point } from './pyramid.js';

/** A blob that has become brighter or darker between two frames. */
export interface Flash {
  readonly point: Point;
  /** The pyramid level at which the blob fills about one cell. */
  readonly level: number;
  readonly change: Colour;
  /** The blob's contrast, weighted slightly in favour of larger blobs. */
  readonly strength: number;
}

interface Peak {
  readonly cell: number;
  readonly level: number;
  readonly channel: number;
  readonly isRise: boolean;
  readonly strength: number;
}

/** These two limits apply to each frame, and bound the time that a busy scene takes. */
const MAX_FLASHES = 4;
const MAX_PEAKS = 60;
/** The lowest detection threshold, in levels of 255. */
const MIN_CHANGE = 5;
/** The threshold as a multiple of the noise estimate. A lower one finds fainter lamps, but starts more false tracks. */
const NOISE_FACTOR = 7;
/** Each coarser level multiplies a peak's strength by this, so that a large lamp is detected at its own scale. */
const SCALE_WEIGHT = 1.3;

/** Returns the strongest changes that a small movement cannot explain, after non-maximum suppression. */
export function detectFlashes(pair: FramePair): Flash[] {
  const peaks = pair.now.layers.flatMap((_, level) => peaksIn(pair, level));
  const flashes: (Flash & Pick<Peak, 'isRise'>)[] = [];
  for (const peak of peaks.sort((one, other) => other.strength - one.strength).slice(0, MAX_PEAKS)) {
    const { level, strength, isRise } = peak;
    const point = centroidOf(pair, peak);
    // Only peaks of the same sign suppress each other. A moving lamp is recognised by a rise next to a fall.
    const isDuplicate = (flash: (typeof flashes)[number]): boolean =>
      flash.isRise === isRise && distance(flash.point, point) < 2.5 * 2 ** Math.max(level, flash.level);
    if (flashes.some(isDuplicate)) continue;
    const old = colourAt(pair.before, level, translate(point, pair.shift, -1));
    const change = compensatedChange(old, colourAt(pair.now, level, point), pair.gain);
    if (Math.hypot(...change) > 1 && flashes.push({ point, level, strength, change, isRise }) === MAX_FLASHES) break;
  }
  return flashes;
}

/** Finds the cells of one layer that changed by more than the threshold, both with and without the gain. */
function peaksIn({ before, now, shift, gain }: FramePair, level: number): Peak[] {
  const [layer, old] = [now.layers[level], before.layers[level].colours];
  const { width, height, scale, colours } = layer;
  const [right, down] = [Math.round(shift.x / scale), Math.round(shift.y / scale)];
  const offset = 3 * (down * width + right);
  const threshold = Math.max(MIN_CHANGE, NOISE_FACTOR * estimateNoise(layer, old, offset, gain));
  const low = Math.min(1, gain);
  const high = Math.max(1, gain);
  const peaks: Peak[] = [];
  for (let y = Math.max(0, down); y < Math.min(height, height + down); y++) {
    const end = 3 * (y * width + Math.min(width, width + right));
    for (let at = 3 * (y * width + Math.max(0, right)); at < end; at++) {
      const value = colours[at];
      const was = old[at - offset];
      const isRise = value - high * was > threshold;
      if (!isRise && low * was - value <= threshold) continue;
      // Movement by one cell only brings in a neighbour's value. So the new value must lie outside the range of the old
      // neighbourhood, or the old value outside the range of the new one.
      const sign = isRise ? 1 : -1;
      const exposure = isRise ? high : low;
      const excess = Math.max(
        marginOverNeighbours(old, at - offset, width, sign * value, sign * exposure, threshold),
        marginOverNeighbours(colours, at, width, -sign * exposure * was, -sign, threshold),
      );
      if (excess <= threshold) continue;
      const peak = {
        cell: Math.floor(at / 3),
        channel: at % 3,
        level,
        isRise,
        strength: excess * SCALE_WEIGHT ** level,
      };
      const last = peaks.at(-1);
      if (!last || peak.cell - last.cell > 2 || isRise !== last.isRise) peaks.push(peak);
      else if (peak.strength > last.strength) peaks[peaks.length - 1] = peak;
    }
  }
  return peaks;
}

/**
 * Returns how far `value` exceeds the maximum of a 3 × 3 neighbourhood whose cells are multiplied by `factor`. It stops
 * early once the margin is down to `threshold`.
 */
function marginOverNeighbours(
  colours: Float32Array,
  at: number,
  width: number,
  value: number,
  factor: number,
  threshold: number,
): number {
  let margin = Infinity;
  for (let middle = at - 3 * width; middle <= at + 3 * width; middle += 3 * width) {
    if (middle < 3 || middle >= colours.length - 3) continue;
    margin = Math.min(
      margin,
      value - Math.max(factor * colours[middle - 3], factor * colours[middle], factor * colours[middle + 3]),
    );
    if (margin <= threshold) break;
  }
  return margin === Infinity ? 0 : margin;
}

/**
 * Estimates the noise from a low quantile of the absolute differences. The higher quantiles are dominated by moving
 * texture and large lamps.
 */
function estimateNoise({ colours }: PyramidLayer, old: Float32Array, offset: number, gain: number): number {
  const differences = [];
  const stride = 3 * Math.floor(colours.length / 900) + 1;
  for (let at = Math.max(0, offset); at < colours.length + Math.min(0, offset); at += stride) {
    differences.push(Math.abs(colours[at] - gain * old[at - offset]));
  }
  return differences.length > 0 ? 1.6 * quantile(differences, 0.35) : 0;
}

/** Locates a peak to a fraction of a cell, as the weighted centroid of the change in its 3 × 3 neighbourhood. */
function centroidOf({ before, now, shift, gain }: FramePair, { cell, level, channel }: Peak): Point {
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
