// Corrects two habits of hand keying: over-long dashes, and letters that run together.
import type { MarkLikelihood } from './likelihood.js';
import type { CodeTree } from './search/code-tree.js';
import { gapsBetween, type DecodedLetter, type DecodedMark, type TimingModel } from './timing/timing-model.js';
import { isWordGap } from './timing/spacing.js';
import { quantile } from './statistics.js';

/** In nats per frame. In a weaker signal noise could fill a real gap, so marks are not joined. */
const MIN_FRAME_LLR = 2;
/** The letters A to Z have at most this many marks. Digits and punctuation have more. */
const MAX_LETTER_MARKS = 4;
/** Letter gaps that vary more than this, relative to their length, are timed by a person. */
const MIN_HAND_GAP_SPREAD = 0.075;
/** An unknown code is split only if it has at least this many marks. */
const MIN_MERGED_MARKS = 6;

/**
 * The search reads an over-long dash as several marks. This joins them again where the tone never stopped between them.
 */
export function joinHeldMarks(
  letters: readonly DecodedLetter[],
  likelihood: MarkLikelihood,
  timing: TimingModel,
): DecodedLetter[] {
  const isFilled = (start: number, end: number): boolean => {
    const expected = likelihood.expectedLlr(start, end);
    return expected > MIN_FRAME_LLR * (end - start) && likelihood.llr(start, end) > expected / 2;
  };
  return letters.map((letter) => {
    const marks: DecodedMark[] = [];
    for (const mark of letter.marks) {
      const last = marks.at(-1);
      const isHeld = last && mark.end - last.start > 1.5 * timing.dash && isFilled(last.end, mark.start);
      if (isHeld) marks[marks.length - 1] = { mark: '-', start: last.start, end: mark.end };
      else marks.push(mark);
    }
    return { ...letter, marks };
  });
}

/**
 * Splits letters that were sent without a letter gap, and flags both parts as doubtful. `before` is the preceding
 * letter.
 */
export function splitMergedLetters(
  letters: readonly DecodedLetter[],
  timing: TimingModel,
  tree: CodeTree,
  before?: DecodedLetter,
): DecodedLetter[] {
  return letters.flatMap((letter, index) => {
    const neighbours = [letters[index - 1] ?? before, letters.at(index + 1)];
    const count = isArInWord(letter, neighbours, timing) ? 2 : findSplitIndex(letter, tree);
    if (count === undefined) return letter;
    return [letter.marks.slice(0, count), letter.marks.slice(count)].map((marks) => ({
      start: marks[0].start,
      end: marks[marks.length - 1].end,
      marks,
      isDoubtful: true,
    }));
  });
}

/**
 * Operators are used to sending AR as one prosign, and do so inside words too. Between two letters of a word, that code
 * cannot mean + or the end of the message.
 */
function isArInWord(
  letter: DecodedLetter,
  neighbours: readonly (DecodedLetter | undefined)[],
  timing: TimingModel,
): boolean {
  const isLetterBeside = (other?: DecodedLetter): boolean =>
    other !== undefined &&
    other.marks.length <= MAX_LETTER_MARKS &&
    !isWordGap(Math.max(letter.start - other.end, other.start - letter.end), timing);
  return codeOf(letter.marks) === '.-.-.' && timing.gapSpread > MIN_HAND_GAP_SPREAD && neighbours.every(isLetterBeside);
}

/**
 * The number of marks before the widest gap of an unknown code, if that gap stands out and both parts are known codes.
 */
function findSplitIndex({ marks }: DecodedLetter, { known }: CodeTree): number | undefined {
  if (!known || marks.length < MIN_MERGED_MARKS || known.has(codeOf(marks))) return undefined;
  const gaps = gapsBetween(marks);
  const widest = Math.max(...gaps);
  const count = gaps.indexOf(widest) + 1;
  const areKnown = [marks.slice(0, count), marks.slice(count)].every((part) => known.has(codeOf(part)));
  return areKnown && widest >= 1.05 * quantile(gaps, 0.4) + 1.5 ? count : undefined;
}

function codeOf(marks: readonly DecodedMark[]): string {
  return marks.map(({ mark }) => mark).join('');
}
