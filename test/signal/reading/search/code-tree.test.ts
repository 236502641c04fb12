import { expect, test } from 'vitest';
import { TREE } from '../synthetic.js';

function scoreOf(code: string): number {
  let [node, score] = [0, 0];
  for (const mark of code) {
    const branch = 2 * node + Number(mark === '-');
    score += TREE.branchScores[branch];
    node = TREE.next[branch];
  }
  return score + TREE.endScores[node];
}

test('the probabilities of a dot, a dash and the end add up to 1 at every node', () => {
  const totals = TREE.endScores.map(
    (end, node) => Math.exp(end) + Math.exp(TREE.branchScores[2 * node]) + Math.exp(TREE.branchScores[2 * node + 1]),
  );
  expect(totals).toEqual(Array(TREE.size).fill(expect.closeTo(1, 9)));
});

test('ranks E, Q, 5, a question mark and an undefined code in that order, and allows them all', () => {
  const scores = ['.', '--.-', '.....', '..--..', '--.--.--'].map(scoreOf);
  expect(scores).toEqual([...new Set(scores)].sort((one, other) => other - one));
  expect(scores.at(-1)).toBeGreaterThan(-Infinity);
});
