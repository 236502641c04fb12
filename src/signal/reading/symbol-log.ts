import { MessageBuilder } from '../../morse/helpers/symbols.js';
import type { EncodedMessage } from '../../morse/model.js';
import type { Seconds } from '../../morse/timing/ranges.js';
import { FRAME_RATE } from './likelihood.js';
import type { DecodedSymbol, SymbolUpdate } from './word-segmenter.js';

/** When a symbol was sent, measured from the start of the stream, and whether it could well be a different symbol. */
export interface SymbolDetail {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly isDoubtful: boolean;
}

/** Collects the symbols that have been decoded from a stream: the committed ones, followed by the tentative ones. */
export class SymbolLog {
  readonly #committed: DecodedSymbol[] = [];
  #tentative: readonly DecodedSymbol[] = [];

  get message(): EncodedMessage {
    const builder = new MessageBuilder();
    for (const { symbol, startsTerm } of [...this.#committed, ...this.#tentative]) {
      if (startsTerm) builder.endTerm();
      builder.add(symbol);
    }
    return builder.message;
  }

  get details(): SymbolDetail[] {
    return [...this.#committed, ...this.#tentative].map(({ start, end, isDoubtful }) => ({
      start: Math.max(0, start / FRAME_RATE),
      end: end / FRAME_RATE,
      isDoubtful,
    }));
  }

  /** How many symbols at the end of the message may still change. */
  get tentative(): number {
    return this.#tentative.length;
  }

  /** Appends the newly committed symbols, and replaces the tentative ones. */
  update(update: SymbolUpdate | undefined): void {
    this.#committed.push(...(update?.committed ?? []));
    this.#tentative = update?.tentative ?? [];
  }
}
