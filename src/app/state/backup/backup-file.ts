import { isFields, type Fields } from '../../../device/storage/local-record.js';
import { decodeBytes } from '../../../opening/encodings.js';
import { HEAD_BYTES, isUtf8, markedEncoding } from '../../../opening/unicode-forms.js';
import type { Round } from '../../../practice/round.js';
import { readRound } from '../practice/stored-rounds.js';
import { readMessage, type DatedMessage } from '../messages/message.js';
import { readSavedMessage, type SavedMessage } from '../messages/saved-messages.js';
import { readVersion1Draft } from '../messages/version-1.js';
import { readBytes } from '../../../signal/media/byte-source.js';

const FORMAT = 'sidetone-backup';
const FORMAT_VERSION = 2;
const MOST_BYTES = 200e6;
const SIGNATURE = new RegExp(`^\\s*\\{[^]*"format"\\s*:\\s*"${FORMAT}"`);

/** All that a user has stored. */
export interface Backup {
  readonly settings: Fields;
  /** Newest first. */
  readonly recent: readonly DatedMessage[];
  readonly messages: readonly SavedMessage[];
  readonly practiceSettings: Fields;
  readonly rounds: readonly Round[];
  /** Damaged records as they were found, for a person to read. An import passes over them. */
  readonly unreadable?: Fields;
  /** The database could not be read, so `messages` or `rounds` lacks what it held. */
  readonly isIncomplete?: boolean;
}

export function writeBackup(backup: Backup): File {
  const json = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...backup }, undefined, 1);
  const name = `${FORMAT}-${new Date().toISOString().slice(0, 10)}${backup.isIncomplete ? '-incomplete' : ''}.json`;
  return new File([json], name, { type: 'application/json' });
}

/** Whether a file starts as a backup does, whole or not. */
export async function isBackup(file: File): Promise<boolean> {
  const head = await readBytes(file, 0, HEAD_BYTES);
  return SIGNATURE.test(decodeBytes(head, markedEncoding(head) ?? 'utf-8'));
}

/** Checks the whole file, and throws with the reason if any of it is wrong. */
export async function readBackup(file: File): Promise<Backup> {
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

  const listOf = <T>(name: string, read: (item: unknown, index: number) => T | undefined): T[] => {
    const items = stored[name];
    if (!Array.isArray(items)) return refuse(`is a damaged backup: its list “${name}” is missing`);
    return items.map(
      (item, index) =>
        read(item, index) ?? refuse(`is a damaged backup: entry ${index + 1} of its list “${name}” cannot be read`),
    );
  };
  if (
    ![1, FORMAT_VERSION].includes(Number(stored.version)) ||
    !isFields(stored.settings) ||
    !isFields(stored.practiceSettings)
  )
    return refuse('is a damaged backup');
  return {
    settings: stored.settings,
    recent: stored.version === 1 ? listOf('drafts', readVersion1Draft) : listOf('recent', readMessage),
    messages: listOf('messages', readSavedMessage),
    practiceSettings: stored.practiceSettings,
    rounds: listOf('rounds', readRound),
    isIncomplete: stored.isIncomplete === true,
  };
}
