import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { Synthesiser, type KeyDown } from '../../signal/sound/synthesiser.js';
import type { AudioLoss } from './context.js';
import type { Speaker } from './speaker.js';
import { ToneOutput } from './tone-output.js';

export { ToneOutput };

const START_MARGIN: Seconds = 0.025;
// A device that has only just opened may lose its first moments, and the first dot with them.
const WARM_UP: Seconds = 0.15;

/** Plays the synthesiser's samples, one buffer for each mark, each started on a whole frame. */
export class ToneSpeaker implements Speaker {
  readonly #output: ToneOutput;
  #synthesiser: Synthesiser | undefined;

  constructor(
    private readonly native: AudioContext,
    volume: number,
    onLost: (loss: AudioLoss) => void,
  ) {
    this.#output = new ToneOutput(native, volume, onLost);
  }

  get now(): Seconds {
    return this.native.currentTime;
  }

  get soon(): Seconds {
    const { baseLatency, sampleRate } = this.native;
    return Math.ceil(Math.max(WARM_UP, this.now + START_MARGIN + (baseLatency || 0)) * sampleRate) / sampleRate;
  }

  get heard(): Seconds {
    const { contextTime, performanceTime } = this.native.getOutputTimestamp();
    const { now } = this;
    const latency = this.native.outputLatency || 0;
    // The stamp is smooth where currentTime moves in blocks, but it is empty or stale just after a start.
    if (contextTime && performanceTime) {
      const stamped = contextTime + (performance.now() - performanceTime) / 1000;
      // WebKit stamps the sound when it is made, where others stamp it when it is heard.
      const lacksLatency = now - contextTime < latency / 2;
      if (stamped <= now + START_MARGIN && stamped > now - latency - 1)
        return lacksLatency ? stamped - latency : stamped;
    }
    return now - latency - (this.native.baseLatency || 0);
  }

  sound(mark: KeyDown, pitch: Hertz, onEnded: () => void, level = 1): () => void {
    const { sampleRate } = this.native;
    if (this.#synthesiser?.pitch !== pitch) this.#synthesiser = new Synthesiser({ pitch, sampleRate });
    const firstFrame = this.#synthesiser.frameAt(mark.start);
    const samples = new Float32Array(this.#synthesiser.frameAfter(mark.end) - firstFrame);
    this.#synthesiser.draw(mark, samples, firstFrame);
    const source = this.#output.createSource(level === 1 ? samples : samples.map((sample) => sample * level));
    source.onended = onEnded;
    this.#output.add(source);
    source.start(firstFrame / sampleRate);
    return () => source.stop();
  }

  setVolume(volume: number): void {
    this.#output.setVolume(volume);
  }

  dispose(): void {
    this.#output.close();
  }
}
