import type { Seconds } from '../../morse/timing/ranges.js';
import { MorseWatcher, type Place } from '../../signal/watch/watcher.js';
import { PixelReader } from './pixels.js';
import { watchResultOf, type WatchResult, type WatchSettings } from './watch-result.js';

const REPORT_EVERY: Seconds = 0.09;

// Both are made only when needed, because the same script also runs jobs that use neither.
let reader: PixelReader | undefined;
let watcher: MorseWatcher | undefined;
let reportedAt = -Infinity;

/** The worker's side of watching a video element. */
export const liveWatcher = {
  start({ alphabet, aim }: WatchSettings): void {
    watcher = new MorseWatcher({ alphabet });
    watcher.aim(aim);
  },
  /** Takes the next frame, and returns the result so far whenever a report is due. */
  push(picture: ImageBitmap, time: Seconds): WatchResult | undefined {
    reader ??= new PixelReader();
    const pixels = reader.read(picture.width, picture.height, (context, width, height) =>
      context.drawImage(picture, 0, 0, width, height),
    );
    picture.close();
    watcher?.push(pixels, time);
    if (!watcher || time - reportedAt < REPORT_EVERY) return undefined;
    reportedAt = time;
    return watchResultOf(watcher);
  },
  aim: (place?: Place): void => watcher?.aim(place),
  finish(): WatchResult | undefined {
    if (!watcher) return undefined;
    const { signal } = watcher;
    watcher.finish();
    return { ...watchResultOf(watcher), signal };
  },
};

export type LiveWatcher = typeof liveWatcher;
