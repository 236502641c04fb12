import { measureStep, type Step } from '../imaging/motion.js';
import { Picture, type Frame } from '../imaging/pyramid.js';
import { Coverage, TILES_ACROSS } from './coverage.js';
import type { Spot } from './track.js';
import { Spots } from './tracker.js';
import { Trace, type Change, type Interval } from './trace.js';

/** All that flashes in view. Only the last two pictures are kept. */
export class Scene {
  /** The brightness of everything, for a lamp that fills the view or is out of it. */
  readonly whole = new Trace(0);
  readonly coverage = new Coverage();
  #now: Picture | undefined;
  #spare: Picture | undefined;
  #spots = new Spots(0);

  get spots(): readonly Spot[] {
    return this.#spots.all;
  }

  get picture(): Picture | undefined {
    return this.#now;
  }

  /** `kept` is never given up for another spot. */
  see(frame: Frame, interval: Interval, kept: Spot | undefined): void {
    const isSameSize = this.#now?.frameWidth === frame.width && this.#now.frameHeight === frame.height;
    const before = isSameSize ? this.#now : undefined;
    const now = (before && this.#spare) ?? new Picture(frame.width, frame.height);
    now.take(frame);
    [this.#now, this.#spare] = [now, before];
    // A phone that is turned gives frames of another size, in which nothing is where it was.
    if (!before) return void (this.#spots = new Spots(interval.time));

    const step = measureStep(before, now);
    const { tiles, ...change } = changeOfAll(step);
    this.whole.add({ ...interval, ...change });
    this.coverage.add(tiles, interval.time - interval.from);
    this.#spots.follow(step, interval, kept);
  }
}

/** Of the part of the scene that is in both pictures. `tiles` has each tile's part in the change. */
function changeOfAll({ before, now, shift }: Step): Omit<Change, keyof Interval> & { tiles: number[] } {
  const { width, height, colours } = now.layers[0];
  const old = before.layers[0].colours;
  const [right, down] = [Math.round(shift.x), Math.round(shift.y)];
  const offset = 3 * (down * width + right);
  const tiles = new Array<number>(TILES_ACROSS ** 2).fill(0);
  let [sum, oldSum, count] = [0, 0, 0];
  for (let y = Math.max(0, down); y < Math.min(height, height + down); y++) {
    const firstTile = TILES_ACROSS * Math.floor((TILES_ACROSS * y) / height);
    let at = 3 * (y * width + Math.max(0, right));
    for (let column = 0; column < TILES_ACROSS; column++) {
      const end = 3 * (y * width + Math.min(Math.ceil(((column + 1) * width) / TILES_ACROSS), width + right));
      const changeSoFar = sum - oldSum;
      for (; at < end; at += 3, count++) {
        sum += brightnessAt(colours, at);
        oldSum += brightnessAt(old, at - offset);
      }
      tiles[firstTile + column] += sum - oldSum - changeSoFar;
    }
  }
  return { amount: (sum - oldSum) / Math.max(1, count), level: oldSum / Math.max(1, count), tiles };
}

/** The colours count unequally, so that a change of colour shows. */
function brightnessAt(colours: ArrayLike<number>, at: number): number {
  return 0.33 * colours[at] + 0.45 * colours[at + 1] + 0.22 * colours[at + 2];
}
