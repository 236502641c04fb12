import type { Terms } from '../candidate.js';
import { openDictionary, UNLISTED } from '../languages/dictionary.js';
import type { GapRules } from './gap-rules.js';
import { WordGraph, type Edge } from './word-graph.js';

/** A word that a reading must hold, with its codes. `at` counts the marks before it. */
export interface KnownWord {
  readonly text: string;
  readonly codes: readonly string[];
  readonly at?: number;
}

export interface Splitting {
  readonly terms: Terms;
  readonly bits: number;
}

interface Path {
  readonly bits: number;
  readonly edge?: Edge;
  readonly before?: Path;
}

// A word that the user has given costs no more than a common one.
const KNOWN_WORD_BITS = 6;

/** The likeliest ways to cut some marks into English words, best first. `width` paths are kept at each place. */
export function findSplittings(rules: GapRules, width: number, known: readonly KnownWord[]): Splitting[] {
  const [graph, dictionary, { length }] = [new WordGraph(rules), openDictionary(), rules.marks];
  const loose = known.filter(({ at }) => at === undefined);
  const placed = known.flatMap(({ text, codes, at }) => (at === undefined ? [] : [graph.fit(text, codes, at)]));
  if (!placed.every((edge) => edge !== undefined)) return [];
  // For each place, a list for each set of the loose words that have been passed.
  const paths = Array.from({ length: length + 1 }, () => Array.from({ length: 1 << loose.length }, (): Path[] => []));
  paths[0][0].push({ bits: 0 });

  const extend = (from: readonly Path[], edge: Edge, to: Path[], most = Infinity): void => {
    const { letterGap, wordGap } = rules.boundaries[edge.start];
    const gap = edge.isSign ? Math.min(letterGap, wordGap) : wordGap;
    for (const before of from) {
      const least = before.bits + gap + edge.bits;
      if (least >= (to.length < width ? Infinity : to[width - 1].bits)) return;
      const own = edge.id === UNLISTED ? 0 : dictionary.bitsAfter(before.edge?.id ?? dictionary.start, edge.id);
      keep(to, { bits: least + Math.min(own, most), edge, before }, width);
    }
  };
  for (let start = 0; start < length; start++) {
    if (paths[start].every((list) => list.length === 0)) continue;
    const fixed = placed.find((edge) => edge.start === start);
    const isClear = ({ end }: Edge): boolean => !placed.some((edge) => edge.start < end && edge.end > start);
    const edges = fixed ? [] : graph.edgesFrom(start).filter(isClear);
    const fitting = loose.map(({ text, codes }) => graph.fit(text, codes, start));
    paths[start].forEach((from, passed) => {
      if (from.length === 0) return;
      if (fixed) extend(from, fixed, paths[fixed.end][passed], KNOWN_WORD_BITS);
      for (const edge of edges) extend(from, edge, paths[edge.end][passed]);
      fitting.forEach((edge, index) => {
        if (!edge || passed & (1 << index) || !isClear(edge)) return;
        extend(from, edge, paths[edge.end][passed | (1 << index)], KNOWN_WORD_BITS);
      });
    });
  }
  return (paths[length].at(-1) ?? [])
    .map((path) => ({
      terms: termsAlong(path, rules),
      bits: path.bits + dictionary.bitsAfter(path.edge?.id ?? UNLISTED, dictionary.end),
    }))
    .sort((one, other) => one.bits - other.bits);
}

/** Puts a path in its place in a list that is in order, and no longer than `width`. */
function keep(paths: Path[], path: Path, width: number): void {
  let at = paths.length;
  while (at > 0 && paths[at - 1].bits > path.bits) at--;
  if (at < width) paths.splice(at, 0, path);
  if (paths.length > width) paths.pop();
}

function termsAlong(last: Path, { marks, boundaries }: GapRules): Terms {
  const edges: Edge[] = [];
  for (let path: Path | undefined = last; path?.edge; path = path.before) edges.unshift(path.edge);
  const terms: string[][] = [];
  for (const { start, letterEnds, isSign } of edges) {
    if (!isSign || boundaries[start].letterGap === Infinity) terms.push([]);
    terms[terms.length - 1].push(...letterEnds.map((end, index) => marks.slice(letterEnds[index - 1] ?? start, end)));
  }
  return terms;
}
