import type { Excerpt } from './positions.js';

/** Makes one excerpt of those that touch and match a pattern, so that a word is named as a word. */
export function* joinAdjacent(excerpts: Iterable<Excerpt>, joins: RegExp, source: string): Iterable<Excerpt> {
  let [start, end] = [0, 0];
  let isOpen = false;
  for (const { text, index } of excerpts) {
    const mayJoin = joins.test(text);
    if (!(isOpen && mayJoin && index === end)) {
      if (end > start) yield { text: source.slice(start, end), index: start };
      start = index;
    }
    end = index + text.length;
    isOpen = mayJoin;
  }
  if (end > start) yield { text: source.slice(start, end), index: start };
}

/** Excerpts of one text that do not overlap. Only their places are stored, since a text may have millions. */
export class ExcerptList implements Iterable<Excerpt> {
  length = 0;
  #places: Uint32Array | undefined;

  constructor(private readonly source: string) {}

  add(start: number, end: number): void {
    // The system gives memory only to the part that is written to.
    const places = (this.#places ??= new Uint32Array(2 * this.source.length));
    places[2 * this.length] = start;
    places[2 * this.length++ + 1] = end;
  }

  at(number: number): Excerpt | undefined {
    if (!this.#places || number >= this.length) return undefined;
    const index = this.#places[2 * number];
    return { text: this.source.slice(index, this.#places[2 * number + 1]), index };
  }

  *[Symbol.iterator](): Iterator<Excerpt> {
    for (let number = 0, excerpt; (excerpt = this.at(number)); number++) yield excerpt;
  }
}
