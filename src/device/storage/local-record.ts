export type Fields = Readonly<Record<string, unknown>>;

export const FORMAT_VERSION = 1;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A small versioned record in localStorage, which can be read before first paint. It never throws. */
export class LocalRecord {
  readonly #key: string;

  constructor(name: string) {
    this.#key = `sidetone.${name}`;
  }

  /** No fields if there is no record, or none that this release can read. Callers check each field. */
  read(): Fields {
    try {
      const stored = localStorage.getItem(this.#key);
      if (stored === null) return {};
      const record = parse(stored);
      if (isFields(record) && record.version === FORMAT_VERSION && isFields(record.data)) return record.data;
      // The next write replaces the record, so what could not be read is kept beside it.
      localStorage.setItem(`${this.#key}.unreadable`, stored);
    } catch {
      // Blocked storage reads as empty; the first write reports it.
    }
    return {};
  }

  /** False if storage is full or blocked. */
  write(data: object): boolean {
    try {
      localStorage.setItem(this.#key, JSON.stringify({ version: FORMAT_VERSION, data }));
      return true;
    } catch {
      return false;
    }
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
