import { LocalRecord, type Fields } from '../../device/storage/local-record.js';
import { Store } from '../base/store.js';
import { keep } from './keeping.js';
import { readFields, type Field, type ValuesOf } from './settings-format.js';

/** A group of settings that outlives a reload. */
export class StoredValues<Format extends Record<string, Field<unknown>>> extends Store<ValuesOf<Format>> {
  readonly #record: LocalRecord;

  constructor(
    name: string,
    private readonly format: Format,
  ) {
    const record = new LocalRecord(name);
    super(readFields(format, record.read()));
    this.#record = record;
  }

  /** Writes only what changed, so that another tab's changes stay. */
  change(changes: Partial<ValuesOf<Format>>): void {
    this.set({ ...this.value, ...changes });
    keep(this.#record, { ...this.#record.read(), ...changes });
  }

  reset(): void {
    this.change(readFields(this.format, {}));
  }

  /** Takes values from a backup, except where the user has made a choice here. */
  merge(stored: Fields): void {
    const chosen = Object.entries(this.value).filter(([name, value]) => value !== this.format[name].fallback);
    this.change(readFields(this.format, { ...stored, ...Object.fromEntries(chosen) }));
  }
}
