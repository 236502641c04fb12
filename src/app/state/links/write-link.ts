import type { Draft, MessageSettings } from '../messages/message.js';
import { LENGTH_PART } from './links.js';

// A link to a shorter message is too short for an app to cut, and stays tidy without its length.
const LENGTH_GIVEN_FROM = 40;

/** The fragment that opens a draft as it is now. */
export function writeLink({ kind, content, alphabet: readAs }: Draft, settings: MessageSettings): URLSearchParams {
  const { wpm, farnsworth, wordSpacing, pitch, alphabet, plainLetters } = settings;
  const parts = new URLSearchParams();
  if (new URLSearchParams({ content }).toString().length >= LENGTH_GIVEN_FROM)
    parts.set(LENGTH_PART, String(content.length));
  parts.set(kind, content);
  parts.set('wpm', String(wpm));
  if (farnsworth !== null && farnsworth < wpm) parts.set('farnsworth', String(farnsworth));
  if (wordSpacing > 1) parts.set('word-spacing', String(wordSpacing));
  parts.set('pitch', String(pitch));
  parts.set('alphabet', alphabet === 'auto' && readAs && readAs !== 'international' ? readAs : alphabet);
  if (plainLetters) parts.set('plain', '1');
  return parts;
}
