import { connect, Context, setContext, type Gain, type ToneAudioNode } from 'tone';
import type { Seconds } from '../../morse/timing/ranges.js';
import { holdAudio, type AudioLoss } from './context.js';
import { createGain } from './tone-gain.js';

// An exponential approach starts from wherever the gain is, so it cannot click even when it is scheduled late.
const FADE_TIME_CONSTANT: Seconds = 0.0025;
const VOLUME_TIME_CONSTANT: Seconds = 0.015;
const FADED_MS = 120;
// Tone's clock only releases sources that have stopped, so it can tick slowly.
const CLOCK_INTERVAL: Seconds = 0.5;

const toneContexts = new WeakMap<AudioContext, Context>();

/** The last stage of every sound. It sets the volume, and when it is closed it fades out and disposes of the sound. */
export class ToneOutput {
  readonly context: Context;
  readonly input: Gain;
  readonly #nodes: ToneAudioNode[] = [];
  readonly #sources = new Set<AudioScheduledSourceNode>();
  readonly #releaseAudio: () => void;
  #isClosed = false;

  constructor(native: AudioContext, volume: number, onLost: (loss: AudioLoss) => void) {
    this.#releaseAudio = holdAudio(native, (loss) => this.#isClosed || onLost(loss));
    this.context = toneContexts.get(native) ?? createToneContext(native);
    this.input = this.own(createGain(this.context, loudness(volume)));
    // `toDestination` would also set up Tone's 3D listener, which needs parameters that Firefox lacks.
    this.input.connect(native.destination);
    this.#keepDeviceAwake();
  }

  /** Returns the node, and disposes of it when the output closes. */
  own<Node extends ToneAudioNode>(node: Node): Node {
    this.#nodes.push(node);
    return node;
  }

  /** Connects a Web Audio source until it ends or the output closes. */
  add(source: AudioScheduledSourceNode): void {
    connect(source, this.input);
    this.#sources.add(source);
    source.addEventListener('ended', () => {
      this.#sources.delete(source);
      source.disconnect();
    });
  }

  /**
   * Calls back when a span of the audio clock has passed, and returns a function that ends the span at once. It uses a
   * silent source's `ended` event, because a hidden page's timers, and so Tone's clock, may be held up for a minute.
   */
  notifyAfter(start: Seconds, end: Seconds, callback: () => void): () => void {
    const silence = this.context.createConstantSource();
    silence.offset.value = 0;
    silence.addEventListener('ended', callback);
    this.add(silence);
    silence.start(start);
    silence.stop(end);
    return () => silence.stop();
  }

  setVolume(volume: number): void {
    this.input.gain.setTargetAtTime(loudness(volume), this.context.currentTime, VOLUME_TIME_CONSTANT);
  }

  close(): void {
    this.#isClosed = true;
    this.input.gain.setTargetAtTime(0, this.context.currentTime, FADE_TIME_CONSTANT);
    setTimeout(() => this.#dispose(), FADED_MS);
  }

  #dispose(): void {
    for (const source of this.#sources) source.stop();
    for (const node of this.#nodes.splice(0)) node.dispose();
    this.#releaseAudio();
  }

  /** WebKitGTK stops feeding the sound card while no source is heard, and then cuts the start of the next mark. */
  #keepDeviceAwake(): void {
    const silence = this.context.createBufferSource();
    silence.buffer = this.context.createBuffer(1, 128, this.context.sampleRate);
    silence.loop = true;
    this.add(silence);
    silence.start();
  }
}

function createToneContext(native: AudioContext): Context {
  // Tone's default clock is a blob worker, which the Content-Security-Policy forbids.
  const context = new Context({
    context: native,
    lookAhead: 0,
    clockSource: 'timeout',
    updateInterval: CLOCK_INTERVAL,
  });
  const disposeIfClosed = (): void => {
    if (native.state === 'closed') context.dispose();
  };
  native.addEventListener('statechange', disposeIfClosed);
  disposeIfClosed();
  toneContexts.set(native, context);
  // Tone makes its buffers in its global context. This copy of Tone is bundled, so a page's own copy is not affected.
  setContext(context);
  return context;
}

/** The volume is squared, so that equal steps of a slider sound about equal. */
function loudness(volume: number): number {
  return volume * volume;
}
