import type { EncodedMessage, EncodedTerm, Mark, MorseSymbol } from './model.js';

/** What stands for each part of a message. */
export interface MorseValues<T> {
  readonly dot: T;
  readonly dash: T;
  readonly markSeparator: T;
  readonly symbolSeparator: T;
  readonly termSeparator: T;
}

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
  combine(message: EncodedMessage, merge: (parts: T[], separator: T) => T): T {
    const values = this.#values;
    const ofMark = (mark: Mark): T => transformMark(mark, values);
    const ofSymbol = once((symbol: MorseSymbol) => merge(symbol.marks.map(ofMark), values.markSeparator));
    const ofTerm = once((term: EncodedTerm) => merge(term.symbols.map(ofSymbol), values.symbolSeparator));
    return merge(message.encodedTerms.map(ofTerm), values.termSeparator);
  }
}

// The concealed part: each type of the model takes part through a function that only this module can see.

function* transformMessage<T>({ encodedTerms }: EncodedMessage, values: MorseValues<T>): Generator<T> {
  for (let index = 0; index < encodedTerms.length; index++) {
    if (index > 0) yield values.termSeparator;
    yield* transformTerm(encodedTerms[index], values);
  }
}

function* transformTerm<T>({ symbols }: EncodedTerm, values: MorseValues<T>): Generator<T> {
  for (let index = 0; index < symbols.length; index++) {
    if (index > 0) yield values.symbolSeparator;
    yield* transformSymbol(symbols[index], values);
  }
}

function* transformSymbol<T>({ marks }: MorseSymbol, values: MorseValues<T>): Generator<T> {
  for (let index = 0; index < marks.length; index++) {
    if (index > 0) yield values.markSeparator;
    yield transformMark(marks[index], values);
  }
}

function transformMark<T>(mark: Mark, values: MorseValues<T>): T {
  return mark === '.' ? values.dot : values.dash;
}

// Past this many distinct parts few recur, and remembering costs more than it saves.
const MOST_REMEMBERED = 16_384;

function once<Part, T>(transform: (part: Part) => T): (part: Part) => T {
  const known = new Map<Part, T>();
  return (part) => {
    let value = known.get(part);
    if (value !== undefined) return value;
    value = transform(part);
    if (known.size < MOST_REMEMBERED) known.set(part, value);
    return value;
  };
}
