// What hands do that no rhythm describes.
import type { MarkLikelihood } from './likelihood.js';
import type { CodeTree } from './search/code-tree.js';
import { gapsBetween, type DecodedLetter, type DecodedMark, type TimingModel } from './timing/timing-model.js';
import { isWordGap } from './timing/spacing.js';
import { quantile } from './statistics.js';

/** In nats. Where a frame of tone proves less, noise could fill a real gap. */
const CLEAR_FRAME = 2;
const LONGEST_LETTER = 4;
/** How much the gaps between letters vary, at least, when a person times them. */
const BY_HAND = 0.075;
const SHORTEST_RUN_TOGETHER = 6;

/** A dash that is held for long is searched as several marks, with gaps in which the key was never up. */
export function joinHeldMarks(
  letters: readonly DecodedLetter[],
  evidence: MarkLikelihood,
  rhythm: TimingModel,
): DecodedLetter[] {
  const isFilled = (start: number, end: number): boolean => {
    const expected = evidence.expectedLlr(start, end);
    return expected > CLEAR_FRAME * (end - start) && evidence.llr(start, end) > expected / 2;
  };
  return letters.map((letter) => {
    const marks: DecodedMark[] = [];
    for (const mark of letter.marks) {
      const last = marks.at(-1);
      const isHeld = last && mark.end - last.start > 1.5 * rhythm.dash && isFilled(last.end, mark.start);
      if (isHeld) marks[marks.length - 1] = { mark: '-', start: last.start, end: mark.end };
      else marks.push(mark);
    }
    return { ...letter, marks };
  });
}

/** Parts letters that a hand has run together. `before` is the letter before these. */
export function splitMergedLetters(
  letters: readonly DecodedLetter[],
  rhythm: TimingModel,
  tree: CodeTree,
  before?: DecodedLetter,
): DecodedLetter[] {
  return letters.flatMap((letter, index) => {
    const neighbours = [letters[index - 1] ?? before, letters.at(index + 1)];
    const count = isArInWord(letter, neighbours, rhythm) ? 2 : marksBeforeSeam(letter, tree);
    if (count === undefined) return letter;
    return [letter.marks.slice(0, count), letter.marks.slice(count)].map((marks) => ({
      start: marks[0].start,
      end: marks[marks.length - 1].end,
      marks,
      isDoubtful: true,
    }));
  });
}

/** Hands are used to sending AR as one sign, and do so inside words, where it cannot be + or the end of a message. */
function isArInWord(
  letter: DecodedLetter,
  neighbours: readonly (DecodedLetter | undefined)[],
  rhythm: TimingModel,
): boolean {
  const isLetterBeside = (other?: DecodedLetter): boolean =>
    other !== undefined &&
    other.marks.length <= LONGEST_LETTER &&
    !isWordGap(Math.max(letter.start - other.end, other.start - letter.end), rhythm);
  return codeOf(letter.marks) === '.-.-.' && rhythm.gapSpread > BY_HAND && neighbours.every(isLetterBeside);
}

/** Where an unknown code has a gap that is clearly its widest, and that parts it into two known ones. */
function marksBeforeSeam({ marks }: DecodedLetter, { known }: CodeTree): number | undefined {
  if (!known || marks.length < SHORTEST_RUN_TOGETHER || known.has(codeOf(marks))) return undefined;
  const gaps = gapsBetween(marks);
  const widest = Math.max(...gaps);
  const count = gaps.indexOf(widest) + 1;
  const areKnown = [marks.slice(0, count), marks.slice(count)].every((part) => known.has(codeOf(part)));
  return areKnown && widest >= 1.05 * quantile(gaps, 0.4) + 1.5 ? count : undefined;
}

function codeOf(marks: readonly DecodedMark[]): string {
  return marks.map(({ mark }) => mark).join('');
}
