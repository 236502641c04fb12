import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';

/** Each holds records with an `id`. */
const TABLES = ['messages', 'rounds'] as const;
export type Table = (typeof TABLES)[number];
export type Transaction = IDBPTransaction<unknown, Table[], 'readwrite'>;

const NAME = 'sidetone';
const FORMAT_VERSION = 1;
const otherTabs = typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(NAME);
const changes = new EventTarget();
otherTabs?.addEventListener('message', () => changes.dispatchEvent(new Event('change')));

/** Calls back after each write, in this tab or another. */
export function watchDatabase(onChange: () => void, signal: AbortSignal): void {
  changes.addEventListener('change', onChange, { signal });
}

export function readTable(table: Table): Promise<unknown[]> {
  return withDatabase('Your stored data could not be read', (database) => database.getAll(table));
}

/** Makes all of a change or none of it. Records are written one by one, so two tabs never overwrite each other. */
export async function writeTables<T>(change: (transaction: Transaction) => Promise<T>): Promise<T> {
  const result = await withDatabase('That could not be stored', async (database) => {
    const transaction = database.transaction([...TABLES], 'readwrite');
    // A full disk shows only when the transaction commits.
    const [changed] = await Promise.all([change(transaction).catch(rollBack(transaction)), transaction.done]);
    return changed;
  });
  changes.dispatchEvent(new Event('change'));
  otherTabs?.postMessage('change');
  return result;
}

/** Safari clears a site that has not been visited for a week, unless it is granted this. */
export function askToPersist(): void {
  void navigator.storage?.persist?.().catch(() => undefined);
}

function rollBack(transaction: Transaction): (error: unknown) => never {
  return (error) => {
    try {
      transaction.abort();
    } catch {
      // A failed request has aborted it already.
    }
    throw error;
  };
}

/** A connection for each use: none is left to block another tab's upgrade, or to go stale in the background. */
async function withDatabase<T>(failure: string, use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  let database: IDBPDatabase | undefined;
  try {
    database = await openDB(NAME, FORMAT_VERSION, {
      upgrade: (created) => TABLES.forEach((table) => created.createObjectStore(table, { keyPath: 'id' })),
    });
    return await use(database);
  } catch (cause) {
    const name = cause instanceof Error ? cause.name : '';
    const reason =
      name === 'QuotaExceededError'
        ? 'storage is full'
        : name === 'VersionError'
          ? 'data is from a newer Sidetone'
          : 'storage is blocked or damaged';
    throw new Error(`${failure}: this browser’s ${reason}.`, { cause });
  } finally {
    database?.close();
  }
}
