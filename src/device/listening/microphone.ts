import { proxy, transfer, wrap } from 'comlink';
import type { Hertz } from '../../morse/ranges.js';
import { setRecording } from '../audio/context.js';
import { capture, release } from '../capture.js';
import { keepAwake } from '../wake-lock.js';
import workletUrl from './capture-worklet.ts?worker&url';
import type { Hearing, Tuning } from './hearing.js';
import type { LiveWorker } from './live-worker.js';

export const hasMicrophone = 'mediaDevices' in navigator && 'AudioWorkletNode' in window;

export interface Microphone {
  tune(pitch?: Hertz): void;
  /** Releases the microphone at once, and resolves with the last word on what was heard. */
  close(): Promise<Hearing | undefined>;
}

// All three are made for speech, and would take a steady tone for noise.
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
const LAST_WORD_MS = 5000;

/** Decodes the microphone in a worker. `onLost` is called if either stops by itself. */
export async function openMicrophone(
  tuning: Tuning,
  onHearing: (hearing: Hearing) => void,
  onLost: () => void,
): Promise<Microphone> {
  const undo: (() => unknown)[] = [() => setRecording(false)];
  const releaseAll = (): void =>
    undo
      .splice(0)
      .reverse()
      .forEach((step) => step());
  setRecording(true);
  try {
    const stream = await capture('microphone', { audio: UNPROCESSED });
    undo.push(() => release(stream), keepAwake());
    // Made now, since a phone may change its sample rate when the microphone opens.
    const context = new AudioContext();
    undo.push(() => context.close());
    await context.audioWorklet.addModule(workletUrl);
    const node = new AudioWorkletNode(context, 'capture', { channelCount: 1, channelCountMode: 'explicit' });
    // The node is silent. It is connected because some browsers run only what leads to the speakers.
    context.createMediaStreamSource(stream).connect(node).connect(context.destination);
    context.resume().catch(onLost);

    const worker = new Worker(new URL('./live-worker.ts', import.meta.url), { type: 'module' });
    const live = wrap<LiveWorker>(worker);
    const { port1, port2 } = new MessageChannel();
    node.port.postMessage(undefined, [port1]);
    live.start(transfer(port2, [port2]), context.sampleRate, tuning, proxy(onHearing)).catch(onLost);
    worker.addEventListener('error', onLost);
    stream.getAudioTracks()[0].addEventListener('ended', onLost);
    return {
      tune: (pitch) => void live.tune(pitch),
      close() {
        releaseAll();
        const silence = new Promise<undefined>((resolve) => setTimeout(resolve, LAST_WORD_MS));
        return Promise.race([live.finish(), silence]).finally(() => worker.terminate());
      },
    };
  } catch (error) {
    releaseAll();
    throw error;
  }
}
