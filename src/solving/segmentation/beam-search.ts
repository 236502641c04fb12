import type { Terms } from '../candidate.js';
import { getDictionary, UNLISTED } from '../languages/dictionary.js';
import type { GapModel } from './gap-models.js';
import { WordLattice, type Edge } from './word-lattice.js';

/** A word that a reading must contain, with its codes. `at` is the number of marks before it, if that is known. */
export interface KnownWord {
  readonly text: string;
  readonly codes: readonly string[];
  readonly at?: number;
}

/** One way to divide the marks into letters and words, with its cost in bits. */
export interface Segmentation {
  readonly terms: Terms;
  readonly cost: number;
}

/** A path through the lattice, stored as its last edge and a link to the rest. */
interface Path {
  readonly cost: number;
  readonly edge?: Edge;
  readonly previous?: Path;
}

// A word that the user has given costs no more than a common word.
const KNOWN_WORD_BITS = 6;

/**
 * Finds the most likely ways to divide the marks into English words, best first. This is a beam search of the word
 * lattice from left to right, which keeps the `beamWidth` cheapest paths at each position.
 */
export function findSegmentations(gapModel: GapModel, beamWidth: number, known: readonly KnownWord[]): Segmentation[] {
  const [lattice, dictionary, { length }] = [new WordLattice(gapModel), getDictionary(), gapModel.marks];
  const unplaced = known.filter(({ at }) => at === undefined);
  const placed = known.flatMap(({ text, codes, at }) =>
    at === undefined ? [] : [lattice.edgeForWord(text, codes, at)],
  );
  if (!placed.every((edge) => edge !== undefined)) return [];
  // Each position has a beam for every subset of the unplaced words, indexed by a bit mask of those used so far. Only
  // paths that end with the full mask are returned.
  const beams = Array.from({ length: length + 1 }, () =>
    Array.from({ length: 1 << unplaced.length }, (): Path[] => []),
  );
  beams[0][0].push({ cost: 0 });

  const extend = (from: readonly Path[], edge: Edge, to: Path[], maxWordCost = Infinity): void => {
    const { letterGap, wordGap } = gapModel.boundaries[edge.start];
    const gapCost = edge.isSign ? Math.min(letterGap, wordGap) : wordGap;
    for (const previous of from) {
      const lowerBound = previous.cost + gapCost + edge.cost;
      // Both beams are sorted, so if this path cannot enter the target beam, no later path can.
      if (lowerBound >= (to.length < beamWidth ? Infinity : to[beamWidth - 1].cost)) return;
      const wordCost = edge.id === UNLISTED ? 0 : dictionary.bigramCost(previous.edge?.id ?? dictionary.start, edge.id);
      insertIntoBeam(to, { cost: lowerBound + Math.min(wordCost, maxWordCost), edge, previous }, beamWidth);
    }
  };
  for (let start = 0; start < length; start++) {
    if (beams[start].every((beam) => beam.length === 0)) continue;
    const fixed = placed.find((edge) => edge.start === start);
    const avoidsPlacedWords = ({ end }: Edge): boolean => !placed.some((edge) => edge.start < end && edge.end > start);
    const edges = fixed ? [] : lattice.edgesFrom(start).filter(avoidsPlacedWords);
    const unplacedEdges = unplaced.map(({ text, codes }) => lattice.edgeForWord(text, codes, start));
    beams[start].forEach((from, usedMask) => {
      if (from.length === 0) return;
      if (fixed) extend(from, fixed, beams[fixed.end][usedMask], KNOWN_WORD_BITS);
      for (const edge of edges) extend(from, edge, beams[edge.end][usedMask]);
      unplacedEdges.forEach((edge, index) => {
        if (!edge || usedMask & (1 << index) || !avoidsPlacedWords(edge)) return;
        extend(from, edge, beams[edge.end][usedMask | (1 << index)], KNOWN_WORD_BITS);
      });
    });
  }
  return (beams[length].at(-1) ?? [])
    .map((path) => ({
      terms: termsAlong(path, gapModel),
      cost: path.cost + dictionary.bigramCost(path.edge?.id ?? UNLISTED, dictionary.end),
    }))
    .sort((one, other) => one.cost - other.cost);
}

/** Inserts a path into a beam that is sorted by cost, and drops the worst path if the beam is then too large. */
function insertIntoBeam(beam: Path[], path: Path, beamWidth: number): void {
  let at = beam.length;
  while (at > 0 && beam[at - 1].cost > path.cost) at--;
  if (at < beamWidth) beam.splice(at, 0, path);
  if (beam.length > beamWidth) beam.pop();
}

function termsAlong(last: Path, { marks, boundaries }: GapModel): Terms {
  const edges: Edge[] = [];
  for (let path: Path | undefined = last; path?.edge; path = path.previous) edges.unshift(path.edge);
  const terms: string[][] = [];
  for (const { start, letterEnds, isSign } of edges) {
    if (!isSign || boundaries[start].letterGap === Infinity) terms.push([]);
    terms[terms.length - 1].push(...letterEnds.map((end, index) => marks.slice(letterEnds[index - 1] ?? start, end)));
  }
  return terms;
}
