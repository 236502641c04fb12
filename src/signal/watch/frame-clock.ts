import type { Seconds } from '../../morse/timing/ranges.js';
import { quantile } from '../reading/statistics.js';
import type { Interval } from './tracking/trace.js';

const REMEMBERED = 90;
const USUAL_FRAME_TIME: Seconds = 1 / 30;
/** Slower frames are held for as long as nothing changes, and the shortest of them says what they can show. */
const SLOWEST_CAMERA: Seconds = 0.075;
/** Nothing is learnt from a longer wait for a frame, and a wrong time could make it endless. */
const LONGEST_WAIT: Seconds = 3600;

/** Counts time from the first frame, and learns how far apart frames come. */
export class FrameClock {
  now: Seconds = 0;
  #origin: Seconds | undefined;
  readonly #waits: Seconds[] = [];

  get frameTime(): Seconds {
    if (this.#waits.length === 0) return USUAL_FRAME_TIME;
    const usual = quantile(this.#waits, 0.4);
    return usual > SLOWEST_CAMERA ? quantile(this.#waits, 0.04) : usual;
  }

  /** Undefined for a frame that is no later than the last. */
  tick(time: Seconds): Interval | undefined {
    if (!Number.isFinite(time)) throw new RangeError(`A frame's time must be a number of seconds, not ${time}`);
    if (this.#origin === undefined) {
      this.#origin = time;
      return { from: 0, time: 0 };
    }
    const from = this.now;
    if (time - this.#origin <= from) return undefined;
    this.#origin += Math.max(0, time - this.#origin - from - LONGEST_WAIT);
    this.now = time - this.#origin;
    if (this.#waits.push(this.now - from) > REMEMBERED) this.#waits.shift();
    return { from, time: this.now };
  }

  endAt(time: Seconds | undefined): Seconds {
    const given = time !== undefined && this.tick(time)?.time;
    return given || this.now + this.frameTime;
  }
}
