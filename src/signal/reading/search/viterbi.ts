import type { MarkLikelihood, Span } from '../likelihood.js';
import type { CodeTree } from './code-tree.js';
import { gridFor, type Grid, type Lengths } from './grid.js';
import type { DecodedLetter, DecodedMark, TimingModel } from '../timing/timing-model.js';
import { Trellis } from './trellis.js';

/** The likeliest letters, and the log of how much likelier they are than silence. */
export interface ScoredReading {
  readonly letters: readonly DecodedLetter[];
  readonly score: number;
  readonly timing: TimingModel;
}

// Paths that end at the same moment and differ by this much can no longer change places.
const BEAM = 9;
// So far below the best finished letter, a path or a mark is not worth following.
const HOPELESS = 25;
const HOPELESS_MARK = 16;
const SURELY_SILENT = 9;
const SILENT_STEPS = 4;
// On a coarser grid an edge can miss by so much that a true mark would seem hopeless, so evidence counts for less.
const WIDEST_EXACT_STEP = 5;

// Reused, since a search runs many times a second.
const keyDowns = new Trellis();
const keyUps = new Trellis();

/**
 * A Viterbi search over whole marks and gaps. Each candidate mark is scored by the evidence along its length, by
 * how well that length suits the rhythm, and by the codes that it could belong to.
 */
export function viterbiSearch(
  evidence: MarkLikelihood,
  span: Span,
  rhythm: TimingModel,
  tree: CodeTree,
): ScoredReading {
  return { ...new Search(evidence, span, gridFor(span, rhythm), tree).run(), timing: rhythm };
}

/** A cell is one node of the tree at one step of the grid. The tree's root, node 0, is where a letter starts. */
class Search {
  /** For each step, the best path whose letter ends there. */
  private readonly letterEnds: Float64Array;
  private readonly letterEndCells: Int32Array;
  private readonly markScores: Float64Array;
  private readonly weight: number;
  /** The best way to have been silent for long: at first, by having heard nothing. */
  private readonly idle = { score: 0, cell: -1 };
  private readonly best = { score: 0, cell: -1 };

  constructor(
    private readonly evidence: MarkLikelihood,
    private readonly span: Span,
    private readonly grid: Grid,
    private readonly tree: CodeTree,
  ) {
    this.weight = Math.min(1, WIDEST_EXACT_STEP / grid.step);
    this.letterEnds = new Float64Array(grid.steps).fill(-Infinity);
    this.letterEndCells = new Int32Array(grid.steps);
    this.markScores = new Float64Array(Math.max(...grid.marks.map(({ scores }) => scores.length)));
  }

  run(): Pick<ScoredReading, 'letters' | 'score'> {
    keyDowns.reset(this.grid.steps, this.tree.size);
    keyUps.reset(this.grid.steps, this.tree.size);
    for (let at = 0; at < this.grid.steps; at++) {
      this.endMarks(at);
      this.endLetter(at);
      this.endPause(at);
      this.startMarks(at);
    }
    return this.traceBack();
  }

  /** A mark that ends here leads to another in the same letter, or ends the letter. */
  private endMarks(at: number): void {
    const { letterEnds, letterEndCells } = this;
    const { size, endScores } = this.tree;
    const { markGaps } = this.grid;
    const { scores } = keyUps;
    const row = at * size;
    const floor = Math.max(keyUps.highest(row) - BEAM, this.best.score - HOPELESS);
    const count = this.countFitting(markGaps, at);
    for (let node = 1; node < size; node++) {
      const score = scores[row + node];
      if (score < floor) continue;
      if (score + endScores[node] > letterEnds[at]) {
        letterEnds[at] = score + endScores[node];
        letterEndCells[at] = row + node;
      }
      keyDowns.extend((at + markGaps.shortest) * size + node, markGaps.scores, count, score, row + node);
    }
  }

  /** The best letter that ends here leads, across a timed gap, to the start of another. */
  private endLetter(at: number): void {
    const { best } = this;
    const { letterGaps } = this.grid;
    const score = this.letterEnds[at];
    const cell = this.letterEndCells[at];
    if (score > best.score) {
      best.score = score;
      best.cell = cell;
    }
    if (score <= best.score - HOPELESS) return;
    const firstCell = (at + letterGaps.shortest) * this.tree.size;
    keyDowns.extend(firstCell, letterGaps.scores, this.countFitting(letterGaps, at), score, cell);
  }

