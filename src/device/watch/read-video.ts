// The job that reads a video or a GIF from its first frame to its last.
import { releaseProxy, wrap } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import type { RgbaImage, TimedFrame } from '../../signal/video/timed-frame.js';
import { MorseWatcher } from '../../signal/watch/watcher.js';
import type { StartHelper } from '../background/job-runner.js';
import { framesFrom, type supplyFrames } from './frame-supply.js';
import {
  trackingStateOf,
  watchResultOf,
  type WatchSettings,
  type TrackingState,
  type WatchResult,
} from './watch-result.js';

export interface ReadVideoOptions extends WatchSettings {
  readonly file: Blob;
  readonly isGif: boolean;
}

export interface VideoProgress extends WatchResult {
  readonly pixels: ImageData;
  readonly share: number;
}

/** Its tracking state and its pixels are those of a moment that shows the light, if there was one. */
export interface VideoResult extends WatchResult {
  readonly pixels: ImageData;
  readonly isDamaged: boolean;
}

// The pictures in the reports must not flash more than three times a second.
const REPORT_EVERY_MS = 400;
// An equally good poster frame is copied no more often than this.
const POSTER_EVERY: Seconds = 1;

export async function readVideo(
  options: ReadVideoOptions,
  report: (progress: VideoProgress) => void,
  startHelper: StartHelper,
): Promise<VideoResult> {
  const watcher = new MorseWatcher({ alphabet: options.alphabet });
  watcher.aim(options.aim);
  const poster = new PosterFrame();
  let [reportedAt, end, isDamaged] = [0, 0, false];
  let signal: WatchResult['signal'];
  for await (const { pixels, time, duration, share } of framesOf(options, startHelper, () => (isDamaged = true))) {
    watcher.push(pixels, time);
    end = time + duration;
    signal = watcher.signal ?? signal;
    poster.offer(pixels, time, watcher);
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
    reportedAt = performance.now();
    report({ ...watchResultOf(watcher), pixels: new ImageData(pixels.data, pixels.width), share });
  }
  watcher.finish(end);
  if (!poster.best) throw new MediaFileError('unreadable', 'it holds no picture that this browser can decode');
  const { pixels, tracking } = poster.best;
  return {
    ...watchResultOf(watcher),
    ...((tracking.focus ?? tracking.otherLights[0]) && tracking),
    pixels,
    signal,
    isDamaged,
  };
}

async function* framesOf(
  { file, isGif }: ReadVideoOptions,
  startHelper: StartHelper,
  onDamage: () => void,
): AsyncGenerator<TimedFrame, void> {
  if (isGif) return yield* (await import('../../signal/video/gif-file.js')).readGifFrames(file, onDamage);
  const helper = wrap<{ supplyFrames: typeof supplyFrames }>(await startHelper());
  const supply = await helper.supplyFrames(file);
  // The helper is not used again. If it were garbage-collected during the wait above, Comlink would close its port.
  helper[releaseProxy]();
  yield* framesFrom(supply, onDamage);
}

/** Keeps the latest of the frames that show the light best. */
class PosterFrame {
  best: { pixels: ImageData; tracking: TrackingState; score: number; time: Seconds } | undefined;

  offer({ data, width }: RgbaImage, time: Seconds, watcher: MorseWatcher): void {
    const tracking = trackingStateOf(watcher);
    const isLit = tracking.focus && tracking.brightness[tracking.brightness.length - 1] > 0.7;
    // Morse counts most, then a light in focus, then that light being on, and last any other light.
    const score =
      (watcher.signal ? 8 : 0) + (tracking.focus ? 4 : 0) + (isLit ? 2 : 0) + Math.sign(tracking.otherLights.length);
    const { best } = this;
    if (best && (score < best.score || (score === best.score && time < best.time + POSTER_EVERY))) return;
    this.best = { pixels: new ImageData(data.slice(), width), tracking, score, time };
  }
}
