import type { Seconds } from '../../../morse/timing/ranges.js';
import { sumOf } from '../../reading/statistics.js';

/** The frame is divided into this many tiles across, and as many down. */
export const TILES_ACROSS = 8;
/** The time constant with which older frames are forgotten. */
const TIME_CONSTANT: Seconds = 20;
/** A tile takes part in the changes if its regression slope is above this. The average tile has a slope of 1. */
const MIN_SLOPE = 0.25;

/**
 * Measures how much of the frame takes part in the changes of its mean brightness, by a linear regression of each tile
 * on the mean. A lamp out of shot changes most tiles, whereas a lamp in view changes only its own.
 */
export class Coverage {
  readonly #covariances = new Float64Array(TILES_ACROSS ** 2);
  #previous: readonly number[] = [];

  /** The fraction of the tiles that take part, from 0 to 1. */
  get share(): number {
    const covariances = [...this.#covariances];
    const variance = sumOf(covariances, (each) => each) / covariances.length;
    return covariances.filter((each) => each > MIN_SLOPE * variance).length / covariances.length;
  }

  /** Adds each tile's change of brightness in one frame. */
  add(changes: readonly number[], duration: Seconds): void {
    // Second differences leave out the exposure's slow drift, which every tile shares.
    const secondDifferences = changes.map((change, tile) => change - (this.#previous[tile] ?? 0));
    const mean = sumOf(secondDifferences, (each) => each) / secondDifferences.length;
    const decay = Math.exp(-duration / TIME_CONSTANT);
    secondDifferences.forEach(
      (change, tile) => (this.#covariances[tile] = decay * this.#covariances[tile] + change * mean),
    );
    this.#previous = changes;
  }
}
