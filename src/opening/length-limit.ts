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

// A Chinese character has the longest Morse: four digits and their gaps take 26 characters.
const MORSE_PER_CHARACTER = 30;
const LONGEST_MORSE = 10_000_000;

/** Morse may be longer than text, so that the Morse of any text within the limit can be opened again. */
export function morseLimitFor(characterLimit: number): number {
  return Math.max(characterLimit, Math.min(MORSE_PER_CHARACTER * characterLimit, LONGEST_MORSE));
}
