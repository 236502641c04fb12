import { proxy, transfer } from 'comlink';
import type { Hertz } from '../../morse/timing/ranges.js';
import { holdAudio, startAudio } from '../audio/context.js';
import { LiveWorker } from '../background/live-worker.js';
import type { DecoderCallbacks } from '../media/capture-session.js';
import { MissingCodeError } from '../missing-code.js';
import workletUrl from './capture-worklet.ts?worker&url';
import { createListenWorker } from './client.js';
import type { ListenResult, ListenSettings } from './listen-result.js';
import type { LiveListener } from './live-listener.js';

export interface LiveDecoder {
  tune(pitch?: Hertz): void;
  /** Stops at once, and resolves with the final result. */
  close(): Promise<ListenResult | undefined>;
}

export interface LiveDecoderCallbacks extends DecoderCallbacks<ListenResult> {
  /** The system has taken the audio context away. */
  onInterrupt(): void;
}

/** Decodes a stream in a worker, for as long as the present audio context lasts. */
export async function startDecoder(
  stream: MediaStream,
  settings: ListenSettings,
  callbacks: LiveDecoderCallbacks,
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

  const onError = (reason: unknown): void => callbacks.onError(reason);
  const worker = new LiveWorker<LiveListener>(createListenWorker(), onError);
  const { port1, port2 } = new MessageChannel();
  const releaseAudio = holdAudio(context, () => callbacks.onInterrupt());
  const report = proxy((result: ListenResult) => callbacks.onResult(result));
  node.port.postMessage(undefined, [port1]);
  worker.remote.start(transfer(port2, [port2]), context.sampleRate, settings, report).catch(onError);
  return {
    tune: (pitch) => void worker.remote.tune(pitch),
    close() {
      source.disconnect();
      node.disconnect();
      releaseAudio();
      return worker.endAfter(worker.remote.finish());
    },
  };
}
