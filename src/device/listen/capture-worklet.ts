// Runs on the audio thread, and passes the microphone's samples straight to the port that it is sent.

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const BLOCK_FRAMES = 2048;

registerProcessor(
  'capture',
  class extends AudioWorkletProcessor {
    readonly #block = new Float32Array(BLOCK_FRAMES);
    #filled = 0;
    #receiver: MessagePort | undefined;

    constructor() {
      super();
      this.port.onmessage = ({ ports }) => (this.#receiver = ports[0]);
    }

    process([[samples]]: (Float32Array | undefined)[][]): boolean {
      for (const sample of samples ?? []) {
        this.#block[this.#filled++] = sample;
        if (this.#filled < BLOCK_FRAMES) continue;
        this.#receiver?.postMessage(this.#block);
        this.#filled = 0;
      }
      return true;
    }
  },
);

export {};
