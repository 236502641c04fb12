// The whole model. It is plain, read-only data, and no task adds anything to it.

/** A dot or a dash. */
export type Mark = '.' | '-';

/** One character. */
export interface MorseSymbol {
  readonly marks: readonly Mark[];
}

/** A word or a number. */
export interface EncodedTerm {
  readonly symbols: readonly MorseSymbol[];
}

/** Everything that is sent. */
export interface EncodedMessage {
  readonly encodedTerms: readonly EncodedTerm[];
}
