import type { EncodedMessage } from './model.js';
import { MorseTransformation, type MorseValues } from './transformation.js';

export const PLAIN_NOTATION: MorseValues<string> = {
  dot: '.',
  dash: '-',
  markSeparator: '',
  symbolSeparator: ' ',
  termSeparator: ' / ',
};

/** The message as dots and dashes: `... --- ...`. Any of the five strings can be replaced. */
export function createMorseCodeText(message: EncodedMessage, notation: Partial<MorseValues<string>> = {}): string {
  return new MorseTransformation({ ...PLAIN_NOTATION, ...notation }).combine(message, (parts, separator) =>
    parts.join(separator),
  );
}
