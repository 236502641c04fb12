/**
 * The table of a Viterbi search. A cell is one node of the code tree at one step of the grid, at index `step * nodes +
 * node`. It holds the score of the best path to it, and a back-pointer in `origins`.
 */
export class Trellis {
  scores = new Float64Array(0);
  origins = new Int32Array(0);
  #nodes = 0;

  reset(steps: number, nodes: number): void {
    const cells = steps * nodes;
    if (cells > this.scores.length)
      [this.scores, this.origins] = [new Float64Array(2 * cells), new Int32Array(2 * cells)];
    this.scores.fill(-Infinity, 0, cells);
    this.#nodes = nodes;
  }

  /** The best score at the step whose first cell is `row`. */
  highest(row: number): number {
    const { scores } = this;
    let top = -Infinity;
    for (let cell = row, end = row + this.#nodes; cell < end; cell++) if (scores[cell] > top) top = scores[cell];
    return top;
  }

  /**
   * The add-compare-select operation. It extends a path by each of `count` durations, which reach the same node at
   * consecutive steps, and keeps the path wherever it is the best so far.
   */
  extend(firstCell: number, lengthScores: Float64Array, count: number, score: number, origin: number): void {
    const { scores, origins } = this;
    const stride = this.#nodes;
    for (let index = 0, cell = firstCell; index < count; index++, cell += stride) {
      if (score + lengthScores[index] > scores[cell]) {
        scores[cell] = score + lengthScores[index];
        origins[cell] = origin;
      }
    }
  }
}
