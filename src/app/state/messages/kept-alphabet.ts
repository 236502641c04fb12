import { ownSettings } from '../settings/own-settings.js';
import type { DatedMessage, Message } from './message.js';

/** The settings under which a stored message reads as it did, whatever alphabet the user has chosen since. */
export function settingsAsRead({ draft, settings, readIn }: Message & Partial<DatedMessage>): Message['settings'] {
  const alphabet = readIn ?? draft.alphabet;
  return alphabet && alphabet !== ownSettings.value.alphabet ? { alphabet, ...settings } : settings;
}
