import { sentLettersOf } from './letters.js';

const PHRASE_LETTERS = 8;
const WORD_PIECE = /.{1,20}/gu;

/** Splits a text into phrases that are short enough to remember. A very long word is split too. */
export function splitIntoPhrases(text: string): string[] {
  const phrases: string[] = [];
  let letters = Infinity;
  for (const word of text.split(/\s+/).flatMap((long) => long.match(WORD_PIECE) ?? [])) {
    const count = sentLettersOf(word).length;
    if (count === 0) continue;
    if (letters + count > PHRASE_LETTERS) {
      phrases.push(word);
      letters = count;
    } else {
      phrases[phrases.length - 1] += ` ${word}`;
      letters += count;
    }
  }
  return phrases;
}
