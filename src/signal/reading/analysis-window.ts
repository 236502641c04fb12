import { FRAME_RATE } from './likelihood.js';
import { unitOf, type TimingModel } from './timing/timing-model.js';
import { marksOf, type ScoredReading } from './search/viterbi.js';

/** In frames, for a sender at 5 WPM or faster. Longer durations give better estimates, but cost time and delay. */
const DURATIONS = {
  /** The usual length of the window. Committed signal within it still informs the pitch, the level and the timing. */
  context: 8 * FRAME_RATE,
  /** The greatest length of the window. */
  window: 16 * FRAME_RATE,
  /** After this long, letters are committed even if the speed is uncertain, as they are about to leave the window. */
  lockTimeout: 12 * FRAME_RATE,
  /** How long letters are held back when they may come from a new sender. */
  senderChange: 2 * FRAME_RATE,
};
/**
 * In frames. A longer silence ends a message. Also, while the signal is shorter than this, every pass tries every
 * speed.
 */
export const LONG_SILENCE = 4 * FRAME_RATE;

/** In frames: the unit at about 4.5 WPM. For a slower sender, the durations grow in proportion. */
const USUAL_LONGEST_UNIT = 0.27 * FRAME_RATE;
const MIN_SLOW_MARKS = 3;
const MESSAGE_GAP_UNITS = 9;

/** Says how far back a pass reads and how long a decision may wait. Both grow for a very slow sender. */
export class AnalysisWindow {
  /** The longest unit, in frames, that the sender may turn out to have. */
  #longestUnit = 0;

  update(reading: ScoredReading, timing: TimingModel, isLocked: boolean): void {
    // A slow reading that has only dashes may yet turn out to be even slower dots.
    const isUnsure = !isLocked && unitOf(timing) > USUAL_LONGEST_UNIT / 2;
    this.#longestUnit = isUnsure && marksOf(reading).every(({ mark }) => mark === '-') ? timing.dash : unitOf(timing);
  }

  framesOf(name: keyof typeof DURATIONS): number {
    return Math.round(DURATIONS[name] * Math.max(1, this.#longestUnit / USUAL_LONGEST_UNIT));
  }

  /** Whether a silence of this many frames is too long to be a gap within a message. */
  endsMessage(silence: number, timing: TimingModel): boolean {
    return silence > Math.max(LONG_SILENCE, 2 * timing.wordGap, MESSAGE_GAP_UNITS * this.#longestUnit);
  }
}

/** One or two long beeps are taken for a steady tone, until more of them show that they are slow Morse. */
export function isTooSlowToTell(reading: ScoredReading, timing: TimingModel): boolean {
  return unitOf(timing) > USUAL_LONGEST_UNIT && marksOf(reading).length < MIN_SLOW_MARKS;
}
