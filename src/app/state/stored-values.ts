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

  /** Takes the valid values of a stored group. With none, it resets. */
  restore(stored: Fields = {}): void {
    this.change(readFields(this.format, stored));
  }
}
