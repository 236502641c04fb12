import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { HAN, hasBooks } from '../../../morse/alphabets/telegraph/chinese.js';
import type { Draft } from './message.js';

/** Loads the Chinese telegraph code books, which are large, if a draft needs them. Undefined if there is nothing to load. */
export function loadBooksFor({ kind, content }: Draft, alphabet: string): Promise<unknown> | undefined {
  const needsBooks = !hasBooks() && (kind === 'text' ? HAN.test(content) : findAlphabet(alphabet).telegraph);
  return needsBooks ? import('../../../morse/alphabets/telegraph/books.js') : undefined;
}
