// Records what a page sends to the speakers through Web Audio. The recorder is a blob: worklet, so the browser
// context needs `bypassCSP`. A suspended context leaves no gap, and a navigation discards the recording.
import type { Page } from '@playwright/test';

export interface Recording {
  /** Mono. */
  samples: Float32Array;
  sampleRate: number;
}

/** Runs in the page before any of its scripts, so it must stay self-contained. */
export function tapInitScript(): void {
  if (!globalThis.AudioContext) return;
  const RECORDER = `registerProcessor('tap', class extends AudioWorkletProcessor {
    process([[input]]) {
      this.port.postMessage({ samples: input ?? new Float32Array(128), frame: currentFrame });
      return true;
    }
  });`;
  const { connect } = AudioNode.prototype;

  // Joining a recorder to a sounding graph can tear the recording, so the context counts as started only once the
  // recorder runs.
  class TappedContext extends AudioContext {
    bus = new GainNode(this, { channelCount: 1, channelCountMode: 'explicit' });
    id = Math.random();
    blocks: Float32Array[] = [];
    firstFrame = 0;
    recording = this.audioWorklet
      .addModule(URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })))
      .then(
        () =>
          new Promise((resolve) => {
            const recorder = new AudioWorkletNode(this, 'tap');
            recorder.port.onmessage = ({ data: { samples, frame } }) => {
              // currentFrame can lag by a block, but never leads.
              this.firstFrame = Math.max(this.firstFrame, frame - 128 * this.blocks.length);
              resolve(this.blocks.push(samples));
            };
            connect.call(connect.call(this.bus, recorder), this.destination);
          }),
      )
      // The page may close a context before the recorder has loaded, or just as it has.
      .catch((error) => {
        if (super.state !== 'closed') throw error;
      });

    get state() {
      return this.blocks.length > 0 ? super.state : 'suspended';
    }

    async resume() {
      await super.resume();
      await this.recording;
    }
  }
  globalThis.AudioContext = TappedContext;

  AudioNode.prototype.connect = function (target, ...ports) {
    if (target instanceof AudioDestinationNode && this.context instanceof TappedContext) {
      globalThis.tappedContext = this.context;
      connect.call(this, this.context.bus);
    }
    return connect.call(this, target, ...ports);
  };
}

/** What has been fetched of each page's latest context. Fetching all of it at every look would take most of a test. */
const fetched = new WeakMap<Page, { id: number; bytes: Buffer }>();

/** What the page has played so far. Empty if nothing was ever connected to a speaker. */
export async function readTap(page: Page): Promise<Recording> {
  const known = fetched.get(page) ?? { id: 0, bytes: Buffer.alloc(0) };
  const { id, address, sampleRate } = await page.evaluate(
    async ([knownId, knownBlocks]) => {
      const { id = 0, blocks = [], sampleRate = 48_000 } = globalThis.tappedContext ?? {};
      const fresh = blocks.slice(id === knownId ? knownBlocks : 0);
      const samples = new Float32Array(128 * fresh.length);
      fresh.forEach((block, index) => samples.set(block, 128 * index));
      const reader = new FileReader();
      await new Promise((resolve) => Object.assign(reader, { onload: resolve }).readAsDataURL(new Blob([samples])));
      return { id, address: String(reader.result), sampleRate };
    },
    [known.id, known.bytes.length / (4 * 128)],
  );
  const more = Buffer.from(address.split(',')[1] ?? '', 'base64');
  const bytes = Buffer.concat(id === known.id ? [known.bytes, more] : [more]);
  fetched.set(page, { id, bytes });
  return { samples: new Float32Array(new Uint8Array(bytes).buffer), sampleRate };
}
