import { checkRange, DEFAULT_PITCH, PITCH, SAMPLE_RATE, type Hertz, type Seconds } from '../../morse/timing/ranges.js';
import { EDGE } from './edge.js';

export interface ToneOptions {
  /** 200 to 1500 Hz, by default 600. */
  readonly pitch?: Hertz;
  /** 4000 to 192,000 Hz, by default 44,100. */
  readonly sampleRate?: Hertz;
}

export interface KeyDown {
  readonly start: Seconds;
  readonly end: Seconds;
}

/** Leaves room for the overshoot of MP3 coding and resampling. */
export const AMPLITUDE = 0.8;

/**
 * Renders marks as samples for files. A sample depends only on its mark and its frame, so the sound is the same however
 * it is cut into chunks.
 */
export class Synthesiser {
  readonly pitch: Hertz;
  readonly sampleRate: Hertz;
  // Every mark starts at phase zero, so its steady part is a copy of this.
  #carrier = new Float32Array(0);

  constructor({ pitch = DEFAULT_PITCH, sampleRate = 44_100 }: ToneOptions = {}) {
    this.pitch = checkRange('pitch', pitch, PITCH);
    this.sampleRate = checkRange('sampleRate', sampleRate, SAMPLE_RATE);
  }

  /** The first frame at or after a time. */
  frameAt(time: Seconds): number {
    return Math.ceil(time * this.sampleRate - 1e-6) + 0;
  }

  /** The frame after the fall that follows a key-up. */
  frameAfter(keyUp: Seconds): number {
    return this.frameAt(keyUp + EDGE);
  }

  /** Writes the part of a mark that lies in `target`, whose first sample is frame `targetFrame`. */
  draw({ start, end }: KeyDown, target: Float32Array, targetFrame: number): void {
    const first = this.frameAt(start);
    const from = Math.max(first, targetFrame);
    const to = Math.min(this.frameAfter(end), targetFrame + target.length);
    if (from >= to) return;
    target.set(this.#carrierOf(to - first).subarray(from - first, to - first), from - targetFrame);
    const risen = Math.min(to, this.frameAt(start + EDGE));
    for (let frame = from; frame < risen; frame++) {
      target[frame - targetFrame] *= rise(frame / this.sampleRate - start);
    }
    for (let frame = Math.max(from, this.frameAt(end)); frame < to; frame++) {
      target[frame - targetFrame] *= 1 - rise(frame / this.sampleRate - end);
    }
  }

  #carrierOf(frames: number): Float32Array {
    if (frames > this.#carrier.length) {
      const step = (2 * Math.PI * this.pitch) / this.sampleRate;
      this.#carrier = new Float32Array(frames + 2).map((_, frame) => AMPLITUDE * Math.sin(step * frame));
    }
    return this.#carrier;
  }
}

/** A raised cosine from 0 to 1 over one edge. */
function rise(elapsed: Seconds): number {
  return 0.5 - 0.5 * Math.cos((Math.PI * elapsed) / EDGE);
}
