/** One text became another: what lay from `start` to `oldEnd` was replaced by what lies from `start` to `newEnd`. */
export interface TextChange {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

// Comparing slices is many times faster than comparing characters.
const STRIDES = [1024, 1];

/** The smallest change that explains it, keeping at most so many characters at either end. */
export function findChange(before: string, after: string, mostHead = Infinity, mostTail = Infinity): TextChange {
  const shorter = Math.min(before.length, after.length);
  const head = countAlike(Math.min(shorter, mostHead), (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = countAlike(
    Math.min(shorter - head, mostTail),
    (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
  );
  return { start: head, oldEnd: before.length - tail, newEnd: after.length - tail };
}

function countAlike(most: number, isAlike: (from: number, to: number) => boolean): number {
  let count = 0;
  for (const stride of STRIDES) while (count + stride <= most && isAlike(count, count + stride)) count += stride;
  return count;
}
