/** Where an offset in the wrapped text lies in the plain one. */
export function toPlain(wrapped: string, plain: string, offset: number): number {
  return walk(wrapped, plain, offset, Infinity)[1];
}

export function toWrapped(wrapped: string, plain: string, offset: number): number {
  return walk(wrapped, plain, Infinity, offset)[0];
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
