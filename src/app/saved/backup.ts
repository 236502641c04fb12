import { writeTables } from '../../device/storage/database.js';
import { isFields, type Fields } from '../../device/storage/local-record.js';
import { decodeBytes } from '../../opening/encodings.js';
import { HEAD_BYTES, isUtf8, markedEncoding } from '../../opening/unicode-forms.js';
import type { Round } from '../../practice/round.js';
import { practiceSettings } from '../practise/practice-settings.js';
import { listRounds, readRound } from '../practise/stored-rounds.js';
import { draft } from '../state/draft.js';
import {
  currentDraft,
  earlierDrafts,
  readEarlierDrafts,
  setAside,
  type EarlierDraft,
} from '../state/earlier-drafts.js';
import { isSameDraft } from '../state/draft-format.js';
import { settings } from '../state/settings.js';
import { listMessages, readSavedMessage, type SavedMessage } from './saved-messages.js';

const FORMAT = 'sidetone-backup';
const FORMAT_VERSION = 1;
const MOST_BYTES = 200e6;

/** All that a user has stored. */
interface Backup {
  readonly settings: Fields;
  /** The one in the editor, then the earlier ones. */
  readonly drafts: readonly EarlierDraft[];
  readonly messages: readonly SavedMessage[];
  readonly practiceSettings: Fields;
  readonly rounds: readonly Round[];
}

export async function exportBackup(): Promise<File> {
  const backup: Backup = {
    settings: settings.value,
    drafts: [currentDraft(), ...earlierDrafts.value],
    messages: await listMessages(),
    practiceSettings: practiceSettings.value,
    rounds: await listRounds(),
  };
  const json = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...backup }, undefined, 1);
  return new File([json], `${FORMAT}-${new Date().toISOString().slice(0, 10)}.json`, { type: 'application/json' });
}

/** Adds a backup to what is here, and returns how many messages were new. The file is checked whole first. */
export async function importBackup(file: File): Promise<number> {
  const backup = await readBackup(file);
  const added = await writeTables(async (transaction) => {
    const table = transaction.objectStore('messages');
    let count = 0;
    for (const message of backup.messages) {
      const present = readSavedMessage(await table.get(message.id));
      if (!present || present.changedAt < message.changedAt) await table.put(message);
      if (!present) count++;
    }
    const rounds = transaction.objectStore('rounds');
    for (const round of backup.rounds) {
      const present = readRound(await rounds.get(round.id));
      if (!present || present.finishedAt < round.finishedAt) await rounds.put(round);
    }
    return count;
  });
  settings.merge(backup.settings);
  practiceSettings.merge(backup.practiceSettings);
  if (draft.value.content === '' && backup.drafts.length > 0) draft.set(backup.drafts[0].draft);
  const others = backup.drafts.filter((one) => !isSameDraft(one.draft, draft.value));
  setAside(others.map((one) => ({ ...one, isCopy: false })));
  return added;
}

async function readBackup(file: File): Promise<Backup> {
  const refuse = (reason: string): never => {
    throw new Error(`“${file.name}” ${reason}. Nothing was changed.`);
  };
  if (file.size > MOST_BYTES) refuse('is too large to be a Sidetone backup');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = markedEncoding(bytes.subarray(0, HEAD_BYTES));
  const text = decodeBytes(bytes, marked ?? 'utf-8');
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) refuse('is a damaged or incomplete backup');
  }
  if (!isFields(stored) || stored.format !== FORMAT) return refuse('is not a Sidetone backup');
  if (Number(stored.version) > FORMAT_VERSION) refuse('is from a newer Sidetone: update the app first');
  // A replacement character that the bytes do not spell means that an editor saved it in a legacy encoding.
  if (text.includes('\ufffd') && !marked && !isUtf8(bytes)) refuse('is not saved as UTF-8');

  const listOf = <T>(name: string, read: (item: unknown) => T | undefined): T[] => {
    const items = stored[name];
    if (!Array.isArray(items)) return refuse(`is a damaged backup: its ${name} are missing`);
    return items.map(
      (item, index) => read(item) ?? refuse(`is a damaged backup: entry ${index + 1} of its ${name} cannot be read`),
    );
  };
  if (stored.version !== FORMAT_VERSION || !isFields(stored.settings) || !isFields(stored.practiceSettings))
    return refuse('is a damaged backup');
  return {
    settings: stored.settings,
    drafts: listOf('drafts', (item) => readEarlierDrafts([item]).at(0)),
    messages: listOf('messages', readSavedMessage),
    practiceSettings: stored.practiceSettings,
    rounds: listOf('rounds', readRound),
  };
}
