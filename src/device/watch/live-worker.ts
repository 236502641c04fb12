// Watching has no end, so it has a worker of its own rather than a place in the queue of jobs.
import { expose } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MorseWatcher, type Place } from '../../signal/watch/watcher.js';
import { PixelReader } from './pixels.js';
import { watchResultOf, type WatchSettings, type WatchResult } from './watch-result.js';

const REPORT_EVERY: Seconds = 0.09;

const reader = new PixelReader();
let watcher = new MorseWatcher();
let reportedAt = -Infinity;

const live = {
  start({ alphabet, aim }: WatchSettings): void {
    watcher = new MorseWatcher({ alphabet });
    watcher.aim(aim);
  },
  /** Now and then it answers with what has been seen. */
  push(picture: ImageBitmap, time: Seconds): WatchResult | undefined {
    const pixels = reader.read(picture.width, picture.height, (context, width, height) =>
      context.drawImage(picture, 0, 0, width, height),
    );
    picture.close();
    watcher.push(pixels, time);
    if (time - reportedAt < REPORT_EVERY) return undefined;
    reportedAt = time;
    return watchResultOf(watcher);
  },
  aim: (place?: Place): void => watcher.aim(place),
  finish(): WatchResult {
    const { signal } = watcher;
    watcher.finish();
    return { ...watchResultOf(watcher), signal };
  },
};

export type LiveWorker = typeof live;
expose(live);
