import type { EncodedMessage, EncodedTerm, MorseSymbol } from '../model.js';
import type { Seconds } from './ranges.js';
import { countLeading } from '../text/binary-search.js';
import { measureSymbol, timeMarks, type TimedMark, type Timing } from './timing.js';
import { codeOf } from '../helpers/symbols.js';
import { memoize } from '../helpers/memoize.js';

/** A timed message that can be entered at any symbol. It is made at every keystroke, so it notes only each term. */
export class Timeline {
  readonly symbolCount: number = 0;
  readonly duration: Seconds = 0;
  readonly #lengthOf: (symbol: MorseSymbol) => Seconds;
  readonly #terms: EncodedTerm[] = [];
  readonly #termStarts: Seconds[] = [];
  readonly #firstSymbols: number[] = [];
  /** The starts of the symbols in the term that was asked about last. */
  #inTerm: { readonly term: number; readonly starts: Seconds[] } | undefined;

  constructor(
    readonly message: EncodedMessage,
    readonly timing: Timing,
  ) {
    this.#lengthOf = memoize((symbol) => measureSymbol(symbol, timing));
    let [end, count] = [0, 0];
    message.encodedTerms.forEach((term, index) => {
      let time = index > 0 ? end + timing.termSeparator : 0;
      if (term.symbols.length === 0) return;
      this.#terms.push(term);
      this.#termStarts.push(time);
      this.#firstSymbols.push(count);
      for (const symbol of term.symbols) {
        end = time + this.#lengthOf(symbol);
        time = end + timing.symbolSeparator;
      }
      count += term.symbols.length;
    });
    [this.duration, this.symbolCount] = [end, count];
  }

  symbol(symbolIndex: number): MorseSymbol | undefined {
    const term = this.#termOf(symbolIndex);
    return this.#terms[term]?.symbols[symbolIndex - this.#firstSymbols[term]];
  }

  startOf(symbolIndex: number): Seconds {
    const term = this.#termOf(symbolIndex);
    return this.#startsIn(term)[symbolIndex - this.#firstSymbols[term]] ?? this.duration;
  }

  symbolAt(time: Seconds): number {
    const hasBegun = (start: Seconds): boolean => start <= time;
    const term = countLeading(this.#termStarts, hasBegun) - 1;
    return term < 0 ? 0 : this.#firstSymbols[term] + countLeading(this.#startsIn(term), hasBegun) - 1;
  }

  gapBefore(symbolIndex: number): Seconds {
    const isInsideTerm = symbolIndex < this.symbolCount && symbolIndex > this.#firstSymbols[this.#termOf(symbolIndex)];
    return isInsideTerm ? this.timing.symbolSeparator : this.timing.termSeparator;
  }

  /** The marks from one symbol on, timed from that symbol's start. */
  *marksFrom(symbolIndex: number): Generator<TimedMark, void> {
    for (const mark of timeMarks(dropSymbols(this.message, symbolIndex), this.timing)) {
      yield { ...mark, symbolIndex: mark.symbolIndex + symbolIndex };
    }
  }

  /** Says where a place in an older version of the message is now. A rewritten place moves to the edit's start. */
  placesOf(older: Timeline): (symbolIndex: number) => number {
    if (older.message === this.message) return (symbolIndex) => symbolIndex;
    const [before, after] = [older, this].map(({ message }) => symbolsOf(message));
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    while (head < shorter && isSame(before[head], after[head])) head++;
    let tail = 0;
    while (tail < shorter - head && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
    return (symbolIndex) => {
      if (symbolIndex < head) return symbolIndex;
      return symbolIndex >= before.length - tail && tail > 0 ? symbolIndex + after.length - before.length : head;
    };
  }

  #termOf(symbolIndex: number): number {
    return countLeading(this.#firstSymbols, (first) => first <= symbolIndex) - 1;
  }

  #startsIn(term: number): Seconds[] {
    if (this.#inTerm?.term === term) return this.#inTerm.starts;
    let time = this.#termStarts[term];
    const starts = (this.#terms[term]?.symbols ?? []).map((symbol) => {
      const start = time;
      time = start + this.#lengthOf(symbol) + this.timing.symbolSeparator;
      return start;
    });
    this.#inTerm = { term, starts };
    return starts;
  }
}

function symbolsOf({ encodedTerms }: EncodedMessage): MorseSymbol[] {
  const all: MorseSymbol[] = [];
  for (const { symbols } of encodedTerms) for (const symbol of symbols) all.push(symbol);
  return all;
}

function isSame(one: MorseSymbol, other: MorseSymbol): boolean {
  return one === other || codeOf(one) === codeOf(other);
}

function dropSymbols({ encodedTerms }: EncodedMessage, count: number): EncodedMessage {
  let termIndex = 0;
  let left = count;
  while (termIndex < encodedTerms.length && left >= encodedTerms[termIndex].symbols.length) {
    left -= encodedTerms[termIndex++].symbols.length;
  }
  const rest: EncodedTerm[] = encodedTerms.slice(termIndex);
  if (rest.length > 0) rest[0] = { symbols: rest[0].symbols.slice(left) };
  return { encodedTerms: rest };
}
