import type { Hertz } from '../../morse/timing/ranges.js';
import { holdRecording } from '../audio/context.js';
import { hasMediaDevices } from '../capture.js';
import { CaptureSession, type CaptureCallbacks } from '../media/capture-session.js';
import { isMissingCode } from '../missing-code.js';
import type { ListenResult, ListenSettings } from './listen-result.js';
import { openInput } from './inputs.js';
import { startDecoder, type LiveDecoder } from './live-decoder.js';

export const hasMicrophone = hasMediaDevices && 'AudioWorkletNode' in window;

export interface MicrophoneCallbacks extends CaptureCallbacks<ListenResult> {
  /** Decoding has started afresh, so the next result follows the earlier text instead of replacing it. */
  onRestart(): void;
}

const RETRY_MS = 1000;

/** Decodes the microphone's sound, and carries on by itself after an interruption such as a call. */
export class Microphone extends CaptureSession<ListenResult> {
  #track: MediaStreamTrack | undefined;
  #decoder: LiveDecoder | undefined;

  constructor(
    inputId: string,
    private settings: ListenSettings,
    protected override readonly callbacks: MicrophoneCallbacks,
  ) {
    super(callbacks);
    // This must come before the permission prompt.
    this.onClose(holdRecording());
    this.#open(inputId).catch((error: unknown) => this.fail(error));
  }

  tune(pitch?: Hertz): void {
    this.settings = { ...this.settings, pitch };
    this.#decoder?.tune(pitch);
  }

  protected closeDecoder(): Promise<ListenResult | undefined> | undefined {
    const decoder = this.#decoder;
    this.#decoder = undefined;
    return decoder?.close();
  }

  async #open(inputId: string): Promise<void> {
    const stream = await openInput(inputId);
    if (!this.adopt(stream)) return;
    const track = (this.#track = stream.getAudioTracks()[0]);
    track.addEventListener('ended', () => this.fail(new Error('Listening stopped: the microphone was taken away.')));
    for (const type of ['mute', 'unmute']) track.addEventListener(type, () => this.#updateState());
    await this.#decode(stream);
  }

  async #decode(stream: MediaStream): Promise<void> {
    const decoder = await startDecoder(stream, this.settings, {
      onResult: (result) => this.callbacks.onResult(result),
      onInterrupt: () => void this.#recover(stream),
      onError: (reason) => this.fail(reason),
    });
    if (this.isClosed()) return void decoder.close();
    this.#decoder = decoder;
    decoder.tune(this.settings.pitch);
    this.#updateState();
  }

  async #recover(stream: MediaStream): Promise<void> {
    const ending = this.endDecoder();
    this.#updateState();
    await ending;
    if (!this.isClosed()) this.callbacks.onRestart();
    while (!this.#decoder) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      if (this.isClosed()) return;
      await this.#decode(stream).catch((error: unknown) => isMissingCode(error) && this.fail(error));
    }
  }

  #updateState(): void {
    this.setState(this.#decoder && !this.#track?.muted ? 'on' : 'paused');
  }
}
