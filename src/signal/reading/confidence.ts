import type { MarkLikelihood } from './likelihood.js';
import type { CodeTree } from './search/code-tree.js';
import { standardLetterGap, type DecodedLetter, type TimingModel } from './timing/timing-model.js';

/** In nats. Below this, one dot more or fewer would explain the signal nearly as well. */
const CONFIDENT_LLR = 2.5;
/** A duration within about 16% of the geometric mean of two nominal durations could be either of them. */
const AMBIGUOUS_LOG_RATIO = 0.16;

/**
 * Sets `isDoubtful` on each letter that could well be a different one. That is so if its code is unknown, a mark is
 * weak, a gap may hold tone, a duration is ambiguous, or a dot may have been missed just before or after it.
 * `likelihood` must be the one that the letters were decoded from.
 */
export function flagDoubtfulLetters(
  letters: readonly DecodedLetter[],
  timing: TimingModel,
  likelihood: MarkLikelihood,
  { known }: CodeTree,
): DecodedLetter[] {
  const dot = Math.max(1, Math.round(timing.dot));
  const isAmbiguous = (length: number, short: number, long: number): boolean =>
    Math.abs(Math.log(length / Math.sqrt(short * long))) < AMBIGUOUS_LOG_RATIO;
  const mayHoldDot = (start: number): boolean =>
    start >= 0 && start + dot <= likelihood.frames && likelihood.llr(start, start + dot) > -CONFIDENT_LLR / 2;
  return letters.map((letter, index) => {
    const { marks, start, end } = letter;
    const gapsAround = [start - (letters[index - 1]?.end ?? -Infinity), (letters[index + 1]?.start ?? Infinity) - end];
    const gaps = marks.slice(1).map((next, place) => ({ start: marks[place].end, end: next.start }));
    const markGap = Math.round(timing.markGap);
    const isDoubtful =
      letter.isDoubtful === true ||
      known?.has(marks.map(({ mark }) => mark).join('')) === false ||
      marks.some(
        (mark) =>
          likelihood.llr(mark.start, mark.end) < CONFIDENT_LLR ||
          isAmbiguous(mark.end - mark.start, timing.dot, timing.dash),
      ) ||
      gaps.some((gap) => likelihood.llr(gap.start, gap.end) > -CONFIDENT_LLR / 2) ||
      [...gapsAround, ...gaps.map((gap) => gap.end - gap.start)].some((gap) =>
        isAmbiguous(gap, timing.markGap, standardLetterGap(timing)),
      ) ||
      (gapsAround[0] > dot + markGap && mayHoldDot(start - markGap - dot)) ||
      (gapsAround[1] > dot + markGap && mayHoldDot(end + markGap));
    return { ...letter, isDoubtful };
  });
}
