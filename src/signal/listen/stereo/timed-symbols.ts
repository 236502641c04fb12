import { codeOf, MessageBuilder } from '../../../morse/helpers/symbols.js';
import type { EncodedMessage, MorseSymbol } from '../../../morse/model.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import type { MorseListener } from '../listener.js';
import type { SymbolDetail } from '../../reading/symbol-log.js';

/** A symbol with its place in the recording, so that what several listeners heard can be joined and compared. */
export interface TimedSymbol extends SymbolDetail {
  readonly symbol: MorseSymbol;
  readonly startsTerm: boolean;
}

// Two readings of one message through different noise disagree a little.
const LEAST_OWN = { symbols: 2, share: 0.15 };

/** `since` is when the listener began. */
export function symbolsOf({ message, details }: MorseListener, since: Seconds): TimedSymbol[] {
  return message.encodedTerms
    .flatMap(({ symbols }) => symbols.map((symbol, place) => ({ symbol, startsTerm: place === 0 })))
    .map((heard, index) => {
      const { start, end, isDoubtful } = details[index];
      return { ...heard, start: since + start, end: since + end, isDoubtful };
    });
}

export function messageOfTimed(symbols: readonly TimedSymbol[]): EncodedMessage {
  const builder = new MessageBuilder();
  for (const { symbol, startsTerm } of symbols) {
    if (startsTerm) builder.endTerm();
    builder.add(symbol);
  }
  return builder.message;
}

export function countSure(symbols: readonly TimedSymbol[]): number {
  return symbols.filter(({ isDoubtful }) => !isDoubtful).length;
}

/** Whether a reading says something that a better one does not. Between two pitches, or two flawless readings, any difference counts. */
export function addsTo(
  better: readonly TimedSymbol[],
  symbols: readonly TimedSymbol[],
  isOtherPitch: boolean,
): boolean {
  const spell = (all: readonly TimedSymbol[]): string => all.map(({ symbol }) => codeOf(symbol)).join(' ');
  if (spell(better) === spell(symbols)) return false;
  let next = 0;
  const own = symbols.filter(({ symbol, start, end, isDoubtful }) => {
    while (next < better.length && better[next].end < (start + end) / 2) next++;
    const rival = better.at(next);
    const isMatched = rival && rival.start < end && codeOf(rival.symbol) === codeOf(symbol);
    return !isDoubtful && !isMatched;
  }).length;
  if (countSure(symbols) === symbols.length && countSure(better) === better.length) return own > 0;
  // What noise alone gives is mostly doubtful.
  if (isOtherPitch && 2 * countSure(symbols) > symbols.length) return own > 0;
  return own >= Math.max(LEAST_OWN.symbols, LEAST_OWN.share * symbols.length);
}
