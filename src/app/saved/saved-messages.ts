import { askToPersist, createId, readTable, writeTables } from '../../device/storage/database.js';
import { isFields } from '../../device/storage/local-record.js';
import type { Draft } from '../state/draft-format.js';
import { readEarlierDrafts, type LinkSettings } from '../state/earlier-drafts.js';

export interface SavedMessage {
  readonly id: string;
  readonly name: string;
  readonly draft: Draft;
  readonly settings: LinkSettings;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly changedAt: number;
}

export function readSavedMessage(stored: unknown): SavedMessage | undefined {
  const content = readEarlierDrafts([stored]).at(0);
  if (!content || !isFields(stored)) return undefined;
  const { id, name, savedAt, changedAt } = stored;
  if (
    typeof id !== 'string' ||
    typeof name !== 'string' ||
    typeof savedAt !== 'number' ||
    typeof changedAt !== 'number'
  ) {
    return undefined;
  }
  return { id, name, draft: content.draft, settings: content.settings, savedAt, changedAt };
}

/** Newest first. */
export async function listMessages(): Promise<SavedMessage[]> {
  const messages = (await readTable('messages')).flatMap((stored) => readSavedMessage(stored) ?? []);
  return messages.sort((one, other) => other.savedAt - one.savedAt);
}

/** False if the same message with the same settings was there already. */
export async function saveMessage(name: string, draft: Draft, settings: LinkSettings): Promise<boolean> {
  const now = Date.now();
  const contentOf = (one?: Pick<SavedMessage, 'draft' | 'settings'>): string =>
    JSON.stringify([one?.draft.kind, one?.draft.content, one?.settings]);
  const isNew = await writeTables(async (transaction) => {
    const table = transaction.objectStore('messages');
    const contents = (await table.getAll()).map((stored) => contentOf(readSavedMessage(stored)));
    if (contents.includes(contentOf({ draft, settings }))) return false;
    await table.put({ id: createId(), name, draft, settings, savedAt: now, changedAt: now } satisfies SavedMessage);
    return true;
  });
  askToPersist();
  return isNew;
}

export async function restoreMessage(message: SavedMessage): Promise<void> {
  await writeTables((transaction) => transaction.objectStore('messages').put(message));
}

/** A message that another tab has just deleted comes back, since this user evidently wants it. */
export function renameMessage(message: SavedMessage, name: string): Promise<void> {
  return restoreMessage({ ...message, name, changedAt: Date.now() });
}

export function deleteMessage({ id }: SavedMessage): Promise<void> {
  return writeTables((transaction) => transaction.objectStore('messages').delete(id));
}
