import type { MorseSymbol } from '../model.js';
import type { Alphabet } from './alphabet.js';

/** Something that has a code. */
export interface Letter {
  readonly text: string;
  readonly symbol: MorseSymbol;
  /** Undefined for digits, international punctuation and prosigns, which every alphabet shares. */
  readonly alphabet?: Alphabet;
  /** For a digit of the telegraph code: the character that its group stands for. */
  readonly character?: string;
}
