import type { Seconds } from '../../morse/timing/ranges.js';
import type { BrightnessTrace } from './tracking/trace.js';

const PLOT_DURATION: Seconds = 6;
const PLOT_POINTS = 180;
/** In levels of 255. A smaller range is not stretched to the full height, so that noise does not look like a signal. */
const MIN_PLOT_RANGE = 12;

/** Integrates the end of a trace into evenly spaced levels from 0 to 1, for display. */
export function brightnessPlotOf({ changes }: BrightnessTrace, now: Seconds): Float32Array {
  const levels = new Float32Array(PLOT_POINTS);
  let [level, index] = [0, changes.length - 1];
  for (let at = PLOT_POINTS - 1; at >= 0; at--) {
    const time = now - PLOT_DURATION * (1 - at / (PLOT_POINTS - 1));
    while (index >= 0 && changes[index].time > time) level -= changes[index--].amount;
    levels[at] = level;
  }
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  return levels.map((value) => (value - least) / Math.max(MIN_PLOT_RANGE, most - least));
}
