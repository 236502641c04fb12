import { LocalRecord, recordNames, type RecordFormat } from '../../../device/storage/local-record.js';
import { isAlike, isTooLong, readMessage, type DatedMessage } from './message.js';
import { reportStorage } from '../storage-notices.js';

// Recent: every message that is open or was left, one record each, so that tabs cannot overwrite each other.

/** The characters fit the smallest localStorage, Safari's 5 MB, at two bytes each. */
export const RECENT_LIMIT = { messages: 200, characters: 2_000_000 };
export const RECENT_PREFIX = 'message.';
export const MESSAGE_FORMAT: RecordFormat<DatedMessage> = { version: 2, read: readMessage };

/** Those that storage refused. They last for this visit, and go into a backup. */
const unstored = new Map<string, DatedMessage>();

export function findRecent(id: string): DatedMessage | undefined {
  return unstored.get(id) ?? recordOf(id).read();
}

/** Newest first. */
export function listRecent(): DatedMessage[] {
  const ids = new Set([
    ...recordNames(RECENT_PREFIX).map((name) => name.slice(RECENT_PREFIX.length)),
    ...unstored.keys(),
  ]);
  return [...ids].flatMap((id) => findRecent(id) ?? []).sort((one, other) => other.changedAt - one.changedAt);
}

/** False if it would not outlive the visit. */
export function putRecent(message: DatedMessage): boolean {
  unstored.delete(message.id);
  if (recordOf(message.id).write(message)) return true;
  unstored.set(message.id, message);
  reportStorage('unwritable');
  return false;
}

export function isRecentStored(): boolean {
  return unstored.size === 0;
}

export function removeRecent(id: string): void {
  unstored.delete(id);
  recordOf(id).remove();
}

/** The oldest messages, which do not fit beside the newer. */
export function pastLimit(newestFirst: readonly DatedMessage[]): DatedMessage[] {
  // Morse that was opened from a file can be longer than all the rest together, so it is the first to give way.
  const isHuge = ({ draft }: DatedMessage): boolean => isTooLong(draft.content);
  const byPriority = [...newestFirst.filter((message) => !isHuge(message)), ...newestFirst.filter(isHuge)];
  let characters = 0;
  const unfitting = new Set(
    byPriority.filter(({ draft }) => (characters += draft.content.length) > RECENT_LIMIT.characters),
  );
  return newestFirst.filter(
    (message, index) => index > 0 && (index >= RECENT_LIMIT.messages || unfitting.has(message)),
  );
}

/** Drops the copies of a message that was just left, and whatever lies past the limit. */
export function tidyRecent(left: DatedMessage): void {
  const all = listRecent();
  const copies = all.filter((other) => other.id !== left.id && isAlike(other, left));
  for (const { id } of [...copies, ...pastLimit(all.filter((other) => !copies.includes(other)))]) removeRecent(id);
}

function recordOf(id: string): LocalRecord<DatedMessage> {
  return new LocalRecord(RECENT_PREFIX + id, MESSAGE_FORMAT, reportStorage);
}
