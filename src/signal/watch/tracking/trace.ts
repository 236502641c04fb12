import type { Seconds } from '../../../morse/timing/ranges.js';

/** The times of one frame and the next. */
export interface Interval {
  readonly from: Seconds;
  readonly time: Seconds;
}

/** How much brighter a spot has become. */
export interface Change extends Interval {
  readonly amount: number;
  /** The brightness before the change, of 255. Only the whole view records it. */
  readonly level?: number;
}

const KEPT: Seconds = 60;

/**
 * What a spot has done. It holds changes and no levels, so the spot can move, and the exposure can drift, without
 * leaving a step in it.
 */
export class Trace {
  changes: Change[] = [];
  /** Towards 1 where the spot stands out while it is bright, and towards -1 where it does while it is dark. */
  standsOut = 0.3;

  /** `since` is from when on the spot is known to have been still, before its first change. */
  constructor(public since: Seconds) {}

  add(change: Change): void {
    this.changes.push(change);
    if (this.changes[0].time < change.time - 1.2 * KEPT) this.forgetBefore(change.time - KEPT);
  }

  forgetBefore(time: Seconds): void {
    this.changes = this.changes.filter((change) => change.time >= time);
    this.since = Math.max(this.since, this.changes[0]?.from ?? time);
  }

  copy(): Trace {
    return Object.assign(new Trace(this.since), { changes: [...this.changes], standsOut: this.standsOut });
  }
}
