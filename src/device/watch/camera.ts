import type { Place } from '../../signal/watch/watcher.js';
import { capture } from '../capture.js';
import { CaptureSession, type CaptureCallbacks } from '../media/capture-session.js';
import { keepPlaying } from './keep-playing.js';
import type { WatchResult, WatchSettings } from './watch-result.js';
import { VideoWatcher } from './video-watcher.js';

const REAR_CAMERA = { facingMode: 'environment', width: 1280, height: 720, frameRate: 30 };

/** Decodes the light that the camera sees. It also closes when the page is hidden. */
export class Camera extends CaptureSession<WatchResult> {
  #watcher: VideoWatcher | undefined;

  constructor(
    private readonly video: HTMLVideoElement,
    private settings: WatchSettings,
    callbacks: CaptureCallbacks<WatchResult>,
  ) {
    super(callbacks);
    this.#open().catch((error: unknown) => this.fail(error));
  }

  aim(aim?: Place): void {
    this.settings = { ...this.settings, aim };
    this.#watcher?.aim(aim);
  }

  /** Forgets what has been seen, and goes on watching. */
  startAfresh(): void {
    if (!this.#watcher) return;
    this.#watcher.close().catch(() => undefined);
    this.#watch();
  }

  protected closeDecoder(): Promise<WatchResult | undefined> | undefined {
    const watcher = this.#watcher;
    this.#watcher = undefined;
    return watcher?.close();
  }

  async #open(): Promise<void> {
    const { video } = this;
    const stream = await capture('camera', { video: REAR_CAMERA });
    if (!this.adopt(stream)) return;
    const closed = new AbortController();
    const { signal } = closed;
    this.onClose(() => {
      closed.abort();
      video.srcObject = null;
    });
    const [track] = stream.getVideoTracks();
    const updateState = (): void => this.setState(track.muted || video.paused ? 'paused' : 'on');
    const stopIfHidden = (): void => {
      if (document.hidden) this.fail(new Error('The camera was turned off while Sidetone was out of sight.'));
    };
    for (const type of ['mute', 'unmute']) track.addEventListener(type, updateState, { signal });
    for (const type of ['pause', 'playing']) video.addEventListener(type, updateState, { signal });
    track.addEventListener('ended', () => this.fail(new Error('Watching stopped: the camera was taken away.')));
    document.addEventListener('visibilitychange', stopIfHidden, { signal });
    video.srcObject = stream;
    this.#watch();
    const started = video.play();
    keepPlaying(video, () => !track.muted, signal);
    updateState();
    stopIfHidden();
    await started;
  }

  #watch(): void {
    this.#watcher = new VideoWatcher(this.video, this.settings, {
      onResult: (result) => this.callbacks.onResult(result),
      onError: (reason) => this.fail(reason),
    });
  }
}
