import type { MarkLikelihood, Span } from '../likelihood.js';
import type { CodeTree } from './code-tree.js';
import { gridFor, type Grid, type DurationTable } from './grid.js';
import type { DecodedLetter, DecodedMark, TimingModel } from '../timing/timing-model.js';
import { Trellis } from './trellis.js';

/** The most likely letters under a timing model. `score` is their log-odds against silence, in nats. */
export interface ScoredReading {
  readonly letters: readonly DecodedLetter[];
  readonly score: number;
  readonly timing: TimingModel;
}

/** The beam width, in nats: a path this far below the best one at the same step is pruned. Wider beams are slower. */
const BEAM = 9;
/** A path is also pruned if it is this many nats below the best path that has completed a letter. */
const GLOBAL_BEAM = 25;
/** The same limit for a candidate mark, after its own score has been added. */
const MARK_BEAM = 16;
/** No mark starts where the next `SILENCE_STEPS` steps, or the shortest dot, favour silence by this many nats. */
const SILENCE_LLR = 9;
const SILENCE_STEPS = 4;
/**
 * In frames. On a coarser grid, an edge can miss by so much that a true mark would be pruned, so the LLRs are scaled
 * down in proportion.
 */
const MAX_FULL_WEIGHT_STEP = 5;

// These hold the paths at which a mark starts, and those at which one ends. They are reused to avoid allocation, since
// the search runs many times a second.
const keyDowns = new Trellis();
const keyUps = new Trellis();

/**
 * Finds the most likely letters in a span, by a Viterbi beam search over a hidden semi-Markov model whose segments are
 * whole marks and gaps. A path's score is the sum of the LLRs of its marks, the log-probabilities of its durations, and
 * the log-probabilities of its codes.
 */
export function viterbiSearch(
  likelihood: MarkLikelihood,
  span: Span,
  timing: TimingModel,
  tree: CodeTree,
): ScoredReading {
  return { ...new ViterbiSearch(likelihood, span, gridFor(span, timing), tree).run(), timing };
}

/** One run of the search. `at` is a step of the grid, and `Trellis` explains cells. */
class ViterbiSearch {
  /** For each step, the score of the best path that ends a letter there. */
  private readonly letterEnds: Float64Array;
  private readonly letterEndCells: Int32Array;
  private readonly markScores: Float64Array;
  private readonly weight: number;
  /** The best path that ended long enough ago to be followed by a pause. At first this is the empty path. */
  private readonly idle = { score: 0, cell: -1 };
  /** The best path so far that ends with a complete letter. */
  private readonly best = { score: 0, cell: -1 };

  constructor(
    private readonly likelihood: MarkLikelihood,
    private readonly span: Span,
    private readonly grid: Grid,
    private readonly tree: CodeTree,
  ) {
    this.weight = Math.min(1, MAX_FULL_WEIGHT_STEP / grid.step);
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

  /** Continues each path whose mark ends here, either with a gap inside the letter or by ending the letter. */
  private endMarks(at: number): void {
    const { letterEnds, letterEndCells } = this;
    const { size, endScores } = this.tree;
    const { markGaps } = this.grid;
    const { scores } = keyUps;
    const row = at * size;
    const floor = Math.max(keyUps.highest(row) - BEAM, this.best.score - GLOBAL_BEAM);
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

  /** Continues the best letter that ends here with a letter gap or a word gap. */
  private endLetter(at: number): void {
    const { best } = this;
    const { letterGaps } = this.grid;
    const score = this.letterEnds[at];
    const cell = this.letterEndCells[at];
    if (score > best.score) {
      best.score = score;
      best.cell = cell;
    }
    if (score <= best.score - GLOBAL_BEAM) return;
    const firstCell = (at + letterGaps.shortest) * this.tree.size;
    keyDowns.extend(firstCell, letterGaps.scores, this.countFitting(letterGaps, at), score, cell);
  }

  /** Lets a letter start here after a pause, which is a gap too long for the duration table. */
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

  /** Starts a dot (kind 0) and a dash (kind 1) here. The kind is stored in the lowest bit of the back-pointer. */
  private startMarks(at: number): void {
    const { size, next, branchScores: stepScores } = this.tree;
    const { scores } = keyDowns;
    const row = at * size;
    const top = keyDowns.highest(row);
    const floor = Math.max(top - BEAM, this.best.score - GLOBAL_BEAM);
    if (top < floor || this.isSilentFrom(at)) return;
    for (let kind = 0; kind < 2; kind++) {
      const lengths = this.grid.marks[kind];
      const count = this.countFitting(lengths, at);
      if (top + this.scoreMarks(at, lengths, count) < this.best.score - MARK_BEAM) continue;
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

  /** Whether the signal is so clearly silent that not even the shortest dot could start here. */
  private isSilentFrom(at: number): boolean {
    const { step, steps, marks } = this.grid;
    const start = this.span.start + at * step;
    const length = Math.max(marks[0].shortest, SILENCE_STEPS);
    return at + length < steps && this.weight * this.likelihood.llr(start, start + length * step) < -SILENCE_LLR;
  }

  /** Fills `markScores` for a mark of each duration that starts here, and returns the highest score. */
  private scoreMarks(at: number, { shortest, scores }: DurationTable, count: number): number {
    const { likelihood, markScores, weight } = this;
    const { step } = this.grid;
    const start = this.span.start + at * step;
    let top = -Infinity;
    for (let index = 0; index < count; index++) {
      markScores[index] = scores[index] + weight * likelihood.llr(start, start + (shortest + index) * step);
      if (markScores[index] > top) top = markScores[index];
    }
    return top;
  }

  /** How many of the durations in a table end within the span if they start at this step. */
  private countFitting({ shortest, scores }: DurationTable, at: number): number {
    return Math.min(scores.length, this.grid.steps - at - shortest);
  }

  /** Follows the back-pointers from the best path, and rescores each mark with exact edges and its unscaled LLR. */
  private traceBack(): Pick<ScoredReading, 'letters' | 'score'> {
    const { likelihood, span } = this;
    const { size } = this.tree;
    const { step } = this.grid;
    const frameOf = (cell: number): number => span.start + Math.floor(cell / size) * step;
    const letters: DecodedLetter[] = [];
    let score = this.best.score;
    let letter: DecodedMark[] = [];
    for (let cell = this.best.cell; cell >= 0;) {
      const from = keyUps.origins[cell] >> 1;
      const rough = { start: frameOf(from), end: frameOf(cell) };
      const exact = refineEdges(likelihood, rough, step >> 1, span);
      score += likelihood.llr(exact.start, exact.end) - this.weight * likelihood.llr(rough.start, rough.end);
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

/**
 * Moves each edge of a mark by up to `reach` frames to maximise its LLR, so that a slow speed is not penalised for its
 * coarse grid.
 */
function refineEdges(likelihood: MarkLikelihood, { start, end }: Span, reach: number, within: Span): Span {
  let [bestStart, bestEnd] = [start, end];
  for (let frame = Math.max(within.start, start - reach); frame <= start + reach; frame++) {
    if (likelihood.llr(frame, end) > likelihood.llr(bestStart, end)) bestStart = frame;
  }
  for (let frame = end - reach; frame <= Math.min(within.end, end + reach); frame++) {
    if (likelihood.llr(bestStart, frame) > likelihood.llr(bestStart, bestEnd)) bestEnd = frame;
  }
  return { start: bestStart, end: bestEnd };
}

export function marksOf({ letters }: Pick<ScoredReading, 'letters'>): DecodedMark[] {
  return letters.flatMap(({ marks }) => marks);
}
