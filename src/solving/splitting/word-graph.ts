import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { UNKNOWN_LETTER } from '../../morse/text/positions.js';
import { openDictionary, UNLISTED, type WordId } from '../languages/dictionary.js';
import { bitsToSpell } from '../languages/english.js';
import { bitsOfSign } from '../languages/language.js';
import type { GapRules } from './gap-rules.js';

/** A word that could lie from one mark up to another. */
export interface Edge {
  readonly text: string;
  readonly id: WordId;
  readonly start: number;
  readonly end: number;
  /** Its gaps, and its spelling if it is not listed. */
  readonly bits: number;
  /** Where each of its letters ends. */
  readonly letterEnds: readonly number[];
  /** Punctuation, which follows the word before it with no word gap. */
  readonly isSign?: boolean;
}

interface Letter {
  readonly text: string;
  readonly end: number;
  readonly bits: number;
}

const LONGEST_CODE = 9;
const LONGEST_UNLISTED = 14;
const LONGEST_NUMBER = 8;
// One guessed gap. With more, the spellings of a long run would be countless.
const MOST_GAP_BITS_IN_UNLISTED = 4;
// Any marks at all can be cut into letters and digits, so those that spell no word must be dear.
const MADE_UP_BITS = 8;

/** The words that some marks can hold, under one belief about their gaps. */
export class WordGraph {
  readonly #letters: readonly Letter[][];

  constructor(readonly rules: GapRules) {
    this.#letters = rules.boundaries.map((_, start) => this.#lettersFrom(start));
  }

  edgesFrom(start: number): Edge[] {
    const dictionary = openDictionary();
    const edges: Edge[] = [];
    this.#walk(
      start,
      0,
      (node, { text }) => (/^[A-Z]$/.test(text) && dictionary.follow(node, text)) || undefined,
      (node, edge) => {
        const id = dictionary.wordAt(node);
        if (id !== UNLISTED) edges.push({ ...edge(dictionary.words[id]), id });
      },
    );
    const { trustsSymbols, marks } = this.rules;
    const spell = (word: string, { text }: Letter, bits: number): string | undefined => {
      const goesOn = trustsSymbols
        ? bits <= MOST_GAP_BITS_IN_UNLISTED && word.length < LONGEST_UNLISTED && /^[A-Z\d]$/.test(text)
        : /^([A-Z]|\d+)$/.test(word + text) && word.length < LONGEST_NUMBER;
      return goesOn ? word + text : undefined;
    };
    this.#walk(start, '', spell, (word, edge) => {
      const found = edge(word);
      edges.push({
        ...found,
        bits: found.bits + bitsToSpell(word) + (trustsSymbols && !/^[A-Z]$/.test(word) ? 0 : MADE_UP_BITS),
      });
    });
    for (const { text, end, bits } of this.#letters[start]) {
      if (/^[A-Z\d]$/.test(text) || !(trustsSymbols || /[.,?!]/.test(text))) continue;
      const signBits = bitsOfSign(text === UNKNOWN_LETTER ? undefined : text, marks.slice(start, end));
      edges.push({
        text,
        id: UNLISTED,
        start,
        end,
        bits: bits + signBits + (trustsSymbols ? 0 : 4),
        letterEnds: [end],
        isSign: true,
      });
    }
    return edges;
  }

  /** A given word at a place, if the marks there spell it. */
  fit(text: string, codes: readonly string[], start: number): Edge | undefined {
    if (!this.rules.marks.startsWith(codes.join(''), start)) return undefined;
    let end = start;
    const letterEnds = codes.map(({ length }) => (end += length));
    const { boundaries } = this.rules;
    const inside = boundaries.slice(start + 1, end);
    const bits = inside.reduce(
      (sum, place, at) => sum + (letterEnds.includes(start + 1 + at) ? place.letterGap : place.noGap),
      0,
    );
    return bits < Infinity ? { text, id: openDictionary().idOf(text), start, end, bits, letterEnds } : undefined;
  }

  /** Follows every string of letters from a place for as long as `next` gives a state. */
  #walk<State>(
    start: number,
    first: State,
    next: (state: State, letter: Letter, bits: number) => State | undefined,
    visit: (state: State, edge: (text: string) => Edge) => void,
  ): void {
    const ends: number[] = [];
    const go = (from: number, state: State, bitsSoFar: number): void => {
      for (const letter of this.#letters[from]) {
        const { end } = letter;
        const bits = bitsSoFar + letter.bits;
        const reached = next(state, letter, bits);
        if (reached === undefined) continue;
        ends.push(end);
        visit(reached, (text) => ({ text, id: UNLISTED, start, end, bits, letterEnds: [...ends] }));
        const gap = this.rules.boundaries.at(end)?.letterGap ?? Infinity;
        if (gap < Infinity) go(end, reached, bits + gap);
        ends.pop();
      }
    };
    go(start, first, 0);
  }

  #lettersFrom(start: number): Letter[] {
    const { marks, boundaries, trustsSymbols } = this.rules;
    const letters: Letter[] = [];
    for (let end = start + 1, bits = 0; bits < Infinity; bits += boundaries.at(end++)?.noGap ?? Infinity) {
      const after = boundaries.at(end);
      const isWritten =
        trustsSymbols && boundaries[start].noGap === Infinity && (after?.noGap ?? Infinity) === Infinity;
      if (end - start > LONGEST_CODE && !trustsSymbols) break;
      if (after && Math.min(after.letterGap, after.wordGap) === Infinity) continue;
      const text = codeBookOf(international).get(marks.slice(start, end)) ?? (isWritten ? UNKNOWN_LETTER : undefined);
      if (text !== undefined) letters.push({ text, end, bits });
    }
    return letters;
  }
}
