import { Oscillator, type Gain } from 'tone';
import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { EDGE } from '../../signal/sound/edge.js';
import { AMPLITUDE, type KeyDown } from '../../signal/sound/synthesiser.js';
import type { AudioLoss } from './context.js';
import type { Speaker } from './speaker.js';
import { createGain } from './tone-gain.js';
import { ToneOutput } from './tone-output.js';

// A longer margin survives a busier page, but delays the first sound.
const START_MARGIN: Seconds = 0.025;
// A device that has only just opened may lose its first moments, and the first dot with them.
const WARM_UP: Seconds = 0.15;

// The edges are the raised cosine of exported files, in straight segments. More segments take longer to schedule.
const SEGMENTS = 8;
const RISE = Array.from({ length: SEGMENTS + 1 }, (_, point) => 0.5 - 0.5 * Math.cos((Math.PI * point) / SEGMENTS));
const FALL = RISE.map((gain) => 1 - gain);

/** Sounds marks as a transmitter does: an oscillator runs all the time, and a gain keys it on and off. */
export class ToneSpeaker implements Speaker {
  readonly #output: ToneOutput;
  readonly #oscillator: Oscillator;
  readonly #key: Gain;

  constructor(
    private readonly native: AudioContext,
    volume: number,
    onLost: (loss: AudioLoss) => void,
  ) {
    this.#output = new ToneOutput(native, volume, onLost);
    const { context, input } = this.#output;
    this.#key = this.#output.own(createGain(context, 0));
    this.#oscillator = this.#output.own(new Oscillator({ context }));
    this.#oscillator.chain(this.#key, input).start();
  }

  get now(): Seconds {
    return this.native.currentTime;
  }

  get soon(): Seconds {
    return Math.max(WARM_UP, this.now + START_MARGIN + (this.native.baseLatency || 0));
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

  sound({ start, end }: KeyDown, pitch: Hertz, onEnded: () => void, level = 1): () => void {
    const stopWaiting = this.#output.notifyAfter(start, end + EDGE, onEnded);
    this.#oscillator.frequency.setValueAtTime(pitch, start);
    // The rise is queued last, so that a page that stalls here does not leave the key down.
    this.#key.gain.setValueCurveAtTime(FALL, end, EDGE, level * AMPLITUDE);
    this.#key.gain.setValueCurveAtTime(RISE, start, EDGE, level * AMPLITUDE);
    return () => {
      this.#cancelFrom(start);
      stopWaiting();
    };
  }

  setVolume(volume: number): void {
    this.#output.setVolume(volume);
  }

  dispose(): void {
    this.#output.close();
  }

  #cancelFrom(time: Seconds): void {
    this.#oscillator.frequency.cancelScheduledValues(time);
    this.#key.gain.cancelScheduledValues(time);
    // A mark that has already begun has just lost its fall, and would sound for ever.
    if (time < this.soon) this.#key.gain.setValueAtTime(0, Math.max(time, this.now));
  }
}
