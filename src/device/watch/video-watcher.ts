import { transfer } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import type { Place } from '../../signal/watch/watcher.js';
import { LiveWorker } from '../background/live-worker.js';
import type { DecoderCallbacks } from '../media/capture-session.js';
import { createWatchWorker } from './client.js';
import type { LiveWatcher } from './live-watcher.js';
import type { WatchSettings, WatchResult } from './watch-result.js';

/** Frames that wait for the worker. Beyond this many, new ones are dropped. */
const MOST_WAITING = 12;
const USUAL_FRAME_MS = 1000 / 30;

/** Hands each frame that a video element shows to a watcher in a worker. */
export class VideoWatcher {
  readonly #worker = new LiveWorker<LiveWatcher>(createWatchWorker(), (reason) => this.callbacks.onError(reason));
  #waiting = 0;
  #isOpen = true;

  constructor(
    private readonly video: HTMLVideoElement,
    settings: WatchSettings,
    private readonly callbacks: DecoderCallbacks<WatchResult>,
  ) {
    this.#worker.remote.start(settings).catch((error: unknown) => callbacks.onError(error));
    this.#awaitFrame();
  }

  aim(place?: Place): void {
    void this.#worker.remote.aim(place);
  }

  /** Stops at once, and resolves with the final result. */
  close(): Promise<WatchResult | undefined> {
    this.#isOpen = false;
    return this.#worker.endAfter(this.#worker.remote.finish());
  }

  #awaitFrame(): void {
    const { video } = this;
    const onFrame = (takenAt: number, mediaTime: Seconds): void => {
      if (!this.#isOpen) return;
      this.#awaitFrame();
      // A camera's media time stands still in some browsers.
      void this.#send(video.srcObject ? takenAt / 1000 : mediaTime);
    };
    if ('requestVideoFrameCallback' in HTMLVideoElement.prototype) {
      video.requestVideoFrameCallback((_, frame) =>
        onFrame(frame.captureTime ?? frame.presentationTime, frame.mediaTime),
      );
    } else setTimeout(() => onFrame(performance.now(), video.currentTime), USUAL_FRAME_MS);
  }

  async #send(time: Seconds): Promise<void> {
    if (this.#waiting >= MOST_WAITING) return;
    this.#waiting++;
    try {
      // There is no picture for a moment when a camera starts, or a phone is turned.
      const picture = await createImageBitmap(this.video).catch(() => undefined);
      if (!this.#isOpen) return picture?.close();
      const result = picture && (await this.#worker.remote.push(transfer(picture, [picture]), time));
      if (result && this.#isOpen) this.callbacks.onResult(result);
    } catch (error) {
      this.callbacks.onError(error);
    } finally {
      this.#waiting--;
    }
  }
}
