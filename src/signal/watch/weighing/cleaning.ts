// What a trace would be without a fault of the lamp or of the room's light.
import type { Seconds } from '../../../morse/timing/ranges.js';
import { quantile } from '../../reading/statistics.js';
import type { Change } from '../spots/trace.js';

/** The time constants of a filament bulb, and the lengths of a flicker in frames, that are tried. */
const AFTERGLOWS: readonly Seconds[] = [0.06, 0.11];
const FLICKERS = [3, 5];

export function withoutAfterglows(changes: readonly Change[], frameTime: Seconds): Change[][] {
  return AFTERGLOWS.map((time) => withoutAfterglow(changes, Math.exp(-frameTime / time)));
}

export function withoutFlickers(changes: readonly Change[]): Change[][] {
  return FLICKERS.flatMap((frames) => [withoutRipple(changes, frames), withoutDropouts(changes, frames)]);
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
  const widened = slide(levelsOf(changes), frames, (near) => Math.max(...near));
  return changesOf(
    slide(widened, frames, (near) => Math.min(...near)),
    changes,
  );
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
