import { openDB, type IDBPTransaction } from 'idb';
import { unlessBlocked } from './unless-blocked.js';

/** Each holds records with an `id`. */
const TABLES = ['messages', 'rounds'] as const;
export type Table = (typeof TABLES)[number];
export type Transaction = IDBPTransaction<unknown, Table[], 'readwrite'>;

type FailureCode = 'full' | 'newer' | 'busy' | 'unusable';

export class DatabaseError extends Error {
  constructor(
    readonly code: FailureCode,
    message: string,
    options: ErrorOptions,
  ) {
    super(message, options);
  }
}

const CODES: Partial<Record<string, FailureCode>> = {
  QuotaExceededError: 'full',
  VersionError: 'newer',
  TimeoutError: 'busy',
};
const REASONS: Record<FailureCode, string> = {
  full: 'storage is full.',
  newer: 'data is from a newer Sidetone.',
  busy: 'storage is not responding. Close any other Sidetone tabs, and try again.',
  unusable: 'storage is blocked or damaged.',
};

const NAME = 'sidetone';
const FORMAT_VERSION = 1;
const otherTabs = typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(NAME);
const changes = new EventTarget();
otherTabs?.addEventListener('message', () => changes.dispatchEvent(new Event('change')));

/** Calls back after each write, in this tab or another, and when a database that was blocked answers again. */
export function watchDatabase(onChange: () => void, signal: AbortSignal): void {
  changes.addEventListener('change', onChange, { signal });
}

export function readTable(table: Table): Promise<unknown[]> {
  return withTransaction('Your stored data could not be read', [table], 'readonly', (transaction) =>
    transaction.objectStore(table).getAll(),
  );
}

/** Makes all of a change or none of it. Records are written one by one, so two tabs never overwrite each other. */
export async function writeTables<T>(change: (transaction: Transaction) => Promise<T>): Promise<T> {
  const result = await withTransaction('That could not be stored', [...TABLES], 'readwrite', async (transaction) => {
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

async function withTransaction<Mode extends IDBTransactionMode, T>(
  failure: string,
  tables: Table[],
  mode: Mode,
  use: (transaction: IDBPTransaction<unknown, Table[], Mode>) => Promise<T>,
): Promise<T> {
  try {
    return await use(await unlessBlocked(begin(tables, mode), () => changes.dispatchEvent(new Event('change'))));
  } catch (cause) {
    const code = (cause instanceof Error && CODES[cause.name]) || 'unusable';
    throw new DatabaseError(code, `${failure}: this browser’s ${REASONS[code]}`, { cause });
  }
}

/**
 * Resolves when the transaction has its turn. Each has a connection of its own, so none is left to block another tab's
 * upgrade, or to go stale in the background.
 */
async function begin<Mode extends IDBTransactionMode>(
  tables: Table[],
  mode: Mode,
): Promise<IDBPTransaction<unknown, Table[], Mode>> {
  const database = await openDB(NAME, FORMAT_VERSION, {
    upgrade: (created) => TABLES.forEach((table) => created.createObjectStore(table, { keyPath: 'id' })),
  });
  try {
    const transaction = database.transaction(tables, mode);
    // A failure also rejects the request that caused it, and is reported from there.
    transaction.done.catch(() => undefined);
    // The first request is answered only when the transactions before this one have ended.
    await transaction.objectStore(tables[0]).getKey('');
    return transaction;
  } finally {
    // This takes effect once the transaction has ended.
    database.close();
  }
}
