/** Counts characters, so an emoji, which takes two code units, counts once. */
export function isLongerThan(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let characters = 0;
  for (let index = 0; index < text.length && characters <= limit; characters++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return characters > limit;
}

/** No encoding spends more than four bytes on a character or on its byte-order mark. */
export function mostBytesFor(characterLimit: number): number {
  return 4 * characterLimit + 4;
}
