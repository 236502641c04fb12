import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { HAN, hasBooks } from '../../../morse/alphabets/telegraph/chinese.js';
import { Store } from '../store.js';
import type { Draft } from './message.js';
import type * as MorseReading from './morse-reading.js';

export const morseReader = new Store<Pick<typeof MorseReading, 'decodeDraft' | 'conventionsAfterEdit'> | undefined>(
  undefined,
);

/** Loads what a draft needs to be translated in an alphabet. Undefined if all of that is here. */
export function loadPartsFor({ kind, content }: Draft, alphabet: string): Promise<unknown> | undefined {
  const lacksBooks = !hasBooks() && (kind === 'text' ? HAN.test(content) : findAlphabet(alphabet).telegraph);
  const loads = [
    kind === 'morse' && !morseReader.value && import('./morse-reading.js'),
    lacksBooks && import('../../../morse/alphabets/telegraph/books.js'),
  ].filter((load) => load instanceof Promise);
  return loads.length > 0 ? Promise.all(loads) : undefined;
}
