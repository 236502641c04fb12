import type { Span } from '../../listen/mixing/baseband.js';
import type { CodeTree } from './code-tree.js';
import type { Evidence } from '../../listen/weighing/tone-evidence.js';
import { lengthScores, unitOf, type HeardLetter, type HeardMark, type Rhythm } from './rhythm.js';

/** The likeliest letters, and the log of how much likelier they are than silence. */
export interface Reading {
  readonly letters: readonly HeardLetter[];
  readonly score: number;
  readonly rhythm: Rhythm;
}

/** The lengths worth trying, in steps of the grid, and their scores. */
interface Lengths {
  readonly shortest: number;
  readonly scores: Float64Array;
}

const STEPS_IN_A_UNIT = 6;
const LEAST_LENGTH_SCORE = -11;
const LONGEST_TIMED_GAP = 200;
// Paths that end at the same moment and differ by this much can no longer change places.
const BEAM = 9;
// So far below the best finished letter, a path or a mark is not worth following.
const HOPELESS = 25;
const HOPELESS_MARK = 16;

/** The best score of each node of the tree at each step of the grid, and the step and node that it came from. */
class Trellis {
  scores = new Float64Array(0);
  origins = new Int32Array(0);

  reset(cells: number): this {
    if (cells > this.scores.length)
      [this.scores, this.origins] = [new Float64Array(2 * cells), new Int32Array(2 * cells)];
    this.scores.fill(-Infinity, 0, cells);
    return this;
  }
}

// Reused, since a search runs many times a second.
const keyDowns = new Trellis();
const keyUps = new Trellis();

/**
 * A Viterbi search over whole marks and gaps. Each candidate mark is scored by the evidence along its length, by
 * how well that length suits the rhythm, and by the codes that it could belong to.
 */
export function search(evidence: Evidence, span: Span, rhythm: Rhythm, tree: CodeTree): Reading {
  const unit = unitOf(rhythm);
  const step = Math.max(1, Math.round(unit / STEPS_IN_A_UNIT));
  const steps = Math.max(0, Math.floor((span.end - span.start) / step)) + 1;
  const scoreOf = lengthScores(rhythm, step);
  const marks = [tabulate(scoreOf.dot, step, 3 * rhythm.dot), tabulate(scoreOf.dash, step, 2 * rhythm.dash)];
  const markGaps = tabulate(scoreOf.markGap, step, 3 * rhythm.markGap);
  const letterGaps = tabulate(scoreOf.letterGap, step, Math.min(3.5 * rhythm.letterGap, LONGEST_TIMED_GAP * step));
  const pauseSteps = letterGaps.shortest + letterGaps.scores.length;
  const pauseScore = scoreOf.letterGap(Math.max(pauseSteps * step, rhythm.letterGap));

  const { size, next, stepScores, endScores } = tree;
  const { scores: down, origins: downFrom } = keyDowns.reset(steps * size);
  const { scores: up, origins: upFrom } = keyUps.reset(steps * size);
  const letterEnds = new Float64Array(steps).fill(-Infinity);
  const letterEndCells = new Int32Array(steps);
  const markScores = new Float64Array(Math.max(...marks.map(({ scores }) => scores.length)));
  // The best way to have been silent for long: at first, by having heard nothing.
  const idle = { score: 0, cell: -1 };
  const best = { score: 0, cell: -1 };

  for (let at = 0; at < steps; at++) {
    const row = at * size;

    // A mark that ends here leads to another in the same letter, or ends the letter.
    const upFloor = Math.max(highest(up, row, size) - BEAM, best.score - HOPELESS);
    for (let node = 1; node < size; node++) {
      const score = up[row + node];
      if (score < upFloor) continue;
      if (score + endScores[node] > letterEnds[at]) {
        letterEnds[at] = score + endScores[node];
        letterEndCells[at] = row + node;
      }
      const count = Math.min(markGaps.scores.length, steps - at - markGaps.shortest);
      extend(down, downFrom, (at + markGaps.shortest) * size + node, size, markGaps.scores, count, score, row + node);
    }
    if (letterEnds[at] > best.score) {
      best.score = letterEnds[at];
      best.cell = letterEndCells[at];
    }
    if (letterEnds[at] > best.score - HOPELESS) {
      const count = Math.min(letterGaps.scores.length, steps - at - letterGaps.shortest);
      extend(
        down,
        downFrom,
        (at + letterGaps.shortest) * size,
        size,
        letterGaps.scores,
        count,
        letterEnds[at],
        letterEndCells[at],
      );
    }
    if (at >= pauseSteps && letterEnds[at - pauseSteps] > idle.score) {
      idle.score = letterEnds[at - pauseSteps];
      idle.cell = letterEndCells[at - pauseSteps];
    }
    if (idle.score + pauseScore > down[row]) {
      down[row] = idle.score + pauseScore;
      downFrom[row] = idle.cell;
    }

    // A dot or a dash starts here.
    const downTop = highest(down, row, size);
    const downFloor = Math.max(downTop - BEAM, best.score - HOPELESS);
    if (downTop < downFloor) continue;
    const start = span.start + at * step;
    for (let kind = 0; kind < 2; kind++) {
      const { shortest, scores } = marks[kind];
      const count = Math.min(scores.length, steps - at - shortest);
      let top = -Infinity;
      for (let index = 0; index < count; index++) {
        markScores[index] = scores[index] + evidence.ofMark(start, start + (shortest + index) * step);
        if (markScores[index] > top) top = markScores[index];
      }
      if (downTop + top < best.score - HOPELESS_MARK) continue;
      for (let node = 0; node < size; node++) {
        if (down[row + node] < downFloor) continue;
        const branch = 2 * node + kind;
        const score = down[row + node] + stepScores[branch];
        extend(
          up,
          upFrom,
          (at + shortest) * size + next[branch],
          size,
          markScores,
          count,
          score,
          2 * (row + node) + kind,
        );
      }
    }
  }

  const frameOf = (cell: number): number => span.start + Math.floor(cell / size) * step;
  const letters: HeardLetter[] = [];
  let score = best.score;
  let letter: HeardMark[] = [];
  for (let cell = best.cell; cell >= 0;) {
    const from = upFrom[cell] >> 1;
    const rough = { start: frameOf(from), end: frameOf(cell) };
    const exact = sharpen(evidence, rough, step >> 1, span);
    score += evidence.ofMark(exact.start, exact.end) - evidence.ofMark(rough.start, rough.end);
    letter.unshift({ ...exact, mark: upFrom[cell] & 1 ? '-' : '.' });
    if (from % size === 0) {
      letters.unshift({ start: exact.start, end: letter[letter.length - 1].end, marks: letter });
      letter = [];
    }
    cell = downFrom[from];
  }
  return { letters, score, rhythm };
}

