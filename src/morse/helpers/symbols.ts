import type { EncodedMessage, Mark, MorseSymbol } from '../model.js';

// Longer codes are typing mistakes, and keeping them would let the table grow without end.
const LONGEST_SHARED_CODE = 12;
const shared = new Map<string, MorseSymbol>();

/** The symbol for a string of `.` and `-`. Equal codes share one frozen object. */
export function symbolOf(code: string): MorseSymbol {
  let symbol = shared.get(code);
  if (!symbol) {
    symbol = Object.freeze({ marks: Object.freeze([...code] as Mark[]) });
    if (code.length <= LONGEST_SHARED_CODE) shared.set(code, symbol);
  }
  return symbol;
}

export function messageOf(symbol: MorseSymbol): EncodedMessage {
  return { encodedTerms: [{ symbols: [symbol] }] };
}

export function codeOf(symbol: MorseSymbol): string {
  return symbol.marks.join('');
}

/** Collects symbols and term gaps into a message. It never makes an empty term. */
export class MessageBuilder {
  readonly #terms: { symbols: MorseSymbol[] }[] = [];
  #open: MorseSymbol[] | undefined;

  add(symbol: MorseSymbol): void {
    if (this.#open) this.#open.push(symbol);
    else this.#terms.push({ symbols: (this.#open = [symbol]) });
  }

  endTerm(): void {
    this.#open = undefined;
  }

  get message(): EncodedMessage {
    return { encodedTerms: this.#terms };
  }
}
