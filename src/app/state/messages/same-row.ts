import { ownSettings } from '../settings/own-settings.js';
import { settingsAsRead } from './kept-alphabet.js';
import { isAlike, type Message } from './message.js';
import { alphabetToRead } from './translation.js';

/**
 * Makes a test for the messages that share a row of Recent with this one, because they read and sound the same under
 * the user's present settings. They are still stored apart, since they may differ once those settings change.
 */
export function sharesRowWith(message: Message): (other: Message) => boolean {
  const resolved = resolve(message);
  return (other) => other.draft.content.trim() === resolved.draft.content && isAlike(resolve(other), resolved);
}

function resolve(message: Message): Message {
  const { id, draft } = message;
  const settings = { ...ownSettings.value, ...settingsAsRead(message) };
  const alphabet = draft.kind === 'morse' ? alphabetToRead(draft, settings.alphabet) : settings.alphabet;
  return { id, draft: { ...draft, content: draft.content.trim(), alphabet }, settings: { ...settings, alphabet } };
}
