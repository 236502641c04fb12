import { Context } from 'tone/build/esm/core/context/Context.js';
import { Gain } from 'tone/build/esm/core/context/Gain.js';
import { setContext } from 'tone/build/esm/core/context/GlobalContext.js';
import type { Seconds } from '../../morse/timing/ranges.js';
import { holdAudio, type AudioLoss } from './context.js';

// An exponential approach starts from wherever the gain is, so it cannot click even when it is scheduled late.
const FADE_TIME_CONSTANT: Seconds = 0.0025;
const VOLUME_TIME_CONSTANT: Seconds = 0.015;
const FADED_MS = 120;

const contexts = new WeakMap<AudioContext, Context>();

/** A way to the speakers through Tone.js, with a volume, that fades out when it is closed. */
export class ToneOutput {
  readonly context: Context;
  readonly #gain: Gain;
  readonly #sources = new Set<AudioScheduledSourceNode>();
  readonly #releaseAudio: () => void;
  #isClosed = false;

  constructor(native: AudioContext, volume: number, onLost: (loss: AudioLoss) => void) {
    this.#releaseAudio = holdAudio(native, (loss) => this.#isClosed || onLost(loss));
    // The offline clock source means no ticker: Tone's is a blob worker, which the Content-Security-Policy forbids.
    this.context = contexts.get(native) ?? new Context({ context: native, lookAhead: 0, clockSource: 'offline' });
    contexts.set(native, this.context);
    // Without a global context, any Tone node would make a second AudioContext, ticker and all.
    setContext(this.context);
    this.#gain = new Gain({ context: this.context, gain: loudness(volume) });
    this.#gain.connect(native.destination);
    // WebKitGTK stops feeding the sound card while no source plays, and then cuts the start of the next mark.
    const silence = Object.assign(this.createSource(new Float32Array(128)), { loop: true });
    this.add(silence);
    silence.start();
  }

  /** Connects a source, directly or through a last node of its own, until it ends or the output closes. */
  add(source: AudioScheduledSourceNode, last: AudioNode = source): void {
    last.connect(this.#gain.input);
    this.#sources.add(source);
    source.addEventListener('ended', () => {
      this.#sources.delete(source);
      last.disconnect();
    });
  }

  /** A source for mono samples. Tone's own `ToneBufferSource` loses first samples and leaks. */
  createSource(samples: Float32Array<ArrayBuffer>): AudioBufferSourceNode {
    const buffer = this.context.createBuffer(1, samples.length, this.context.sampleRate);
    buffer.copyToChannel(samples, 0);
    return Object.assign(this.context.createBufferSource(), { buffer });
  }

  setVolume(volume: number): void {
    this.#gain.gain.setTargetAtTime(loudness(volume), this.context.currentTime, VOLUME_TIME_CONSTANT);
  }

  close(): void {
    this.#isClosed = true;
    const finish = (): void => {
      for (const source of this.#sources) source.stop();
      this.#gain.dispose();
      this.#releaseAudio();
    };
    this.#gain.gain.setTargetAtTime(0, this.context.currentTime, FADE_TIME_CONSTANT);
    setTimeout(finish, FADED_MS);
  }
}

/** Squared, so that equal steps of a slider sound about equal. */
function loudness(volume: number): number {
  return volume * volume;
}
