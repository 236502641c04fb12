export type Fields = Readonly<Record<string, unknown>>;
export type Unreadable = 'damaged' | 'newer';

export interface RecordFormat<T> {
  readonly version: number;
  /** Undefined if the data is not whole. */
  read(data: Fields): T | undefined;
}

const PREFIX = 'sidetone.';
const SET_ASIDE = '.unreadable';

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The names of the records in localStorage that start in a given way. */
export function recordNames(start: string): string[] {
  return storedKeys()
    .filter((key) => key.startsWith(PREFIX + start) && !key.endsWith(SET_ASIDE))
    .map((key) => key.slice(PREFIX.length));
}

/** The records that could not be read, as they were found. */
export function setAsideRecords(): Record<string, string | null> {
  const keys = storedKeys().filter((key) => key.startsWith(PREFIX) && key.endsWith(SET_ASIDE));
  return Object.fromEntries(keys.map((key) => [key, localStorage.getItem(key)]));
}

/** Calls back when another tab has changed a record. */
export function watchRecords(onChange: (name: string) => void, signal?: AbortSignal): void {
  window.addEventListener('storage', ({ key }) => key?.startsWith(PREFIX) && onChange(key.slice(PREFIX.length)), {
    signal,
  });
}

/** A small versioned record that can be read before first paint. In sessionStorage it is one tab's. It never throws. */
export class LocalRecord<T> {
  readonly #key: string;
  #isNewer = false;

  constructor(
    name: string,
    private readonly format: RecordFormat<T>,
    private readonly onUnreadable: (reason: Unreadable) => void,
    private readonly area: 'localStorage' | 'sessionStorage' = 'localStorage',
  ) {
    this.#key = PREFIX + name;
  }

  /** Undefined if there is no record, or none that this release can read. */
  read(): T | undefined {
    const stored = this.#use((storage) => storage.getItem(this.#key));
    this.#isNewer = false;
    if (typeof stored !== 'string') return undefined;
    const { version, data } = parse(stored);
    const value = version === this.format.version && isFields(data) ? this.format.read(data) : undefined;
    if (value !== undefined) return value;
    this.#isNewer = typeof version === 'number' && version > this.format.version;
    if (this.#isNewer) this.onUnreadable('newer');
    else this.setAside();
    return undefined;
  }

  /** Moves a damaged record out of the way of the next write, and reports it. */
  setAside(): void {
    this.#use((storage) => {
      storage.setItem(this.#key + SET_ASIDE, storage.getItem(this.#key) ?? '');
      storage.removeItem(this.#key);
    });
    this.onUnreadable('damaged');
  }

  /** False if storage is full or blocked. A newer release's record is left as it is. */
  write(data: object): boolean {
    if (this.#isNewer) return true;
    const stored = JSON.stringify({ version: this.format.version, data });
    return this.#use((storage) => (storage.setItem(this.#key, stored), true)) ?? false;
  }

  remove(): void {
    if (!this.#isNewer) this.#use((storage) => storage.removeItem(this.#key));
  }

  #use<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(globalThis[this.area]);
    } catch {
      // Blocked storage reads as empty, and the first write reports it.
      return undefined;
    }
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

function parse(json: string): Fields {
  try {
    const parsed: unknown = JSON.parse(json);
    return isFields(parsed) ? parsed : {};
  } catch {
    return {};
  }
}
