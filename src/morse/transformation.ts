import type { EncodedMessage, EncodedTerm, Mark, MorseSymbol } from './model.js';
import { memoize } from './helpers/memoize.js';

/** What stands for each part of a message. */
export interface MorseValues<T> {
  readonly dot: T;
  readonly dash: T;
  readonly markSeparator: T;
  readonly symbolSeparator: T;
  readonly termSeparator: T;
}

type Merge<T> = (parts: T[], separator: T) => T;

/** Turns a message into values of any type, with separators only between things. */
export class MorseTransformation<T> {
  readonly #values: MorseValues<T>;

  constructor(values: MorseValues<T>) {
    this.#values = { ...values };
  }

  /** Every value, in order. */
  apply(message: EncodedMessage): T[] {
    return [...this.iterate(message)];
  }

  /** The same values, each made when it is asked for. */
  iterate(message: EncodedMessage): Iterable<T> {
    return transformMessage(message, this.#values);
  }

  /** The same values merged into one, as by joining or adding. A part that recurs is merged only once. */
  combine(message: EncodedMessage, merge: Merge<T>): T {
    return combineMessage(message, this.#values, merge);
  }
}

// The concealed part: each type of the model takes part through functions that only this module can see.

function transformMessage<T>({ encodedTerms }: EncodedMessage, values: MorseValues<T>): Iterable<T> {
  return separate(encodedTerms, values.termSeparator, (term) => transformTerm(term, values));
}

function transformTerm<T>({ symbols }: EncodedTerm, values: MorseValues<T>): Iterable<T> {
  return separate(symbols, values.symbolSeparator, (symbol) => transformSymbol(symbol, values));
}

function transformSymbol<T>({ marks }: MorseSymbol, values: MorseValues<T>): Iterable<T> {
  return separate(marks, values.markSeparator, (mark) => [transformMark(mark, values)]);
}

function transformMark<T>(mark: Mark, values: MorseValues<T>): T {
  return mark === '.' ? values.dot : values.dash;
}

function* separate<Part, T>(parts: readonly Part[], separator: T, transform: (part: Part) => Iterable<T>): Iterable<T> {
  for (let index = 0; index < parts.length; index++) {
    if (index > 0) yield separator;
    yield* transform(parts[index]);
  }
}

function combineMessage<T>({ encodedTerms }: EncodedMessage, values: MorseValues<T>, merge: Merge<T>): T {
  return merge(encodedTerms.map(termCombiner(values, merge)), values.termSeparator);
}

function termCombiner<T>(values: MorseValues<T>, merge: Merge<T>): (term: EncodedTerm) => T {
  const combineSymbol = symbolCombiner(values, merge);
  return memoize(({ symbols }) => merge(symbols.map(combineSymbol), values.symbolSeparator));
}

function symbolCombiner<T>(values: MorseValues<T>, merge: Merge<T>): (symbol: MorseSymbol) => T {
  const combineMark = (mark: Mark): T => transformMark(mark, values);
  return memoize(({ marks }) => merge(marks.map(combineMark), values.markSeparator));
}
