import type { Hertz } from '../../morse/timing/ranges.js';
import { holdRecording } from '../audio/context.js';
import { hasMediaDevices, release } from '../capture.js';
import { isMissingCode } from '../missing-code.js';
import { keepAwake } from '../wake-lock.js';
import type { ListenResult, ListenSettings } from './listen-result.js';
import { openInput } from './inputs.js';
import { startDecoder, type LiveDecoder } from './live-decoder.js';

export const hasMicrophone = hasMediaDevices && 'AudioWorkletNode' in window;

/** `paused` means that a call or another app has the sound. It goes back to `on` by itself. */
export type MicrophoneState = 'opening' | 'on' | 'paused' | 'off';

export interface MicrophoneListener {
  changed(state: MicrophoneState): void;
  hearing(hearing: ListenResult): void;
  /** Decoding starts afresh, so what is heard next follows what was heard before. */
  restarted(): void;
  /** It is off, and not by `close`. */
  failed(reason: unknown): void;
}

const RETRY_MS = 1000;

/** One spell of listening, from the user's tap until `close`. Make it inside that gesture. */
export class Microphone {
  #state: MicrophoneState = 'opening';
  // Both must come before the permission prompt: WebKit grants a first wake lock only during a gesture.
  readonly #undo: (() => void)[] = [holdRecording(), keepAwake()];
  #track: MediaStreamTrack | undefined;
  #decoder: LiveDecoder | undefined;

  constructor(
    private readonly inputId: string,
    private tuning: ListenSettings,
    private readonly listener: MicrophoneListener,
  ) {
    this.#open().catch((error: unknown) => this.#fail(error));
  }

  get state(): MicrophoneState {
    return this.#state;
  }

  tune(pitch?: Hertz): void {
    this.tuning = { ...this.tuning, pitch };
    this.#decoder?.tune(pitch);
  }

  /** Releases the microphone at once. The last word on what was heard still follows. */
  close(): void {
    void this.#endDecoder();
    for (const step of this.#undo.splice(0).reverse()) step();
    this.#setState('off');
  }

  async #open(): Promise<void> {
    const stream = await openInput(this.inputId);
    // The user may have left while the browser was asking.
    if (this.#isOff()) return release(stream);
    this.#undo.push(() => release(stream));
    const track = (this.#track = stream.getAudioTracks()[0]);
    track.addEventListener('ended', () => this.#fail(new Error('Listening stopped: the microphone was taken away.')));
    for (const type of ['mute', 'unmute']) track.addEventListener(type, () => this.#report());
    await this.#decode(stream);
  }

  async #decode(stream: MediaStream): Promise<void> {
    const decoder = await startDecoder(stream, this.tuning, {
      hearing: (hearing) => this.listener.hearing(hearing),
      interrupted: () => void this.#recover(stream),
      failed: (reason) => this.#fail(reason),
    });
    if (this.#isOff()) return void decoder.close();
    this.#decoder = decoder;
    decoder.tune(this.tuning.pitch);
    this.#report();
  }

  async #recover(stream: MediaStream): Promise<void> {
    const ending = this.#endDecoder();
    this.#report();
    await ending;
    if (!this.#isOff()) this.listener.restarted();
    while (!this.#decoder) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      if (this.#isOff()) return;
      await this.#decode(stream).catch((error: unknown) => isMissingCode(error) && this.#fail(error));
    }
  }

  async #endDecoder(): Promise<void> {
    const closing = this.#decoder?.close();
    this.#decoder = undefined;
    const last = await closing?.catch(() => undefined);
    if (last) this.listener.hearing(last);
  }

  #report(): void {
    if (!this.#isOff()) this.#setState(this.#decoder && !this.#track?.muted ? 'on' : 'paused');
  }

  #fail(reason: unknown): void {
    if (this.#isOff()) return;
    this.close();
    this.listener.failed(reason);
  }

  #isOff(): boolean {
    return this.#state === 'off';
  }

  #setState(state: MicrophoneState): void {
    if (state !== this.#state) this.listener.changed((this.#state = state));
  }
}
