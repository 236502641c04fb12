import type { Seconds } from '../../morse/timing/ranges.js';
import { quantile } from '../reading/statistics.js';
import type { FrameInterval } from './tracking/trace.js';

const HISTORY_FRAMES = 90;
const DEFAULT_FRAME_TIME: Seconds = 1 / 30;
/**
 * Longer intervals suggest an animation, which holds each frame until something changes. Its time resolution is then
 * given by its shortest frames.
 */
const MAX_CAMERA_FRAME_TIME: Seconds = 0.075;
/** Longer intervals are shortened to this, so that a wrong timestamp cannot cause an endless amount of work. */
const MAX_INTERVAL: Seconds = 3600;

/** Counts time from the first frame, and estimates the interval between frames. */
export class FrameClock {
  now: Seconds = 0;
  #origin: Seconds | undefined;
  readonly #intervals: Seconds[] = [];

  /** The typical interval. It is a quantile below the median, so that dropped frames do not lengthen it. */
  get frameTime(): Seconds {
    if (this.#intervals.length === 0) return DEFAULT_FRAME_TIME;
    const usual = quantile(this.#intervals, 0.4);
    return usual > MAX_CAMERA_FRAME_TIME ? quantile(this.#intervals, 0.04) : usual;
  }

  /** Advances to a frame's timestamp. Returns undefined if the frame is no later than the previous one. */
  tick(time: Seconds): FrameInterval | undefined {
    if (!Number.isFinite(time)) throw new RangeError(`A frame's time must be a number of seconds, not ${time}`);
    if (this.#origin === undefined) {
      this.#origin = time;
      return { from: 0, time: 0 };
    }
    const from = this.now;
    if (time - this.#origin <= from) return undefined;
    this.#origin += Math.max(0, time - this.#origin - from - MAX_INTERVAL);
    this.now = time - this.#origin;
    if (this.#intervals.push(this.now - from) > HISTORY_FRAMES) this.#intervals.shift();
    return { from, time: this.now };
  }

  /** Returns when the stream ends: at `time` if that is after the last frame, and otherwise one frame later. */
  endAt(time: Seconds | undefined): Seconds {
    const given = time !== undefined && this.tick(time)?.time;
    return given || this.now + this.frameTime;
  }
}
