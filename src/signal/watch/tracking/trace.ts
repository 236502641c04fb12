import type { Seconds } from '../../../morse/timing/ranges.js';

/** The timestamps of the previous frame (`from`) and the current one (`time`). */
export interface FrameInterval {
  readonly from: Seconds;
  readonly time: Seconds;
}

/** How much brighter a light has become from one frame to the next. */
export interface BrightnessChange extends FrameInterval {
  readonly amount: number;
  /** The brightness before the change, in levels of 255. It is recorded only for the whole view. */
  readonly level?: number;
}

const HISTORY: Seconds = 60;

/**
 * The first difference of a light's brightness over time. Because it stores changes rather than levels, a track can
 * move and the exposure can drift without leaving a step in it.
 */
export class BrightnessTrace {
  changes: BrightnessChange[] = [];
  /**
   * A running mean that tends to 1 if the light has more contrast when it is bright, and to -1 if it has more when it
   * is dark. It starts slightly in favour of bright marks.
   */
  polarityPrior = 0.3;

  /** The light is known to have been constant from `since` until its first change. */
  constructor(public since: Seconds) {}

  add(change: BrightnessChange): void {
    this.changes.push(change);
    if (this.changes[0].time < change.time - 1.2 * HISTORY) this.forgetBefore(change.time - HISTORY);
  }

  forgetBefore(time: Seconds): void {
    this.changes = this.changes.filter((change) => change.time >= time);
    this.since = Math.max(this.since, this.changes[0]?.from ?? time);
  }

  copy(): BrightnessTrace {
    return Object.assign(new BrightnessTrace(this.since), {
      changes: [...this.changes],
      polarityPrior: this.polarityPrior,
    });
  }
}
