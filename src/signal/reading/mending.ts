// What hands do that no rhythm describes.
import type { Evidence } from './evidence.js';
import type { CodeTree } from './searching/code-tree.js';
import { gapsBetween, type HeardLetter, type HeardMark, type Rhythm } from './searching/rhythm.js';
import { partsTerms } from './spacing/spacing.js';
import { quantile } from './statistics.js';

/** In nats. Where a frame of tone proves less, noise could fill a real gap. */
const CLEAR_FRAME = 2;
const LONGEST_LETTER = 4;
/** How much the gaps between letters vary, at least, when a person times them. */
const BY_HAND = 0.075;
const SHORTEST_RUN_TOGETHER = 6;

/** A dash that is held for long is searched as several marks, with gaps in which the key was never up. */
export function joinHeldMarks(letters: readonly HeardLetter[], evidence: Evidence, rhythm: Rhythm): HeardLetter[] {
  const isFilled = (start: number, end: number): boolean => {
    const expected = evidence.expected(start, end);
    return expected > CLEAR_FRAME * (end - start) && evidence.ofMark(start, end) > expected / 2;
  };
  return letters.map((letter) => {
    const marks: HeardMark[] = [];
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
export function partRunTogether(
  letters: readonly HeardLetter[],
  rhythm: Rhythm,
  tree: CodeTree,
  before?: HeardLetter,
): HeardLetter[] {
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
function isArInWord(letter: HeardLetter, neighbours: readonly (HeardLetter | undefined)[], rhythm: Rhythm): boolean {
  const isLetterBeside = (other?: HeardLetter): boolean =>
    other !== undefined &&
    other.marks.length <= LONGEST_LETTER &&
    !partsTerms(Math.max(letter.start - other.end, other.start - letter.end), rhythm);
  return codeOf(letter.marks) === '.-.-.' && rhythm.gapSpread > BY_HAND && neighbours.every(isLetterBeside);
}

/** Where an unknown code has a gap that is clearly its widest, and that parts it into two known ones. */
function marksBeforeSeam({ marks }: HeardLetter, { known }: CodeTree): number | undefined {
  if (!known || marks.length < SHORTEST_RUN_TOGETHER || known.has(codeOf(marks))) return undefined;
  const gaps = gapsBetween(marks);
  const widest = Math.max(...gaps);
  const count = gaps.indexOf(widest) + 1;
  const areKnown = [marks.slice(0, count), marks.slice(count)].every((part) => known.has(codeOf(part)));
  return areKnown && widest >= 1.05 * quantile(gaps, 0.4) + 1.5 ? count : undefined;
}

function codeOf(marks: readonly HeardMark[]): string {
  return marks.map(({ mark }) => mark).join('');
}
