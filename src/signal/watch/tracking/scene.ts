import { registerFrames, type FramePair } from '../imaging/motion.js';
import { ImagePyramid, type Frame } from '../imaging/pyramid.js';
import { Coverage, TILES_ACROSS } from './coverage.js';
import type { Track } from './track.js';
import { LightTracker } from './tracker.js';
import { BrightnessTrace, type BrightnessChange, type FrameInterval } from './trace.js';

/** Runs the per-frame stages, and holds the traces that they produce. It keeps only the last two pyramids. */
export class Scene {
  /** The trace of the mean brightness, which serves for a lamp that fills the view or is out of shot. */
  readonly wholeView = new BrightnessTrace(0);
  readonly coverage = new Coverage();
  #now: ImagePyramid | undefined;
  #spare: ImagePyramid | undefined;
  #tracker = new LightTracker(0);

  get tracks(): readonly Track[] {
    return this.#tracker.all;
  }

  get pyramid(): ImagePyramid | undefined {
    return this.#now;
  }

  /** Processes the next frame. `protectedTrack` is the track being read, which is never pruned. */
  addFrame(frame: Frame, interval: FrameInterval, protectedTrack: Track | undefined): void {
    const isSameSize = this.#now?.frameWidth === frame.width && this.#now.frameHeight === frame.height;
    const before = isSameSize ? this.#now : undefined;
    const now = (before && this.#spare) ?? new ImagePyramid(frame.width, frame.height);
    now.update(frame);
    [this.#now, this.#spare] = [now, before];
    // Rotating a phone changes the frame's size and invalidates every position, so tracking starts again.
    if (!before) return void (this.#tracker = new LightTracker(interval.time));

    const pair = registerFrames(before, now);
    const { tiles, ...change } = wholeViewChange(pair);
    this.wholeView.add({ ...interval, ...change });
    this.coverage.add(tiles, interval.time - interval.from);
    this.#tracker.update(pair, interval, protectedTrack);
  }
}

/** The change in mean brightness over the area that both frames show. `tiles` holds each tile's summed change. */
function wholeViewChange({
  before,
  now,
  shift,
}: FramePair): Omit<BrightnessChange, keyof FrameInterval> & { tiles: number[] } {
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

/** The channels have unequal weights, so that a change of hue alone also changes the result. */
function brightnessAt(colours: ArrayLike<number>, at: number): number {
  return 0.33 * colours[at] + 0.45 * colours[at + 1] + 0.22 * colours[at + 2];
}
