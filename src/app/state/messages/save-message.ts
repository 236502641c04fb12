import { reasonOf } from '../../wording/phrases.js';
import { showSheet } from '../navigation/sheet-request.js';
import { message } from './editor.js';
import { readMessageSettings, type Message } from './message.js';
import { notify } from '../notices.js';
import { isRecentStored } from './recent.js';
import { ownSettings } from '../settings/own-settings.js';
import { addSaved } from './saved-messages.js';

/** Saves a message as it sounds now. */
export async function saveMessage(saved: Message): Promise<string> {
  try {
    const isNew = await addSaved({
      ...saved,
      settings: readMessageSettings({ ...ownSettings.value, ...saved.settings }),
    });
    return isNew ? 'Saved.' : 'Already saved.';
  } catch (cause) {
    message.save();
    throw new Error(
      `${reasonOf(cause)} ${isRecentStored() ? 'It stays in Recent.' : 'To keep it, export a backup from Messages.'}`,
      { cause },
    );
  }
}

/** Saves a message, and tells the user where to find it. */
export async function saveAndReport(saved: Message): Promise<void> {
  notify(await saveMessage(saved), { label: 'Show all', run: () => showSheet('messages') });
}

export function saveOpenMessage(): Promise<void> {
  return saveAndReport(message.value);
}
