import type { Alphabet } from '../../../morse/alphabets/alphabet.js';
import international from '../../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../../morse/decoding/code-book.js';

/**
 * The codes that a letter can have, with their log-probabilities. Node 0 is the start of a letter, and the arrays
 * `next` and `stepScores` hold two entries for each node: for a dot and for a dash.
 */
export interface CodeTree {
  readonly size: number;
  readonly next: readonly number[];
  readonly branchScores: readonly number[];
  readonly endScores: readonly number[];
  /** The codes that mean something. */
  readonly known?: ReadonlySet<string>;
}

/** Any code at all, which is quick to search and enough to find a rhythm. */
export const ANY_CODE: CodeTree = {
  size: 2,
  next: [1, 1, 1, 1],
  branchScores: [0.5, 0.5, 0.35, 0.3].map(Math.log),
  endScores: [0, 0.35].map(Math.log),
};

// Nearly flat, so that callsigns and random groups are read as well as words. The first match counts.
const WEIGHTS: readonly (readonly [RegExp, number])[] = [
  [/^[ETAOINSR]$/, 2.5],
  [/^[A-Z]$/, 1],
  [/^\d$/, 0.5],
  [/^[.,?/=]$/, 0.15],
  [/^[ -~]+$/, 0.02],
];
const OTHER_WEIGHT = 0.004;
// The weight of all the codes that leave the tree at one branch.
const UNKNOWN_WEIGHT = 0.001;

/** Knows the letters of one alphabet, and lets any other code through at a price. */
export function codeTreeOf(alphabet: Alphabet): CodeTree {
  const own = new Set(alphabet === international ? [] : Object.values(alphabet.codes));
  const weights = new Map<string, number>();
  for (const [code, letter] of codeBookOf(alphabet)) {
    weights.set(code, own.has(code) ? 1 : (WEIGHTS.find(([kind]) => kind.test(letter))?.[1] ?? OTHER_WEIGHT));
  }
  const prefixes = [
    ...new Set([...weights.keys()].flatMap((code) => [...`${code} `].map((_, length) => code.slice(0, length)))),
  ];
  const endWeight = (prefix: string): number => (prefix === '' ? 0 : (weights.get(prefix) ?? UNKNOWN_WEIGHT));
  const branchWeight = (prefix: string): number =>
    prefixes.includes(prefix)
      ? endWeight(prefix) + branchWeight(`${prefix}.`) + branchWeight(`${prefix}-`)
      : UNKNOWN_WEIGHT;
  const unknown = prefixes.length;
  const branches = prefixes.flatMap((prefix) => [...'.-'].map((mark) => ({ prefix, code: prefix + mark })));
  return {
    known: new Set(weights.keys()),
    size: unknown + 1,
    next: [
      ...branches.map(({ code }) => (prefixes.includes(code) ? prefixes.indexOf(code) : unknown)),
      unknown,
      unknown,
    ],
    branchScores: [...branches.map(({ prefix, code }) => branchWeight(code) / branchWeight(prefix)), 0.2, 0.2].map(
      Math.log,
    ),
    endScores: [...prefixes.map((prefix) => endWeight(prefix) / branchWeight(prefix)), 0.6].map(Math.log),
  };
}
