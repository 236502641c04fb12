// Filters that remove artefacts of the lamp, the room's lighting or the exposure from a trace.
import type { Seconds } from '../../../morse/timing/ranges.js';
import { quantile } from '../../reading/statistics.js';
import type { BrightnessChange } from '../tracking/trace.js';
import { isSynthetic, type Edge } from './edges.js';

/** The thermal time constants of a filament bulb that are tried. */
const AFTERGLOW_TIME_CONSTANTS: readonly Seconds[] = [0.06, 0.11];
/**
 * The window lengths that are tried against flicker, in frames. A window also removes gaps that are too short for it.
 */
const FLICKER_WINDOWS = [3, 5];
/** In frames. The window must be more than twice as long as an edge, or the median would remove the edge too. */
const DRIFT_WINDOW = 7;
/** With longer frames than this, a flash of one or two frames is a dot rather than flicker. */
const MAX_FLICKER_FRAME_TIME: Seconds = 0.06;
const MIN_PIECES = 10;

/** Returns whether over a quarter of the runs last only about two frames or less. */
export function hasFlicker(edges: readonly Edge[], frameTime: Seconds): boolean {
  const brief = edges.filter(({ time }, index) => index > 0 && time - edges[index - 1].time < 2.2 * frameTime);
  return frameTime < MAX_FLICKER_FRAME_TIME && brief.length > 0.25 * edges.length && !isSynthetic(edges);
}

/**
 * Returns whether single dark frames cut the marks into equal pieces, as pulse-width modulation (PWM) does. That can
 * resemble fast Morse, but the marks of Morse would differ in length.
 */
export function hasPwmDropouts(edges: readonly Edge[], frameTime: Seconds): boolean {
  const runs = edges.slice(1).map(({ time }, index) => (time - edges[index].time) / frameTime);
  const pieces = runs.filter((_, index) => edges[index].size > 0 && runs[index - 1] < 1.4 && runs[index + 1] < 1.4);
  if (frameTime > MAX_FLICKER_FRAME_TIME || pieces.length < Math.max(MIN_PIECES, 0.12 * runs.length)) return false;
  return quantile(pieces, 0.95) - quantile(pieces, 0.05) < 1.3;
}

/** Returns one filtered trace for each time constant. */
export function withoutAfterglows(changes: readonly BrightnessChange[], frameTime: Seconds): BrightnessChange[][] {
  return AFTERGLOW_TIME_CONSTANTS.map((time) => withoutAfterglow(changes, Math.exp(-frameTime / time)));
}

/** Returns one filtered trace for each window length and each of the two flicker filters. */
export function withoutFlickers(changes: readonly BrightnessChange[]): BrightnessChange[][] {
  return FLICKER_WINDOWS.flatMap((frames) => [withoutRipple(changes, frames), withoutDropouts(changes, frames)]);
}

/**
 * Subtracts the running median of the changes. This removes a hunting exposure's slow drift, and keeps sudden edges.
 */
export function withoutDrift(changes: readonly BrightnessChange[]): BrightnessChange[] {
  const amounts = changes.map(({ amount }) => amount);
  const drifts = slidingWindow(amounts, DRIFT_WINDOW, (near) => quantile(near, 0.5));
  return changes.map((change, index) => ({ ...change, amount: change.amount - drifts[index] }));
}

/**
 * Inverts the first-order low-pass filter of a filament that takes time to heat and cool. From y[n] = pole × y[n − 1] +
 * (1 − pole) × x[n], it follows that x[n] = (y[n] − pole × y[n − 1]) / (1 − pole).
 */
function withoutAfterglow(changes: readonly BrightnessChange[], pole: number): BrightnessChange[] {
  return changes.map((change, index) => ({
    ...change,
    amount: (change.amount - pole * (changes[index - 1]?.amount ?? 0)) / (1 - pole),
  }));
}

/** A median filter, which removes the beat between mains lighting and the frame rate and keeps edges sharp. */
function withoutRipple(changes: readonly BrightnessChange[], frames: number): BrightnessChange[] {
  return changesOf(
    slidingWindow(levelsOf(changes), frames, (near) => quantile(near, 0.5)),
    changes,
  );
}

/** A morphological closing (dilation, then erosion), which fills a PWM lamp's dips that are shorter than `frames`. */
function withoutDropouts(changes: readonly BrightnessChange[], frames: number): BrightnessChange[] {
  // A track's trace starts with its first rise. The padding keeps the darkness before it from being filled as a dip.
  const levels = [...Array<number>(frames).fill(0), ...levelsOf(changes)];
  const dilated = slidingWindow(levels, frames, (near) => Math.max(...near));
  return changesOf(slidingWindow(dilated, frames, (near) => Math.min(...near)).slice(frames), changes);
}

function levelsOf(changes: readonly BrightnessChange[]): number[] {
  let level = 0;
  return [0, ...changes.map(({ amount }) => (level += amount))];
}

function changesOf(levels: readonly number[], changes: readonly BrightnessChange[]): BrightnessChange[] {
  return changes.map((change, index) => ({ ...change, amount: levels[index + 1] - levels[index] }));
}

/** Applies `pick` to a centred window around each value. `frames` must be odd. */
function slidingWindow(levels: readonly number[], frames: number, pick: (near: number[]) => number): number[] {
  const reach = frames >> 1;
  const padded = [...Array<number>(reach).fill(levels[0]), ...levels];
  return levels.map((_, index) => pick(padded.slice(index, index + frames)));
}
