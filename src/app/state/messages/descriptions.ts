import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { preview, speedInWords } from '../../wording/phrases.js';
import type { Message, MessageSettings } from './message.js';
import { ownSettings } from '../settings/own-settings.js';
import { settingsAsRead } from './kept-alphabet.js';
import { decodeDraft } from './morse-reading.js';
import { alphabetToRead } from './translation.js';

const TITLE_LENGTH = 40;
// More than enough marks for a title.
const TITLE_MORSE_LENGTH = 600;

/** What a message says, which for Morse is its decoding. */
export function textOf(message: Message, mostMorse = Infinity): string {
  const { draft } = message;
  if (draft.kind === 'text') return draft.content;
  const alphabet = alphabetToRead(draft, settingsAsRead(message).alphabet ?? ownSettings.value.alphabet);
  return decodeDraft({ ...draft, content: draft.content.slice(0, mostMorse) }, alphabet).text || draft.content;
}

export function titleOf(message: Message): string {
  return preview(textOf(message, TITLE_MORSE_LENGTH), TITLE_LENGTH);
}

/** Those of a message's settings that are not the user's own, in words. */
export function describeSettings(lent: Partial<MessageSettings>): string[] {
  const own = ownSettings.value;
  const { wpm, farnsworth, wordSpacing, pitch, alphabet, plainLetters } = { ...own, ...lent };
  return [
    (wpm !== own.wpm || farnsworth !== own.farnsworth) && speedInWords(wpm, farnsworth),
    wordSpacing !== own.wordSpacing && (wordSpacing > 1 ? `word gaps × ${wordSpacing}` : 'usual word gaps'),
    pitch !== own.pitch && `${pitch} Hz`,
    alphabet !== own.alphabet && (alphabet === 'auto' ? 'automatic alphabet' : findAlphabet(alphabet).label),
    plainLetters !== own.plainLetters && (plainLetters ? 'plain letters' : 'accented letters'),
  ].filter((words) => words !== false);
}

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

export function describeTime(time: number): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return (date.toDateString() === new Date().toDateString() ? TIME : DAY).format(date);
}
