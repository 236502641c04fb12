import { undoHistory } from './editor.js';
import { isAlike, isBlank, type DatedMessage } from './message.js';
import { createMessage, openMessages, type OpenMessage } from './open-message.js';
import { listRecent, pastLimit, putRecent, removeRecent } from './recent.js';
import { asSaved, putSaved } from './saved-messages.js';
import { createId } from '../../../device/storage/create-id.js';

/** Recent as the user sees it: up to date, and without copies. */
export function distinctRecent(): DatedMessage[] {
  for (const open of openMessages) open.save();
  return listRecent().filter((one, index, all) => all.findIndex((other) => isAlike(one, other)) === index);
}

/** Removes messages from Recent, and from wherever this tab could still show them. It returns what undoes that. */
export function forget(messages: readonly DatedMessage[]): () => void {
  const copies = listRecent().filter((one) => messages.some((other) => isAlike(one, other)));
  const ids = new Set(copies.map(({ id }) => id));
  const emptied = new Map<OpenMessage, DatedMessage>();
  for (const open of openMessages) {
    const shown = messages.find((other) => isAlike(open.value, other));
    if (!shown) continue;
    emptied.set(open, shown);
    open.discardFor(createMessage());
    open.save();
  }
  ids.forEach(removeRecent);
  undoHistory.forget(({ id }) => ids.has(id));
  return () => {
    messages.forEach(putRecent);
    for (const [open, shown] of emptied) if (isBlank(open.value)) open.replace(shown);
  };
}

/**
 * Adds messages from elsewhere to Recent. The user left none of them to be dropped, so whatever would pass the limit,
 * or finds no room, moves to Saved. It returns how many were new, and how many moved.
 */
export async function addToRecent(messages: readonly DatedMessage[]): Promise<{ added: number; moved: number }> {
  const present = distinctRecent();
  const ids = new Set(listRecent().map(({ id }) => id));
  const added: DatedMessage[] = [];
  for (const message of messages) {
    if (isBlank(message) || [...present, ...added].some((other) => isAlike(message, other))) continue;
    added.push(ids.has(message.id) ? { ...message, id: createId() } : message);
  }
  const isOpen = (each: DatedMessage): number => Number([...openMessages].some(({ value }) => value.id === each.id));
  const tooOld = pastLimit(
    [...present, ...added].sort((one, other) => isOpen(other) - isOpen(one) || other.changedAt - one.changedAt),
  );
  const moving = [...tooOld, ...added.filter((message) => !tooOld.includes(message) && !putRecent(message))];
  if (moving.length === 0) return { added: added.length, moved: 0 };
  try {
    await putSaved(moving.map(asSaved));
    for (const { id } of moving) removeRecent(id);
    return { added: added.length, moved: moving.length };
  } catch {
    // Without Saved, Recent holds them for as long as it can.
    moving.forEach(putRecent);
    return { added: added.length, moved: 0 };
  }
}
