import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { UNKNOWN_LETTER } from '../../morse/text/positions.js';
import { getDictionary, UNLISTED, type WordId } from '../languages/dictionary.js';
import { unlistedWordCost } from '../languages/english.js';
import { signCost } from '../languages/language-model.js';
import type { GapModel } from './gap-models.js';

/** An edge of the lattice: a word that could cover the marks from `start` up to, but not including, `end`. */
export interface Edge {
  readonly text: string;
  readonly id: WordId;
  readonly start: number;
  readonly end: number;
  /** The cost in bits of the gaps inside the word, plus that of its spelling if it is not in the dictionary. */
  readonly cost: number;
  /** The position at which each of its letters ends. */
  readonly letterEnds: readonly number[];
  /** Whether it is punctuation, which follows the previous word without a word gap. */
  readonly isSign?: boolean;
}

interface Letter {
  readonly text: string;
  readonly end: number;
  readonly cost: number;
}

const MAX_CODE_MARKS = 9;
const MAX_UNLISTED_LENGTH = 14;
const MAX_NUMBER_DIGITS = 8;
// This allows one restored gap in an unlisted word. With more, a long run would have too many possible spellings.
const MAX_GAP_BITS_IN_UNLISTED = 4;
// Any marks can be cut into single letters, digits and punctuation, so those pay a penalty that lets real words win.
const NON_WORD_BITS = 8;
const GUESSED_SIGN_BITS = 4;

/** A word lattice for one gap model. Its nodes are the positions between marks, and its edges are possible words. */
export class WordLattice {
  readonly #letters: readonly Letter[][];

  constructor(readonly gapModel: GapModel) {
    this.#letters = gapModel.boundaries.map((_, start) => this.#lettersFrom(start));
  }

  /** Lists the dictionary words, unlisted words and punctuation that can start at a position. */
  edgesFrom(start: number): Edge[] {
    const dictionary = getDictionary();
    const edges: Edge[] = [];
    this.#walk(
      start,
      0,
      (node, { text }) => (/^[A-Z]$/.test(text) && dictionary.childOf(node, text)) || undefined,
      (node, edge) => {
        const id = dictionary.wordAt(node);
        if (id !== UNLISTED) edges.push({ ...edge(dictionary.words[id]), id });
      },
    );
    const { trustsLetterGaps, marks } = this.gapModel;
    const spell = (word: string, { text }: Letter, cost: number): string | undefined => {
      const canExtend = trustsLetterGaps
        ? cost <= MAX_GAP_BITS_IN_UNLISTED && word.length < MAX_UNLISTED_LENGTH && /^[A-Z\d]$/.test(text)
        : /^([A-Z]|\d+)$/.test(word + text) && word.length < MAX_NUMBER_DIGITS;
      return canExtend ? word + text : undefined;
    };
    this.#walk(start, '', spell, (word, edge) => {
      const found = edge(word);
      edges.push({
        ...found,
        cost: found.cost + unlistedWordCost(word) + (trustsLetterGaps && !/^[A-Z]$/.test(word) ? 0 : NON_WORD_BITS),
      });
    });
    for (const { text, end, cost } of this.#letters[start]) {
      if (/^[A-Z\d]$/.test(text) || !(trustsLetterGaps || /[.,?!]/.test(text))) continue;
      const symbolCost = signCost(text === UNKNOWN_LETTER ? undefined : text, marks.slice(start, end));
      edges.push({
        text,
        id: UNLISTED,
        start,
        end,
        cost: cost + symbolCost + (trustsLetterGaps ? 0 : GUESSED_SIGN_BITS),
        letterEnds: [end],
        isSign: true,
      });
    }
    return edges;
  }

  /** Returns the edge for a given word at a position, or undefined if the marks and gaps there cannot spell it. */
  edgeForWord(text: string, codes: readonly string[], start: number): Edge | undefined {
    if (!this.gapModel.marks.startsWith(codes.join(''), start)) return undefined;
    let end = start;
    const letterEnds = codes.map(({ length }) => (end += length));
    const { boundaries } = this.gapModel;
    const inside = boundaries.slice(start + 1, end);
    const cost = inside.reduce(
      (sum, boundary, at) => sum + (letterEnds.includes(start + 1 + at) ? boundary.letterGap : boundary.noGap),
      0,
    );
    return cost < Infinity ? { text, id: getDictionary().idOf(text), start, end, cost, letterEnds } : undefined;
  }

  /**
   * A depth-first search of the letter sequences that start at a position. A branch ends when `next` returns undefined.
   */
  #walk<State>(
    start: number,
    first: State,
    next: (state: State, letter: Letter, cost: number) => State | undefined,
    visit: (state: State, edge: (text: string) => Edge) => void,
  ): void {
    const ends: number[] = [];
    const descend = (from: number, state: State, costSoFar: number): void => {
      for (const letter of this.#letters[from]) {
        const { end } = letter;
        const cost = costSoFar + letter.cost;
        const reached = next(state, letter, cost);
        if (reached === undefined) continue;
        ends.push(end);
        visit(reached, (text) => ({ text, id: UNLISTED, start, end, cost, letterEnds: [...ends] }));
        const gap = this.gapModel.boundaries.at(end)?.letterGap ?? Infinity;
        if (gap < Infinity) descend(end, reached, cost + gap);
        ends.pop();
      }
    };
    descend(start, first, 0);
  }

  /** Lists the single letters that can start at a position, each with the cost of having no gap inside it. */
  #lettersFrom(start: number): Letter[] {
    const { marks, boundaries, trustsLetterGaps } = this.gapModel;
    const letters: Letter[] = [];
    for (let end = start + 1, cost = 0; cost < Infinity; cost += boundaries.at(end++)?.noGap ?? Infinity) {
      const after = boundaries.at(end);
      const isWritten =
        trustsLetterGaps && boundaries[start].noGap === Infinity && (after?.noGap ?? Infinity) === Infinity;
      if (end - start > MAX_CODE_MARKS && !trustsLetterGaps) break;
      if (after && Math.min(after.letterGap, after.wordGap) === Infinity) continue;
      const text = codeBookOf(international).get(marks.slice(start, end)) ?? (isWritten ? UNKNOWN_LETTER : undefined);
      if (text !== undefined) letters.push({ text, end, cost });
    }
    return letters;
  }
}
