/** A piece of the input, and its index there in UTF-16 code units. */
export interface Excerpt {
  readonly text: string;
  readonly index: number;
}

/** What one symbol stands for, and the stretch of the input that it came from. */
export interface SymbolPosition {
  readonly letter: string;
  readonly start: number;
  readonly end: number;
  /** For a digit of the Chinese telegraph code: the character that its group of four stands for. */
  readonly character?: string;
}

/** The `letter` of a code that has no meaning. */
export const UNKNOWN_LETTER = '#';
