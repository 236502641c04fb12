import { reasonOf } from '../base/wording.js';
import { showSheet } from '../shell/sheets.js';
import { message } from '../state/editor.js';
import { readMessageSettings, type Message } from '../state/message.js';
import { notify } from '../state/notices.js';
import { isRecentStored } from '../state/recent.js';
import { ownSettings } from '../state/settings.js';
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

export async function saveOpenMessage(): Promise<void> {
  notify(await saveMessage(message.value), { label: 'Show all', run: () => showSheet('messages') });
}
