import { findChange } from '../../../morse/text/text-change.js';

/** Where an offset in the wrapped text lies in the plain one. */
export function toPlain(wrapped: string, plain: string, offset: number): number {
  return walk(wrapped, plain, offset, Infinity)[1];
}

export function toWrapped(wrapped: string, plain: string, offset: number): number {
  return walk(wrapped, plain, Infinity, offset)[0];
}

/** What an edit that made `typed` of the wrapped text makes of the plain one. It began at `from` and ended at `caret`. */
export function toPlainEdit(
  wrapped: string,
  plain: string,
  typed: string,
  from: number,
  caret: number,
  inputType: string,
): [content: string, caret: number] {
  const change = findChange(wrapped, typed, Math.min(from, caret), typed.length - caret);
  const added = typed.slice(change.start, change.newEnd);
  let [start, end] = [change.start, change.oldEnd].map((index) => toPlain(wrapped, plain, index));
  // Deleting a line end that is not the user's is meant for the character beyond it.
  if (start === end && added === '' && typed !== wrapped) {
    if (inputType === 'deleteContentForward') end++;
    else start--;
  }
  return [plain.slice(0, start) + added + plain.slice(end), start + added.length];
}

function walk(wrapped: string, plain: string, wrappedEnd: number, plainEnd: number): [number, number] {
  let [inWrapped, inPlain] = [0, 0];
  if (wrapped.length === plain.length) return [plainEnd, wrappedEnd];
  while (inWrapped < Math.min(wrappedEnd, wrapped.length) && inPlain < plainEnd) {
    const isAdded = wrapped[inWrapped++] === '\n' && plain[inPlain] !== '\n' && plain[inPlain] !== ' ';
    if (!isAdded) inPlain++;
  }
  return [inWrapped, inPlain];
}
