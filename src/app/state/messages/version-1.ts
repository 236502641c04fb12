import { createId } from '../../../device/storage/create-id.js';
import { isFields, LocalRecord } from '../../../device/storage/local-record.js';
import { message } from './editor.js';
import { isBlank, readDraft, readMessageSettings, type DatedMessage } from './message.js';
import { reportStorage } from '../storage-notices.js';
import { addToRecent } from './recent-changes.js';

// Format version 1 had one draft and a list of earlier ones, with no ids or times.

/** One entry of such a list. It is dated just before this visit, and `rank` keeps the list's order. */
export function readVersion1Draft(stored: unknown, rank: number): DatedMessage | undefined {
  const draft = isFields(stored) && readDraft(stored.draft);
  if (!draft) return undefined;
  return {
    id: createId(),
    draft,
    settings: readMessageSettings(stored.settings),
    changedAt: Math.floor(performance.timeOrigin) - 1000 - rank,
  };
}

/** Moves the drafts in localStorage to Recent, and opens the one that was in the editor. */
export async function migrateDrafts(): Promise<void> {
  const draftRecord = new LocalRecord('draft', { version: 1, read: readDraft }, reportStorage);
  const listRecord = new LocalRecord(
    'earlier-drafts',
    { version: 1, read: ({ drafts }): unknown[] | undefined => (Array.isArray(drafts) ? drafts : undefined) },
    reportStorage,
  );
  const draft = draftRecord.read();
  const entries = listRecord.read() ?? [];
  const current = readVersion1Draft({ draft }, 0);
  const earlier = entries.flatMap((entry, index) => readVersion1Draft(entry, index + 1) ?? []);
  if (earlier.length < entries.length) listRecord.setAside();

  // Storage may have no room for both forms at once.
  draftRecord.remove();
  listRecord.remove();
  const adding = addToRecent(current ? [current, ...earlier] : earlier);
  // A link that was opened at this visit stays in front.
  if (current && isBlank(message.value)) message.replace({ ...current, settings: message.value.settings });
  message.save();
  const { unstored, refused } = await adding;
  // Whatever found no lasting place stays in the old form, and the next start tries again.
  const left = [...unstored, ...refused];
  if (draft && left.some((each) => each.draft === current?.draft)) draftRecord.write(draft);
  const drafts = left.filter((each) => each.draft !== current?.draft);
  if (drafts.length > 0) listRecord.write({ drafts: drafts.map(({ draft, settings }) => ({ draft, settings })) });
}
