import { GROUP_LENGTH, HAN } from '../../../morse/alphabets/telegraph/chinese.js';
import { decode } from '../../../morse/decoding/decode.js';
import type { EncodedMessage } from '../../../morse/model.js';
import type { SymbolPosition } from '../../../morse/text/positions.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import type { SymbolDetail } from '../../../signal/reading/symbol-log.js';

// Chinese puts no space between a number or a sign and the character after it.
const WORD_END = new RegExp(` |${HAN.source}`, 'gu');

interface Letter {
  readonly text: string;
  readonly isDoubtful: boolean;
}

export interface HeardWord {
  /** The space before it, if it has one. With that, the words add up to the message's text. */
  readonly before: string;
  readonly text: string;
  readonly letters: readonly Letter[];
  readonly time?: { readonly start: Seconds; readonly end: Seconds };
}

/** `details` has a place for each symbol, which is empty where nothing is known of it. */
export function wordsOf(
  message: EncodedMessage,
  details: readonly (SymbolDetail | undefined)[],
  alphabet: string,
): HeardWord[] {
  const { text, positions } = decode(message, { alphabet });
  let [symbol, at] = [0, 0];
  return message.encodedTerms.flatMap(({ symbols: { length } }) => {
    const first = (symbol += length) - length;
    const own = details.slice(first, symbol);
    const before = text[at] === ' ' ? ' ' : '';
    const letters = lettersAt(text, at + before.length, positions.slice(first, symbol), own);
    if (letters.length === 0) return [];
    const word = joined(letters);
    at += before.length + word.length;
    const [start, end] = [own[0]?.start, own[length - 1]?.end];
    return { before, text: word, letters, time: start === undefined || end === undefined ? undefined : { start, end } };
  });
}

/** What one term has become in the text. */
function lettersAt(
  text: string,
  at: number,
  positions: readonly SymbolPosition[],
  details: readonly (SymbolDetail | undefined)[],
): Letter[] {
  const letters = positions.map(({ letter }, index) => ({
    text: letter,
    isDoubtful: details[index]?.isDoubtful ?? false,
  }));
  const asOne = (shown: string, parts: readonly Letter[]): Letter => ({
    text: shown,
    isDoubtful: parts.some(({ isDoubtful }) => isDoubtful),
  });
  if (positions[0].character) {
    return Array.from({ length: letters.length / GROUP_LENGTH }, (_, group) => {
      const first = group * GROUP_LENGTH;
      return asOne(positions[first].character ?? '', letters.slice(first, first + GROUP_LENGTH));
    });
  }
  if (text.startsWith(joined(letters), at)) return letters;
  // A prosign that only switched the alphabet is not in the text, and some scripts join their letters into syllables.
  if (letters.every((letter) => /^<.+>$/.test(letter.text))) return [];
  WORD_END.lastIndex = at;
  return [asOne(text.slice(at, WORD_END.exec(text)?.index), letters)];
}

function joined(letters: readonly Letter[]): string {
  return letters.map(({ text }) => text).join('');
}
