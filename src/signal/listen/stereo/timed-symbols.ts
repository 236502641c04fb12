import { codeOf, MessageBuilder } from '../../../morse/helpers/symbols.js';
import type { EncodedMessage, MorseSymbol } from '../../../morse/model.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import type { MorseListener } from '../listener.js';
import type { SymbolDetail } from '../../reading/symbol-log.js';

/** A symbol with its time in the recording, so that the results of several listeners can be joined and compared. */
export interface TimedSymbol extends SymbolDetail {
  readonly symbol: MorseSymbol;
  readonly startsTerm: boolean;
}

/** Two noisy copies of one message decode slightly differently, so distinct messages must differ by this much. */
const MIN_DIFFERENCE = { symbols: 2, share: 0.15 };

/** Returns a listener's symbols. `since` is the time in the recording at which the listener began. */
export function symbolsOf({ message, details }: MorseListener, since: Seconds): TimedSymbol[] {
  return message.encodedTerms
    .flatMap(({ symbols }) => symbols.map((symbol, position) => ({ symbol, startsTerm: position === 0 })))
    .map((entry, index) => {
      const { start, end, isDoubtful } = details[index];
      return { ...entry, start: since + start, end: since + end, isDoubtful };
    });
}

export function messageFromSymbols(symbols: readonly TimedSymbol[]): EncodedMessage {
  const builder = new MessageBuilder();
  for (const { symbol, startsTerm } of symbols) {
    if (startsTerm) builder.endTerm();
    builder.add(symbol);
  }
  return builder.message;
}

export function countConfident(symbols: readonly TimedSymbol[]): number {
  return symbols.filter(({ isDoubtful }) => !isDoubtful).length;
}

/**
 * Whether `symbols` contain something that a better result lacks. Any confident difference counts if the pitches
 * differ, or if neither result has an uncertain symbol.
 */
export function isDistinctMessage(
  better: readonly TimedSymbol[],
  symbols: readonly TimedSymbol[],
  isOtherPitch: boolean,
): boolean {
  const spell = (all: readonly TimedSymbol[]): string => all.map(({ symbol }) => codeOf(symbol)).join(' ');
  if (spell(better) === spell(symbols)) return false;
  let next = 0;
  const unmatched = symbols.filter(({ symbol, start, end, isDoubtful }) => {
    while (next < better.length && better[next].end < (start + end) / 2) next++;
    const counterpart = better.at(next);
    const isMatched = counterpart && counterpart.start < end && codeOf(counterpart.symbol) === codeOf(symbol);
    return !isDoubtful && !isMatched;
  }).length;
  if (countConfident(symbols) === symbols.length && countConfident(better) === better.length) return unmatched > 0;
  // Most symbols must be confident, because those that are decoded from noise alone are mostly uncertain.
  if (isOtherPitch && 2 * countConfident(symbols) > symbols.length) return unmatched > 0;
  return unmatched >= Math.max(MIN_DIFFERENCE.symbols, MIN_DIFFERENCE.share * symbols.length);
}
