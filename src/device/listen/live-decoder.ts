import { proxy, transfer, wrap } from 'comlink';
import type { Hertz } from '../../morse/timing/ranges.js';
import { holdAudio, startAudio } from '../audio/context.js';
import { workerFailure } from '../background/worker-failure.js';
import { MissingCodeError } from '../missing-code.js';
import workletUrl from './capture-worklet.ts?worker&url';
import type { ListenResult, ListenSettings } from './listen-result.js';
import type { LiveWorker } from './live-worker.js';

export interface LiveDecoder {
  tune(pitch?: Hertz): void;
  /** Stops at once, and resolves with the last word on what was heard. */
  close(): Promise<ListenResult | undefined>;
}

export interface DecoderListener {
  hearing(hearing: ListenResult): void;
  /** The system has taken the audio context away. */
  interrupted(): void;
  failed(reason: unknown): void;
}

const LAST_WORD_MS = 5000;

/** Decodes a stream in a worker, for as long as the present audio context lasts. */
export async function startDecoder(
  stream: MediaStream,
  tuning: ListenSettings,
  listener: DecoderListener,
): Promise<LiveDecoder> {
  const context = await startAudio();
  await context.audioWorklet.addModule(workletUrl).catch((cause: unknown) => {
    throw context.state === 'running'
      ? new MissingCodeError('A part of Sidetone that listens is missing.', { cause })
      : cause;
  });
  const node = new AudioWorkletNode(context, 'capture', { channelCount: 1, channelCountMode: 'explicit' });
  const source = context.createMediaStreamSource(stream);
  // The node is silent. It is connected because some browsers run only what leads to the speakers.
  source.connect(node).connect(context.destination);

  const worker = new Worker(new URL('./live-worker.ts', import.meta.url), { type: 'module' });
  const live = wrap<LiveWorker>(worker);
  const { port1, port2 } = new MessageChannel();
  const releaseAudio = holdAudio(context, () => listener.interrupted());
  const report = proxy((hearing: ListenResult) => listener.hearing(hearing));
  node.port.postMessage(undefined, [port1]);
  live.start(transfer(port2, [port2]), context.sampleRate, tuning, report).catch((error) => listener.failed(error));
  worker.addEventListener('error', (event) => listener.failed(workerFailure(event)));
  return {
    tune: (pitch) => void live.tune(pitch),
    close() {
      source.disconnect();
      node.disconnect();
      releaseAudio();
      const silence = new Promise<undefined>((resolve) => setTimeout(resolve, LAST_WORD_MS));
      return Promise.race([live.finish(), silence]).finally(() => worker.terminate());
    },
  };
}
