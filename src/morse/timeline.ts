import type { EncodedMessage, EncodedTerm, MorseSymbol } from './model.js';
import type { Seconds } from './ranges.js';
import { measureSymbol, timeMarks, type TimedMark, type Timing } from './timing.js';

/** A timed message that can be entered at any symbol. */
export class Timeline {
  readonly symbols: MorseSymbol[] = [];
  readonly duration: Seconds = 0;
  readonly #starts: Seconds[] = [];

  constructor(
    readonly message: EncodedMessage,
    readonly timing: Timing,
  ) {
    let time = 0;
    for (const { symbols } of message.encodedTerms) {
      for (const symbol of symbols) {
        this.symbols.push(symbol);
        this.#starts.push(time);
        this.duration = time + measureSymbol(symbol, timing);
        time = this.duration + timing.symbolSeparator;
      }
      time = this.duration + timing.termSeparator;
    }
  }

  startOf(symbolIndex: number): Seconds {
    return this.#starts[symbolIndex] ?? this.duration;
  }

  symbolAt(time: Seconds): number {
    return Math.max(
      0,
      this.#starts.findLastIndex((start) => start <= time),
    );
  }

  gapBefore(symbolIndex: number): Seconds {
    if (symbolIndex <= 0 || symbolIndex >= this.symbols.length) return this.timing.termSeparator;
    const previous = symbolIndex - 1;
    return this.startOf(symbolIndex) - this.startOf(previous) - measureSymbol(this.symbols[previous], this.timing);
  }

  /** The marks from one symbol on, timed from that symbol's start. */
  *marksFrom(symbolIndex: number): Generator<TimedMark, void> {
    for (const mark of timeMarks(dropSymbols(this.message, symbolIndex), this.timing)) {
      yield { ...mark, symbolIndex: mark.symbolIndex + symbolIndex };
    }
  }

  /** Says where a place in an older version of the message is now. A rewritten place moves to the edit's start. */
  placesOf(older: Timeline): (symbolIndex: number) => number {
    const [before, after] = [older.symbols, this.symbols];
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
}

function isSame(one: MorseSymbol, other: MorseSymbol): boolean {
  return one === other || one.marks.join('') === other.marks.join('');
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
