import type { LocalRecord } from '../../device/storage/local-record.js';
import { warn } from './notices.js';

const failing = new Set<LocalRecord>();

/** Writes a record, and says so once when writes begin to fail. */
export function keep(record: LocalRecord, data: object): boolean {
  if (record.write(data)) {
    failing.delete(record);
    return true;
  }
  if (failing.size === 0) {
    warn('This browser’s storage is full or blocked, so your text and settings will not be here next time.');
  }
  failing.add(record);
  return false;
}
