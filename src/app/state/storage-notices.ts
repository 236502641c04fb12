import type { Unreadable } from '../../device/storage/local-record.js';
import { mention } from './notices.js';

const PROBLEMS = {
  damaged: 'Some stored data was damaged, and could not be opened. A backup from Messages keeps it as it is.',
  newer: 'Some stored data is from a newer Sidetone, and is left untouched. Update the app to see it.',
  unwritable: 'This browser’s storage is full or blocked, so new text and settings will not be here next time.',
};

const told = new Set<keyof typeof PROBLEMS>();

/** Each problem is told once a visit, however many records it hits. */
export function reportStorage(problem: Unreadable | 'unwritable'): void {
  if (!told.has(problem)) mention({ text: PROBLEMS[problem], kind: 'problem' });
  told.add(problem);
}
