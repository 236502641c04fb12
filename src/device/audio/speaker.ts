import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import type { KeyDown } from '../../signal/sound/synthesiser.js';

/** Sounds marks at exact times on a clock of its own. */
export interface Speaker {
  /** The clock at the point where sound is made. */
  readonly now: Seconds;
  /** The clock at the listener's ear: `now` less the output latency. */
  readonly heard: Seconds;
  /** A time soon after `now` that can be scheduled safely. */
  readonly soon: Seconds;
  /**
   * Queues a mark after those that are already queued. It returns a function that cancels the mark, which may also
   * cancel every later one. `onEnded` is called even while timers are throttled.
   */
  sound(mark: KeyDown, pitch: Hertz, onEnded: () => void, level?: number): () => void;
  setVolume(volume: number): void;
  /** Fades out all that sounds or is queued. */
  dispose(): void;
}
