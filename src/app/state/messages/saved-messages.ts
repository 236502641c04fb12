import { createId } from '../../../device/storage/create-id.js';
import { askToPersist, readTable, writeTables } from '../../../device/storage/database.js';
import { isFields } from '../../../device/storage/local-record.js';
import { isAlike, readMessage, type DatedMessage, type Message } from './message.js';
import { reportStorage } from '../storage-notices.js';
import { titleOf } from './descriptions.js';

export interface SavedMessage extends DatedMessage {
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
}

export function readSavedMessage(stored: unknown): SavedMessage | undefined {
  const message = readMessage(stored);
  if (!message || !isFields(stored)) return undefined;
  const { name, savedAt } = stored;
  return typeof name === 'string' && typeof savedAt === 'number' ? { ...message, name, savedAt } : undefined;
}

export function asSaved(message: DatedMessage): SavedMessage {
  return { ...message, name: titleOf(message), savedAt: message.changedAt };
}

/** Newest first. */
export async function listSaved(): Promise<SavedMessage[]> {
  const stored = await readTable('messages');
  const messages = stored.flatMap((each) => readSavedMessage(each) ?? []);
  if (messages.length < stored.length) reportStorage('damaged');
  return messages.sort((one, other) => other.savedAt - one.savedAt);
}

/** False if the same message with the same settings was there already. */
export async function addSaved({ draft, settings }: Message): Promise<boolean> {
  const saved = asSaved({ id: createId(), draft, settings, changedAt: Date.now() });
  const isNew = await writeTables(async (transaction) => {
    const table = transaction.objectStore('messages');
    const present = (await table.getAll()).flatMap((stored) => readMessage(stored) ?? []);
    if (present.some((other) => isAlike(other, saved))) return false;
    await table.put(saved);
    return true;
  });
  askToPersist();
  return isNew;
}

export async function putSaved(messages: readonly SavedMessage[]): Promise<void> {
  await writeTables((transaction) =>
    Promise.all(messages.map((each) => transaction.objectStore('messages').put(each))),
  );
}

/** A message that another tab has just deleted comes back, since this user evidently wants it. */
export function renameSaved(message: SavedMessage, name: string): Promise<void> {
  return putSaved([{ ...message, name, changedAt: Date.now() }]);
}

export function deleteSaved({ id }: SavedMessage): Promise<void> {
  return writeTables((transaction) => transaction.objectStore('messages').delete(id));
}
