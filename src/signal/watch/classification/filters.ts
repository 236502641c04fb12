// What a trace would be without a fault of the lamp or of the room's light.
import type { Seconds } from '../../../morse/timing/ranges.js';
import { quantile } from '../../reading/statistics.js';
import type { Change } from '../tracking/trace.js';
import { isDrawn, type Edge } from './edges.js';

/** The time constants of a filament bulb, and the lengths of a flicker in frames, that are tried. */
const AFTERGLOWS: readonly Seconds[] = [0.06, 0.11];
const FLICKERS = [3, 5];
const DRIFT_FRAMES = 7;
/** In slower frames, a flash of a frame or two is a dot. */
const SLOWEST_TO_FLICKER: Seconds = 0.06;
const FEWEST_PIECES = 10;

export function flickers(edges: readonly Edge[], frameTime: Seconds): boolean {
  const brief = edges.filter(({ time }, index) => index > 0 && time - edges[index - 1].time < 2.2 * frameTime);
  return frameTime < SLOWEST_TO_FLICKER && brief.length > 0.25 * edges.length && !isDrawn(edges);
}

/** Whether lone dark frames cut marks into equal pieces. Those can pass for fast Morse, but its marks would differ. */
export function isChopped(edges: readonly Edge[], frameTime: Seconds): boolean {
  const runs = edges.slice(1).map(({ time }, index) => (time - edges[index].time) / frameTime);
  const pieces = runs.filter((_, index) => edges[index].size > 0 && runs[index - 1] < 1.4 && runs[index + 1] < 1.4);
  if (frameTime > SLOWEST_TO_FLICKER || pieces.length < Math.max(FEWEST_PIECES, 0.12 * runs.length)) return false;
  return quantile(pieces, 0.95) - quantile(pieces, 0.05) < 1.3;
}

export function withoutAfterglows(changes: readonly Change[], frameTime: Seconds): Change[][] {
  return AFTERGLOWS.map((time) => withoutAfterglow(changes, Math.exp(-frameTime / time)));
}

export function withoutFlickers(changes: readonly Change[]): Change[][] {
  return FLICKERS.flatMap((frames) => [withoutRipple(changes, frames), withoutDropouts(changes, frames)]);
}

/** An exposure that hunts changes the whole view smoothly, and a lamp does so at once. */
export function withoutDrift(changes: readonly Change[]): Change[] {
  const amounts = changes.map(({ amount }) => amount);
  const drifts = slide(amounts, DRIFT_FRAMES, (near) => quantile(near, 0.5));
  return changes.map((change, index) => ({ ...change, amount: change.amount - drifts[index] }));
}

/** What the changes would be if the lamp did not take time to glow and to fade. Of each, `kept` lingers in the next. */
function withoutAfterglow(changes: readonly Change[], kept: number): Change[] {
  return changes.map((change, index) => ({
    ...change,
    amount: (change.amount - kept * (changes[index - 1]?.amount ?? 0)) / (1 - kept),
  }));
}

/** Mains light beats against the frame rate. The median over one beat is steady, and keeps an edge sharp. */
function withoutRipple(changes: readonly Change[], frames: number): Change[] {
  return changesOf(
    slide(levelsOf(changes), frames, (near) => quantile(near, 0.5)),
    changes,
  );
}

/** A lamp that is dimmed by pulses is dark in some frames of every mark. Dips shorter than `frames` are filled. */
function withoutDropouts(changes: readonly Change[], frames: number): Change[] {
  // A spot's trace starts with its first rise, and the dark before that is no dip.
  const levels = [...Array<number>(frames).fill(0), ...levelsOf(changes)];
  const widened = slide(levels, frames, (near) => Math.max(...near));
  return changesOf(slide(widened, frames, (near) => Math.min(...near)).slice(frames), changes);
}

function levelsOf(changes: readonly Change[]): number[] {
  let level = 0;
  return [0, ...changes.map(({ amount }) => (level += amount))];
}

function changesOf(levels: readonly number[], changes: readonly Change[]): Change[] {
  return changes.map((change, index) => ({ ...change, amount: levels[index + 1] - levels[index] }));
}

/** `frames` is odd. */
function slide(levels: readonly number[], frames: number, pick: (near: number[]) => number): number[] {
  const reach = frames >> 1;
  const padded = [...Array<number>(reach).fill(levels[0]), ...levels];
  return levels.map((_, index) => pick(padded.slice(index, index + frames)));
}
