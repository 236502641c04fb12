import { FRAME_RATE } from './likelihood.js';
import { unitOf, type TimingModel } from './timing/timing-model.js';
import { marksOf, type ScoredReading } from './search/viterbi.js';

/** In frames, for any sender from 5 WPM up. */
const SPANS = {
  /** How much settled signal still informs the pitch, the level and the rhythm. */
  context: 8 * FRAME_RATE,
  window: 16 * FRAME_RATE,
  /** Letters are settled after this long, sure or not, since they are about to leave the window. */
  wait: 12 * FRAME_RATE,
  doubt: 2 * FRAME_RATE,
};
/** A silence this long is the end of a message. In a signal this short, every look tries every speed. */
export const LONG_SILENCE = 4 * FRAME_RATE;

const USUAL_LONGEST_UNIT = 0.27 * FRAME_RATE;
const FEWEST_SLOW_MARKS = 3;
const UNITS_IN_A_PAUSE = 9;

/** How far back to look and how long to wait, which grows for a very slow sender. */
export class AnalysisWindow {
  /** That the sender may have. */
  #longestUnit = 0;

  update(reading: ScoredReading, rhythm: TimingModel, isLocked: boolean): void {
    // Slow dashes and nothing else may yet turn out to be dots.
    const isUnsure = !isLocked && unitOf(rhythm) > USUAL_LONGEST_UNIT / 2;
    this.#longestUnit = isUnsure && marksOf(reading).every(({ mark }) => mark === '-') ? rhythm.dash : unitOf(rhythm);
  }

  framesOf(span: keyof typeof SPANS): number {
    return Math.round(SPANS[span] * Math.max(1, this.#longestUnit / USUAL_LONGEST_UNIT));
  }

  endsMessage(silence: number, rhythm: TimingModel): boolean {
    return silence > Math.max(LONG_SILENCE, 2 * rhythm.wordGap, UNITS_IN_A_PAUSE * this.#longestUnit);
  }
}

/** One long beep is a steady tone, until more of them show it to be slow Morse. */
export function isTooSlowToTell(reading: ScoredReading, rhythm: TimingModel): boolean {
  return unitOf(rhythm) > USUAL_LONGEST_UNIT && marksOf(reading).length < FEWEST_SLOW_MARKS;
}
