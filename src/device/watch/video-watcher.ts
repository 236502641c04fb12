import { transfer, wrap } from 'comlink';
import type { Seconds } from '../../morse/timing/ranges.js';
import type { Place } from '../../signal/watch/watcher.js';
import { workerFailure } from '../background/worker-failure.js';
import type { LiveWorker } from './live-worker.js';
import type { WatchSettings, WatchResult } from './watch-result.js';

export interface WatchListener {
  seeing(seeing: WatchResult): void;
  failed(reason: unknown): void;
}

/** Frames that wait for the worker. Beyond this many, new ones are dropped. */
const MOST_WAITING = 12;
const USUAL_FRAME_MS = 1000 / 30;
const LAST_WORD_MS = 5000;

/** Hands each frame that a video element shows to a watcher in a worker. */
export class VideoWatcher {
  readonly #worker = new Worker(new URL('./live-worker.ts', import.meta.url), { type: 'module' });
  readonly #live = wrap<LiveWorker>(this.#worker);
  #waiting = 0;
  #isOpen = true;

  constructor(
    private readonly video: HTMLVideoElement,
    aiming: WatchSettings,
    private readonly listener: WatchListener,
  ) {
    this.#worker.addEventListener('error', (event) => listener.failed(workerFailure(event)));
    this.#live.start(aiming).catch((error: unknown) => listener.failed(error));
    this.#awaitFrame();
  }

  aim(place?: Place): void {
    void this.#live.aim(place);
  }

  /** Stops at once, and resolves with the last word on what was seen. */
  close(): Promise<WatchResult | undefined> {
    this.#isOpen = false;
    const silence = new Promise<undefined>((resolve) => setTimeout(resolve, LAST_WORD_MS));
    return Promise.race([this.#live.finish(), silence]).finally(() => this.#worker.terminate());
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
      const seeing = picture && (await this.#live.push(transfer(picture, [picture]), time));
      if (seeing && this.#isOpen) this.listener.seeing(seeing);
    } catch (error) {
      this.listener.failed(error);
    } finally {
      this.#waiting--;
    }
  }
}
