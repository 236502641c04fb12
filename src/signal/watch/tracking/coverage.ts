import type { Seconds } from '../../../morse/timing/ranges.js';
import { sumOf } from '../../reading/statistics.js';

/** The picture is divided into this many tiles across, and as many down. */
export const TILES_ACROSS = 8;
const MEMORY: Seconds = 20;
/** A tile takes part in a change if it has this share of the average tile's. */
const LEAST_SLOPE = 0.25;

/**
 * Measures how much of the picture takes part in the changes of its mean brightness, by a linear regression of each
 * tile on the mean. A lamp out of shot changes most tiles, and lamps in view change only their own.
 */
export class Coverage {
  readonly #covariances = new Float64Array(TILES_ACROSS ** 2);
  #previous: readonly number[] = [];

  /** From 0 to 1. */
  get share(): number {
    const covariances = [...this.#covariances];
    const variance = sumOf(covariances, (each) => each) / covariances.length;
    return covariances.filter((each) => each > LEAST_SLOPE * variance).length / covariances.length;
  }

  /** Takes how much brighter each tile has become in one frame. */
  add(changes: readonly number[], duration: Seconds): void {
    // Second differences leave out the exposure's slow drift, which every tile shares.
    const sudden = changes.map((change, tile) => change - (this.#previous[tile] ?? 0));
    const mean = sumOf(sudden, (each) => each) / sudden.length;
    const kept = Math.exp(-duration / MEMORY);
    sudden.forEach((change, tile) => (this.#covariances[tile] = kept * this.#covariances[tile] + change * mean));
    this.#previous = changes;
  }
}
