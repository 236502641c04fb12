import type { Place } from '../../signal/watch/watcher.js';
import { capture, release } from '../capture.js';
import { keepAwake } from '../wake-lock.js';
import { keepPlaying } from './keep-playing.js';
import type { WatchSettings } from './watch-result.js';
import { VideoWatcher, type WatchListener } from './video-watcher.js';

/** `paused` means that a call or another app has the camera. It goes back to `on` by itself. */
export type CameraState = 'opening' | 'on' | 'paused' | 'off';

export interface CameraListener extends WatchListener {
  changed(state: CameraState): void;
}

const REAR_CAMERA = { facingMode: 'environment', width: 1280, height: 720, frameRate: 30 };

/** One spell of watching, from the user's tap until `close` or until the page is hidden. Make it inside that gesture. */
export class Camera {
  #state: CameraState = 'opening';
  readonly #closed = new AbortController();
  #watcher: VideoWatcher | undefined;

  constructor(
    private readonly video: HTMLVideoElement,
    private aiming: WatchSettings,
    private readonly listener: CameraListener,
  ) {
    this.#closed.signal.addEventListener('abort', keepAwake());
    this.#open().catch((error: unknown) => this.#fail(error));
  }

  get state(): CameraState {
    return this.#state;
  }

  aim(aim?: Place): void {
    this.aiming = { ...this.aiming, aim };
    this.#watcher?.aim(aim);
  }

  /** Forgets what has been seen, and goes on watching. */
  startAfresh(): void {
    if (!this.#watcher) return;
    this.#watcher.close().catch(() => undefined);
    this.#watch();
  }

  /** Releases the camera at once. The last word on what was seen still follows. */
  close(): void {
    this.#closed.abort();
    this.#watcher?.close().then(
      (last) => last && this.listener.seeing(last),
      () => undefined,
    );
    this.#watcher = undefined;
    this.#setState('off');
  }

  async #open(): Promise<void> {
    const { video } = this;
    const { signal } = this.#closed;
    const stream = await capture('camera', { video: REAR_CAMERA });
    // The user may have left while the browser was asking.
    if (signal.aborted) return release(stream);
    signal.addEventListener('abort', () => {
      release(stream);
      video.srcObject = null;
    });
    const [track] = stream.getVideoTracks();
    const report = (): void => this.#setState(track.muted || video.paused ? 'paused' : 'on');
    const stopIfHidden = (): void => {
      if (document.hidden) this.#fail(new Error('The camera was turned off while Sidetone was out of sight.'));
    };
    for (const type of ['mute', 'unmute']) track.addEventListener(type, report, { signal });
    for (const type of ['pause', 'playing']) video.addEventListener(type, report, { signal });
    track.addEventListener('ended', () => this.#fail(new Error('Watching stopped: the camera was taken away.')));
    document.addEventListener('visibilitychange', stopIfHidden, { signal });
    video.srcObject = stream;
    this.#watch();
    const started = video.play();
    keepPlaying(video, () => !track.muted, signal);
    report();
    stopIfHidden();
    await started;
  }

  #watch(): void {
    this.#watcher = new VideoWatcher(this.video, this.aiming, {
      seeing: (seeing) => this.listener.seeing(seeing),
      failed: (reason) => this.#fail(reason),
    });
  }

  #fail(reason: unknown): void {
    if (this.#closed.signal.aborted) return;
    this.close();
    this.listener.failed(reason);
  }

  #setState(state: CameraState): void {
    if (state !== this.#state) this.listener.changed((this.#state = state));
  }
}