  /** A letter may also start here after a silence too long to time. */
  private endPause(at: number): void {
    const { idle } = this;
    const { pauseSteps, pauseScore } = this.grid;
    const root = at * this.tree.size;
    if (at >= pauseSteps && this.letterEnds[at - pauseSteps] > idle.score) {
      idle.score = this.letterEnds[at - pauseSteps];
      idle.cell = this.letterEndCells[at - pauseSteps];
    }
    if (idle.score + pauseScore > keyDowns.scores[root]) {
      keyDowns.scores[root] = idle.score + pauseScore;
      keyDowns.origins[root] = idle.cell;
    }
  }

  /** A dot (kind 0) or a dash (kind 1) starts here. The kind goes in the lowest bit of the origin. */
  private startMarks(at: number): void {
    const { size, next, branchScores: stepScores } = this.tree;
    const { scores } = keyDowns;
    const row = at * size;
    const top = keyDowns.highest(row);
    const floor = Math.max(top - BEAM, this.best.score - HOPELESS);
    if (top < floor || this.isSilentFrom(at)) return;
    for (let kind = 0; kind < 2; kind++) {
      const lengths = this.grid.marks[kind];
      const count = this.countFitting(lengths, at);
      if (top + this.weighMarks(at, lengths, count) < this.best.score - HOPELESS_MARK) continue;
      for (let node = 0; node < size; node++) {
        if (scores[row + node] < floor) continue;
        const branch = 2 * node + kind;
        const firstCell = (at + lengths.shortest) * size + next[branch];
        keyUps.extend(
          firstCell,
          this.markScores,
          count,
          scores[row + node] + stepScores[branch],
          2 * (row + node) + kind,
        );
      }
    }
  }

  /** Whether even the shortest dot could not start here. */
  private isSilentFrom(at: number): boolean {
    const { step, steps, marks } = this.grid;
    const start = this.span.start + at * step;
    const length = Math.max(marks[0].shortest, SILENT_STEPS);
    return at + length < steps && this.weight * this.evidence.llr(start, start + length * step) < -SURELY_SILENT;
  }

  /** Fills `markScores` for a mark of each length that starts here, and returns the best of them. */
  private weighMarks(at: number, { shortest, scores }: Lengths, count: number): number {
    const { evidence, markScores, weight } = this;
    const { step } = this.grid;
    const start = this.span.start + at * step;
    let top = -Infinity;
    for (let index = 0; index < count; index++) {
      markScores[index] = scores[index] + weight * evidence.llr(start, start + (shortest + index) * step);
      if (markScores[index] > top) top = markScores[index];
    }
    return top;
  }

  /** How many of some lengths, begun at a step, end within the span. */
  private countFitting({ shortest, scores }: Lengths, at: number): number {
    return Math.min(scores.length, this.grid.steps - at - shortest);
  }

  private traceBack(): Pick<ScoredReading, 'letters' | 'score'> {
    const { evidence, span } = this;
    const { size } = this.tree;
    const { step } = this.grid;
    const frameOf = (cell: number): number => span.start + Math.floor(cell / size) * step;
    const letters: DecodedLetter[] = [];
    let score = this.best.score;
    let letter: DecodedMark[] = [];
    for (let cell = this.best.cell; cell >= 0;) {
      const from = keyUps.origins[cell] >> 1;
      const rough = { start: frameOf(from), end: frameOf(cell) };
      const exact = sharpen(evidence, rough, step >> 1, span);
      score += evidence.llr(exact.start, exact.end) - this.weight * evidence.llr(rough.start, rough.end);
      letter.unshift({ ...exact, mark: keyUps.origins[cell] & 1 ? '-' : '.' });
      if (from % size === 0) {
        letters.unshift({ start: exact.start, end: letter[letter.length - 1].end, marks: letter });
        letter = [];
      }
      cell = keyDowns.origins[from];
    }
    return { letters, score };
  }
}

/** Moves a mark's edges off the grid, so that a slow rhythm does not lose for its coarse one. */
function sharpen(evidence: MarkLikelihood, { start, end }: Span, reach: number, within: Span): Span {
  let [bestStart, bestEnd] = [start, end];
  for (let frame = Math.max(within.start, start - reach); frame <= start + reach; frame++) {
    if (evidence.llr(frame, end) > evidence.llr(bestStart, end)) bestStart = frame;
  }
  for (let frame = end - reach; frame <= Math.min(within.end, end + reach); frame++) {
    if (evidence.llr(bestStart, frame) > evidence.llr(bestStart, bestEnd)) bestEnd = frame;
  }
  return { start: bestStart, end: bestEnd };
}

export function marksOf({ letters }: Pick<ScoredReading, 'letters'>): DecodedMark[] {
  return letters.flatMap(({ marks }) => marks);
}
