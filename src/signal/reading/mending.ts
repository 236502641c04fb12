// What hands do that no rhythm describes.
import type { Evidence } from './evidence.js';
import type { CodeTree } from './searching/code-tree.js';
import { gapsBetween, type HeardLetter, type HeardMark, type Rhythm } from './searching/rhythm.js';
import { quantile } from './statistics.js';

/** In nats. Where a frame of tone proves less, noise could fill a real gap. */
const CLEAR_FRAME = 2;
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

/** Parts an unknown code at a gap that is clearly its widest, if that makes two known ones. */
export function partRunTogether(letters: readonly HeardLetter[], tree: CodeTree): HeardLetter[] {
  const isKnown = (marks: readonly HeardMark[]): boolean =>
    tree.known?.has(marks.map(({ mark }) => mark).join('')) ?? true;
  return letters.flatMap((letter) => {
    const { marks } = letter;
    if (marks.length < SHORTEST_RUN_TOGETHER || isKnown(marks)) return letter;
    const gaps = gapsBetween(marks);
    const widest = Math.max(...gaps);
    const parts = [marks.slice(0, gaps.indexOf(widest) + 1), marks.slice(gaps.indexOf(widest) + 1)];
    if (widest < 1.05 * quantile(gaps, 0.4) + 1.5 || !parts.every(isKnown)) return letter;
    return parts.map((part) => ({
      start: part[0].start,
      end: part[part.length - 1].end,
      marks: part,
      isDoubtful: true,
    }));
  });
}
