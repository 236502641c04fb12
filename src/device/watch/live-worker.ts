// Watching has no end, so it has a worker of its own rather than a place in the queue of jobs.
import { expose } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MorseWatcher, type Place } from '../../signal/watch/watcher.js';
import { PixelReader } from './pixels.js';
import { seeingOf, type Aiming, type Seeing } from './seeing.js';

const REPORT_EVERY: Seconds = 0.09;

const reader = new PixelReader();
let watcher = new MorseWatcher();
let reportedAt = -Infinity;

const live = {
  start({ alphabet, aim }: Aiming): void {
    watcher = new MorseWatcher({ alphabet });
    watcher.aim(aim);
  },
  /** Now and then it answers with what has been seen. */
  push(picture: ImageBitmap, time: Seconds): Seeing | undefined {
    const pixels = reader.read(picture.width, picture.height, (context, width, height) =>
      context.drawImage(picture, 0, 0, width, height),
    );
    picture.close();
    watcher.push(pixels, time);
    if (time - reportedAt < REPORT_EVERY) return undefined;
    reportedAt = time;
    return seeingOf(watcher);
  },
  aim: (place?: Place): void => watcher.aim(place),
  finish(): Seeing {
    const { signal } = watcher;
    watcher.finish();
    return { ...seeingOf(watcher), signal };
  },
};

export type LiveWorker = typeof live;
expose(live);
