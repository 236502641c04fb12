// The job that reads a film from its first frame to its last.
import { releaseProxy, wrap } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import type { RgbaImage, TimedFrame } from '../../signal/video/timed-frame.js';
import { MorseWatcher } from '../../signal/watch/watcher.js';
import type { StartHelper } from '../background/helper.js';
import { framesFrom, type supplyFrames } from './frame-supply.js';
import {
  trackingStateOf,
  watchResultOf,
  type WatchSettings,
  type TrackingState,
  type WatchResult,
} from './watch-result.js';

export interface ReadVideoOptions extends WatchSettings {
  readonly film: Blob;
  readonly isGif: boolean;
}

export interface VideoProgress extends WatchResult {
  readonly pixels: ImageData;
  readonly share: number;
}

/** Its outlook and its pixels are those of a moment that shows the light, if there was one. */
export interface VideoResult extends WatchResult {
  readonly pixels: ImageData;
  readonly isDamaged: boolean;
}

// The pictures in the reports must not flash more than three times a second.
const REPORT_EVERY_MS = 400;
const STILL_EVERY: Seconds = 1;

export async function readFilm(
  order: ReadVideoOptions,
  report: (progress: VideoProgress) => void,
  startHelper: StartHelper,
): Promise<VideoResult> {
  const watcher = new MorseWatcher({ alphabet: order.alphabet });
  watcher.aim(order.aim);
  const still = new PosterFrame();
  let [reportedAt, end, isDamaged] = [0, 0, false];
  let signal: WatchResult['signal'];
  for await (const { pixels, time, duration, share } of framesOf(order, startHelper, () => (isDamaged = true))) {
    watcher.push(pixels, time);
    end = time + duration;
    signal = watcher.signal ?? signal;
    still.offer(pixels, time, watcher);
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
    reportedAt = performance.now();
    report({ ...watchResultOf(watcher), pixels: new ImageData(pixels.data, pixels.width), share });
  }
  watcher.finish(end);
  if (!still.best) throw new MediaFileError('unreadable', 'it holds no picture that this browser can decode');
  const { pixels, outlook } = still.best;
  return {
    ...watchResultOf(watcher),
    ...((outlook.focus ?? outlook.otherLights[0]) && outlook),
    pixels,
    signal,
    isDamaged,
  };
}

async function* framesOf(
  { film, isGif }: ReadVideoOptions,
  startHelper: StartHelper,
  onDamage: () => void,
): AsyncGenerator<TimedFrame, void> {
  if (isGif) return yield* (await import('../../signal/video/gif-file.js')).readGifFrames(film, onDamage);
  const helper = wrap<{ supplyFrames: typeof supplyFrames }>(await startHelper());
  const supply = await helper.supplyFrames(film);
  // Left unused from here on, it could be collected during the wait, and Comlink would then close its port.
  helper[releaseProxy]();
  yield* framesFrom(supply, onDamage);
}

/** Keeps the latest of the frames that show the light best. */
class PosterFrame {
  best: { pixels: ImageData; outlook: TrackingState; worth: number; time: Seconds } | undefined;

  offer({ data, width }: RgbaImage, time: Seconds, watcher: MorseWatcher): void {
    const outlook = trackingStateOf(watcher);
    const isLit = outlook.focus && outlook.brightness[outlook.brightness.length - 1] > 0.7;
    const worth =
      (watcher.signal ? 8 : 0) + (outlook.focus ? 4 : 0) + (isLit ? 2 : 0) + Math.sign(outlook.otherLights.length);
    const { best } = this;
    if (best && (worth < best.worth || (worth === best.worth && time < best.time + STILL_EVERY))) return;
    this.best = { pixels: new ImageData(data.slice(), width), outlook, worth, time };
  }
}
