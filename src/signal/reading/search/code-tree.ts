import type { Alphabet } from '../../../morse/alphabets/alphabet.js';
import international from '../../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../../morse/decoding/code-book.js';

/**
 * The prior over letters, as a binary trie of codes with log-probabilities. Node 0 is the start of a letter. `next` and
 * `branchScores` have two entries for each node: index `2 * node` for a dot, and the next index for a dash.
 */
export interface CodeTree {
  /** The number of nodes. */
  readonly size: number;
  readonly next: readonly number[];
  readonly branchScores: readonly number[];
  /** For each node, the log-probability that the letter ends there. */
  readonly endScores: readonly number[];
  /** The codes that the alphabet defines. */
  readonly known?: ReadonlySet<string>;
}

/** A tree that accepts any code. It is quick to search, and good enough for estimating the timing. */
export const ANY_CODE: CodeTree = {
  size: 2,
  next: [1, 1, 1, 1],
  branchScores: [0.5, 0.5, 0.35, 0.3].map(Math.log),
  endScores: [0, 0.35].map(Math.log),
};

/**
 * Relative letter frequencies. They are nearly flat, so that callsigns and random groups decode as well as words do.
 * The first pattern that matches applies.
 */
const WEIGHTS: readonly (readonly [RegExp, number])[] = [
  [/^[ETAOINSR]$/, 2.5],
  [/^[A-Z]$/, 1],
  [/^\d$/, 0.5],
  [/^[.,?/=]$/, 0.15],
  [/^[ -~]+$/, 0.02],
];
const OTHER_WEIGHT = 0.004;
/** The combined weight of all the undefined codes that leave the tree at one branch. */
const UNKNOWN_WEIGHT = 0.001;

/** Builds the tree for an alphabet. Undefined codes remain possible, with a low probability. */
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
  // One extra node, which leads back to itself, stands for every code that has left the tree.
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
