// Records what a page sends to the speakers through Web Audio. The recorder is a blob: worklet, so the browser
// context needs `bypassCSP`. A suspended context leaves no gap, and a navigation discards the recording.
import type { Page } from '@playwright/test';

export interface Recording {
  /** Mono, with sample 0 at the AudioContext's time 0. */
  samples: Float32Array;
  sampleRate: number;
}

/** Runs in the page before any of its scripts. Must stay self-contained. */
export function tapInitScript(): void {
  if (globalThis.__audioTap || !globalThis.AudioContext) return;

  // A worklet loads asynchronously, so the page may sound before it is ready.
  // A delay line keeps that audio, and the recorder back-fills from it.
  const BACKFILL_SECONDS = 1;

  function recorderModule() {
    registerProcessor(
      'audio-tap',
      class extends AudioWorkletProcessor {
        count = 0; // frames recorded; Chromium's currentFrame can lag by a block
        origin = 0; // context frame of the first recorded frame

        constructor({ processorOptions }) {
          super();
          this.delay = processorOptions.delay;
        }

        process([[live], [delayed]], [[output]]) {
          this.origin = Math.max(this.origin, currentFrame - this.count);
          const blocks = [];
          const keep = (at, data) => data?.some(Boolean) && blocks.push({ at, data: data.slice() });
          keep(this.count, live);
          if (this.count < this.delay) keep(this.count - this.delay, delayed?.subarray(0, this.delay - this.count));
          this.count += output.length;
          this.port.postMessage({ origin: this.origin, count: this.count, blocks });
          return true;
        }
      },
    );
  }

  const { connect, disconnect } = AudioNode.prototype;
  const taps = new Map();
  const isSpeaker = (node) => node instanceof AudioDestinationNode && node.context instanceof AudioContext;

  function createTap(context) {
    const mono = { channelCount: 1, channelCountMode: 'explicit' };
    const bus = new GainNode(context, mono);
    const line = new DelayNode(context, { ...mono, delayTime: BACKFILL_SECONDS, maxDelayTime: BACKFILL_SECONDS + 1 });
    const sink = new GainNode(context, { gain: 0 }); // keeps the tap running, inaudibly
    connect.call(bus, line);
    connect.call(line, sink);
    connect.call(sink, context.destination);

    const tap = { bus, sampleRate: context.sampleRate, origin: 0, count: 0, blocks: [], error: null };
    const url = URL.createObjectURL(new Blob([`(${recorderModule})()`], { type: 'text/javascript' }));
    tap.ready = context.audioWorklet
      .addModule(url)
      .then(() => {
        const recorder = new AudioWorkletNode(context, 'audio-tap', {
          ...mono,
          numberOfInputs: 2,
          outputChannelCount: [1],
          processorOptions: { delay: BACKFILL_SECONDS * context.sampleRate },
        });
        recorder.port.onmessage = ({ data: { origin, count, blocks } }) => {
          Object.assign(tap, { origin, count });
          tap.blocks.push(...blocks);
        };
        connect.call(bus, recorder, 0, 0);
        connect.call(line, recorder, 0, 1);
        connect.call(recorder, sink);
      })
      .catch((error) => {
        if (context.state !== 'closed') tap.error = String(error);
      })
      .finally(() => URL.revokeObjectURL(url));
    return tap;
  }

  AudioNode.prototype.connect = function (...args) {
    const result = connect.apply(this, args);
    const [target, output = 0] = args;
    if (isSpeaker(target)) {
      if (!taps.has(this.context)) taps.set(this.context, createTap(this.context));
      connect.call(this, taps.get(this.context).bus, output);
    }
    return result;
  };

  // disconnect() and disconnect(output) cut the tap by themselves; disconnect(destination) does not.
  AudioNode.prototype.disconnect = function (...args) {
    disconnect.apply(this, args);
    const [target, ...ports] = args;
    if (isSpeaker(target) && taps.has(this.context)) disconnect.call(this, taps.get(this.context).bus, ...ports);
  };

  function toBase64(samples) {
    const bytes = new Uint8Array(samples.buffer);
    let text = '';
    for (let i = 0; i < bytes.length; i += 0x8000) text += String.fromCharCode(...bytes.subarray(i, i + 0x8000));
    return btoa(text);
  }

  async function read(tap) {
    await tap.ready;
    // The back-fill is complete only once the recorder has run for the length of the delay line.
    while (!tap.error && tap.bus.context.state === 'running' && tap.count < BACKFILL_SECONDS * tap.sampleRate) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    if (tap.error) throw new Error(`Audio tap could not load its worklet (is bypassCSP set?): ${tap.error}`);
    const samples = new Float32Array(tap.origin + tap.count);
    for (const { at, data } of tap.blocks) {
      const start = tap.origin + at;
      samples.set(data.subarray(Math.max(0, -start)), Math.max(0, start));
    }
    return { sampleRate: tap.sampleRate, base64: toBase64(samples) };
  }

  globalThis.__audioTap = { readAll: () => Promise.all([...taps.values()].map(read)) };
}

/** What the newest AudioContext has played so far. Empty if nothing was ever connected to a speaker. */
export async function readTap(page: Page): Promise<Recording> {
  const recording = (await page.evaluate(() => globalThis.__audioTap.readAll())).at(-1);
  if (!recording) return { samples: new Float32Array(0), sampleRate: 48_000 };
  const bytes = Uint8Array.from(Buffer.from(recording.base64, 'base64'));
  return { samples: new Float32Array(bytes.buffer), sampleRate: recording.sampleRate };
}
