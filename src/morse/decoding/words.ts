import type { Alphabet } from '../alphabets/alphabet.js';
import { GROUP_LENGTH, HAN } from '../alphabets/telegraph/chinese.js';

const GROUPS = new RegExp(`^(?:\\d{${GROUP_LENGTH}})+$`);
const GROUP = new RegExp(`\\d{${GROUP_LENGTH}}`, 'g');
const SPACE_BY_HAN = new RegExp(`(?<=${HAN.source}) (?![A-Z\\d])|(?<![A-Z\\d]) (?=${HAN.source})`, 'gu');

/** The characters of a word of telegraph code, or undefined if it is not one, or a group has no character. */
export function charactersOf(word: string, { telegraph }: Alphabet): string[] | undefined {
  if (!telegraph || !GROUPS.test(word)) return undefined;
  const characters = (word.match(GROUP) ?? []).map(telegraph.characterOf);
  return characters.every((character) => character !== undefined) ? characters : undefined;
}

/** Chinese is written without spaces. */
export function joinWords(words: readonly string[], { telegraph }: Alphabet): string {
  const text = words.filter(Boolean).join(' ');
  return telegraph ? text.replace(SPACE_BY_HAN, '') : text;
}
