import { MessageBuilder } from '../../morse/helpers/symbols.js';
import type { EncodedMessage } from '../../morse/model.js';
import type { Seconds } from '../../morse/timing/ranges.js';
import { FRAME_RATE } from './likelihood.js';
import type { DecodedSymbol, SymbolUpdate } from './word-segmenter.js';

/** When a symbol was sent, from the start of the stream, and whether it could well be another. */
export interface SymbolDetail {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly isDoubtful: boolean;
}

/** All that has been read from a stream. */
export class SymbolLog {
  readonly #settled: DecodedSymbol[] = [];
  #tentative: readonly DecodedSymbol[] = [];

  get message(): EncodedMessage {
    const builder = new MessageBuilder();
    for (const { symbol, startsTerm } of [...this.#settled, ...this.#tentative]) {
      if (startsTerm) builder.endTerm();
      builder.add(symbol);
    }
    return builder.message;
  }

  get details(): SymbolDetail[] {
    return [...this.#settled, ...this.#tentative].map(({ start, end, isDoubtful }) => ({
      start: Math.max(0, start / FRAME_RATE),
      end: end / FRAME_RATE,
      isDoubtful,
    }));
  }

  get tentative(): number {
    return this.#tentative.length;
  }

  update(transcript: SymbolUpdate | undefined): void {
    this.#settled.push(...(transcript?.committed ?? []));
    this.#tentative = transcript?.tentative ?? [];
  }
}
