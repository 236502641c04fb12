import { undoHistory } from './editor.js';
import { isAlike, isBlank, type DatedMessage } from './message.js';
import { createMessage, openMessages, type OpenMessage } from './open-message.js';
import { findRecent, listRecent, pastLimit, putRecent, removeRecent } from './recent.js';
import { sharesRowWith } from './same-row.js';
import { asSaved, putSaved } from './saved-messages.js';
import { createId } from '../../../device/storage/create-id.js';

/** Recent, up to date and without exact copies. */
export function distinctRecent(): DatedMessage[] {
  for (const open of openMessages) open.save();
  return listRecent().filter((one, index, all) => all.findIndex((other) => isAlike(one, other)) === index);
}

/** Recent as the user sees it, where the newest of the messages that look the same stands for them all. */
export function recentRows(): DatedMessage[] {
  return distinctRecent().filter((one, index, all) => all.findIndex(sharesRowWith(one)) === index);
}

/** Makes a test for the row that stands for an open message. */
export function isRowOf({ value }: OpenMessage): (row: DatedMessage) => boolean {
  // Only the stored message says what alphabet its Morse is being read in.
  return sharesRowWith(findRecent(value.id) ?? value);
}

/** Removes rows from Recent, and from wherever this tab could still show them. It returns what undoes that. */
export function forget(rows: readonly DatedMessage[]): () => void {
  const copies = listRecent().filter((one) => rows.some(sharesRowWith(one)));
  const ids = new Set(copies.map(({ id }) => id));
  const emptied = new Map<OpenMessage, DatedMessage>();
  for (const open of openMessages) {
    const shown = copies.find(({ id }) => id === open.value.id) ?? rows.find(isRowOf(open));
    if (!shown) continue;
    emptied.set(open, shown);
    open.discardFor(createMessage());
    open.save();
  }
  ids.forEach(removeRecent);
  undoHistory.forget(({ id }) => ids.has(id));
  return () => {
    copies.forEach(putRecent);
    for (const [open, shown] of emptied) if (isBlank(open.value)) open.replace(shown);
  };
}

export interface Addition {
  /** How many new messages are now in Recent or Saved. */
  readonly added: number;
  /** How many messages, new or not, went to Saved for lack of room in Recent. */
  readonly moved: number;
  /** New messages that are in Recent, but only until the page closes. */
  readonly unstored: readonly DatedMessage[];
  /** New messages for which there was no room anywhere. */
  readonly refused: readonly DatedMessage[];
}

/**
 * Adds messages from elsewhere to Recent. The user left none of them to be dropped, so whatever would pass the limit,
 * or finds no room, moves to Saved. If Saved fails too, Recent keeps what it had and takes the newest that fit.
 */
export async function addToRecent(messages: readonly DatedMessage[]): Promise<Addition> {
  const present = distinctRecent();
  const ids = new Set(listRecent().map(({ id }) => id));
  const added: DatedMessage[] = [];
  for (const message of messages) {
    if (isBlank(message) || [...present, ...added].some((other) => isAlike(message, other))) continue;
    added.push(ids.has(message.id) ? { ...message, id: createId() } : message);
  }
  const isOpen = (each: DatedMessage): number => Number([...openMessages].some(({ value }) => value.id === each.id));
  const byRank = (one: DatedMessage, other: DatedMessage): number =>
    isOpen(other) - isOpen(one) || other.changedAt - one.changedAt;
  const tooOld = pastLimit([...present, ...added].sort(byRank));
  const moving = [...tooOld, ...added.filter((message) => !tooOld.includes(message) && !putRecent(message))];
  try {
    if (moving.length > 0) await putSaved(moving.map(asSaved));
    for (const { id } of moving) removeRecent(id);
    return { added: added.length, moved: moving.length, unstored: [], refused: [] };
  } catch {
    return fitIntoRecent(added.sort(byRank));
  }
}

/** Recent must not be left over its limit, or the next new message would drop all the excess without a word. */
function fitIntoRecent(newestFirst: readonly DatedMessage[]): Addition {
  const ids = new Set(newestFirst.map(({ id }) => id));
  const others = listRecent().filter(({ id }) => !ids.has(id));
  const refused = pastLimit([...others, ...newestFirst]).filter(({ id }) => ids.has(id));
  for (const { id } of refused) removeRecent(id);
  const fitting = newestFirst.filter((message) => !refused.includes(message));
  return { added: fitting.length, moved: 0, unstored: fitting.filter((message) => !putRecent(message)), refused };
}
