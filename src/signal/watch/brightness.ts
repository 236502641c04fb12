import type { Seconds } from '../../morse/timing/ranges.js';
import type { Trace } from './tracking/trace.js';

const SHOWN: Seconds = 6;
const VALUES = 180;
/** Of 255. A smaller swing is not stretched to the full height, so that noise looks like noise. */
const LEAST_SWING = 12;

/** The latest part of a trace as evenly spaced levels from 0 to 1, for a person to look at. */
export function brightnessOf({ changes }: Trace, now: Seconds): Float32Array {
  const levels = new Float32Array(VALUES);
  let [level, index] = [0, changes.length - 1];
  for (let at = VALUES - 1; at >= 0; at--) {
    const time = now - SHOWN * (1 - at / (VALUES - 1));
    while (index >= 0 && changes[index].time > time) level -= changes[index--].amount;
    levels[at] = level;
  }
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  return levels.map((value) => (value - least) / Math.max(LEAST_SWING, most - least));
}
