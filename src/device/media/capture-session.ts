import { release } from '../capture.js';
import { keepAwake } from '../wake-lock.js';

/** `paused` means that a call or another app has the device. The state goes back to `on` by itself. */
export type CaptureState = 'opening' | 'on' | 'paused' | 'off';

export interface DecoderCallbacks<Result> {
  onResult(result: Result): void;
  onError(reason: unknown): void;
}

/** `onError` is called after a failure has closed the session. */
export interface CaptureCallbacks<Result> extends DecoderCallbacks<Result> {
  onStateChange(state: CaptureState): void;
}

/**
 * One use of the microphone or the camera, from the user's tap until it is closed. Create it inside that gesture,
 * because WebKit grants a first wake lock only during one.
 */
export abstract class CaptureSession<Result> {
  #state: CaptureState = 'opening';
  readonly #cleanups: (() => void)[] = [keepAwake()];

  constructor(protected readonly callbacks: CaptureCallbacks<Result>) {}

  get state(): CaptureState {
    return this.#state;
  }

  /** Releases the device at once. The decoder's final result follows through `onResult`. */
  close(): void {
    void this.endDecoder();
    for (const cleanUp of this.#cleanups.splice(0).reverse()) cleanUp();
    this.setState('off');
  }

  /** Stops the present decoder at once, if there is one, and resolves with its final result. */
  protected abstract closeDecoder(): Promise<Result | undefined> | undefined;

  protected async endDecoder(): Promise<void> {
    const finalResult = await this.closeDecoder()?.catch(() => undefined);
    if (finalResult) this.callbacks.onResult(finalResult);
  }

  protected isClosed(): boolean {
    return this.#state === 'off';
  }

  /** Clean-ups run in reverse order. */
  protected onClose(cleanUp: () => void): void {
    this.#cleanups.push(cleanUp);
  }

  /** Keeps a stream until the session closes. Returns false if the user left while the browser asked for permission. */
  protected adopt(stream: MediaStream): boolean {
    if (this.isClosed()) release(stream);
    else this.onClose(() => release(stream));
    return !this.isClosed();
  }

  protected fail(reason: unknown): void {
    if (this.isClosed()) return;
    this.close();
    this.callbacks.onError(reason);
  }

  /** A closed session stays closed. */
  protected setState(state: CaptureState): void {
    if (this.isClosed() || state === this.#state) return;
    this.#state = state;
    this.callbacks.onStateChange(state);
  }
}
