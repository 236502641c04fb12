import type { Draft, MessageSettings } from '../messages/message.js';

/** The fragment that opens a draft as it is now. */
export function writeLink({ kind, content, alphabet: readAs }: Draft, settings: MessageSettings): URLSearchParams {
  const { wpm, farnsworth, wordSpacing, pitch, alphabet, plainLetters } = settings;
  const parts = new URLSearchParams({ [kind]: content, wpm: String(wpm) });
  if (farnsworth !== null && farnsworth < wpm) parts.set('farnsworth', String(farnsworth));
  if (wordSpacing > 1) parts.set('word-spacing', String(wordSpacing));
  parts.set('pitch', String(pitch));
  parts.set('alphabet', alphabet === 'auto' && readAs && readAs !== 'international' ? readAs : alphabet);
  if (plainLetters) parts.set('plain', '1');
  return parts;
}
