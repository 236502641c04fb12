/** One column of a comparison. A missed letter has no `copied`, and an extra one no `sent`. */
export interface AlignedPair {
  readonly sent?: string;
  readonly copied?: string;
}

/**
 * Aligns two sequences of letters with the fewest errors, so that one missed letter does not spoil those after it. This
 * is the Needleman-Wunsch algorithm with edit-distance costs.
 */
export function align(sent: readonly string[], copied: readonly string[]): AlignedPair[] {
  // A substitution costs slightly more than a gap, so a tie goes to the alignment with the most matches.
  const substitutionCost = (row: number, column: number): number => (sent[row] === copied[column] ? 0 : 1001);
  const gapCost = 1000;
  // costs[row][column] is the lowest cost of aligning sent.slice(row) with copied.slice(column).
  const costs = Array.from({ length: sent.length + 1 }, () => new Array<number>(copied.length + 1));
  for (let row = sent.length; row >= 0; row--) {
    for (let column = copied.length; column >= 0; column--) {
      costs[row][column] =
        row === sent.length || column === copied.length
          ? gapCost * (sent.length - row + copied.length - column)
          : Math.min(
              costs[row + 1][column + 1] + substitutionCost(row, column),
              costs[row + 1][column] + gapCost,
              costs[row][column + 1] + gapCost,
            );
    }
  }
  const pairs: AlignedPair[] = [];
  for (let row = 0, column = 0; row < sent.length || column < copied.length;) {
    const cost = costs[row][column];
    if (
      row < sent.length &&
      column < copied.length &&
      cost === costs[row + 1][column + 1] + substitutionCost(row, column)
    ) {
      pairs.push({ sent: sent[row++], copied: copied[column++] });
    } else if (row < sent.length && cost === costs[row + 1][column] + gapCost) {
      pairs.push({ sent: sent[row++] });
    } else {
      pairs.push({ copied: copied[column++] });
    }
  }
  return pairs;
}

export function countErrors(pairs: readonly AlignedPair[]): number {
  return pairs.filter(({ sent, copied }) => sent !== copied).length;
}