function tabulate(scoreOf: (length: number) => number, step: number, longest: number): Lengths {
  const all = Float64Array.from({ length: Math.ceil(longest / step) }, (_, index) => scoreOf((index + 1) * step));
  const first = all.findIndex((score) => score > LEAST_LENGTH_SCORE);
  return {
    shortest: Math.max(0, first) + 1,
    scores: all.subarray(first, all.findLastIndex((score) => score > LEAST_LENGTH_SCORE) + 1),
  };
}

function highest(scores: Float64Array, first: number, count: number): number {
  let top = -Infinity;
  for (let index = first; index < first + count; index++) if (scores[index] > top) top = scores[index];
  return top;
}

/** Offers a path to `count` cells, one for each length, and keeps it where it is the best so far. */
function extend(
  scores: Float64Array,
  origins: Int32Array,
  firstCell: number,
  stride: number,
  lengthScores: Float64Array,
  count: number,
  score: number,
  origin: number,
): void {
  for (let index = 0, cell = firstCell; index < count; index++, cell += stride) {
    if (score + lengthScores[index] > scores[cell]) {
      scores[cell] = score + lengthScores[index];
      origins[cell] = origin;
    }
  }
}

/** Moves a mark's edges off the grid, so that a slow rhythm does not lose for its coarse one. */
function sharpen(evidence: Evidence, { start, end }: Span, reach: number, within: Span): Span {
  let [bestStart, bestEnd] = [start, end];
  for (let frame = Math.max(within.start, start - reach); frame <= start + reach; frame++) {
    if (evidence.ofMark(frame, end) > evidence.ofMark(bestStart, end)) bestStart = frame;
  }
  for (let frame = end - reach; frame <= Math.min(within.end, end + reach); frame++) {
    if (evidence.ofMark(bestStart, frame) > evidence.ofMark(bestStart, bestEnd)) bestEnd = frame;
  }
  return { start: bestStart, end: bestEnd };
}

export function marksOf({ letters }: Pick<Reading, 'letters'>): HeardMark[] {
  return letters.flatMap(({ marks }) => marks);
}
