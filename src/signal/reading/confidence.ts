import type { MarkLikelihood } from './likelihood.js';
import type { CodeTree } from './search/code-tree.js';
import { standardLetterGap, type DecodedLetter, type TimingModel } from './timing/timing-model.js';

/** In nats. Below this, a dot more or less would explain the sound nearly as well. */
const SURE = 2.5;
// A length this near to the middle between two kinds could be either.
const NEAR_THE_MIDDLE = 0.16;

/** Marks each letter that could well be another. `evidence` is that which it was read from. */
export function flagDoubtfulLetters(
  letters: readonly DecodedLetter[],
  rhythm: TimingModel,
  evidence: MarkLikelihood,
  { known }: CodeTree,
): DecodedLetter[] {
  const dot = Math.max(1, Math.round(rhythm.dot));
  const isBetween = (length: number, short: number, long: number): boolean =>
    Math.abs(Math.log(length / Math.sqrt(short * long))) < NEAR_THE_MIDDLE;
  const holdsDot = (start: number): boolean =>
    start >= 0 && start + dot <= evidence.frames && evidence.llr(start, start + dot) > -SURE / 2;
  return letters.map((letter, index) => {
    const { marks, start, end } = letter;
    const gapsAround = [start - (letters[index - 1]?.end ?? -Infinity), (letters[index + 1]?.start ?? Infinity) - end];
    const gaps = marks.slice(1).map((next, place) => ({ start: marks[place].end, end: next.start }));
    const beside = Math.round(rhythm.markGap);
    const isDoubtful =
      letter.isDoubtful === true ||
      known?.has(marks.map(({ mark }) => mark).join('')) === false ||
      marks.some(
        (mark) =>
          evidence.llr(mark.start, mark.end) < SURE || isBetween(mark.end - mark.start, rhythm.dot, rhythm.dash),
      ) ||
      gaps.some((gap) => evidence.llr(gap.start, gap.end) > -SURE / 2) ||
      [...gapsAround, ...gaps.map((gap) => gap.end - gap.start)].some((gap) =>
        isBetween(gap, rhythm.markGap, standardLetterGap(rhythm)),
      ) ||
      (gapsAround[0] > dot + beside && holdsDot(start - beside - dot)) ||
      (gapsAround[1] > dot + beside && holdsDot(end + beside));
    return { ...letter, isDoubtful };
  });
}
