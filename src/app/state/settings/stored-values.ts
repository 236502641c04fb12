import { LocalRecord, watchRecords, type Fields } from '../../../device/storage/local-record.js';
import { Store } from '../store.js';
import { readFields, type Field, type ValuesOf } from './fields.js';
import { reportStorage } from '../storage-notices.js';

/** A group of settings that outlives a reload, and is the same in every tab. */
export class StoredValues<Format extends Record<string, Field<unknown>>> extends Store<ValuesOf<Format>> {
  /** Whether the latest change was made here, and not in another tab or by a backup. */
  isByHand = true;
  /** False if storage refused the latest change, which then lasts only until the page closes. */
  isStored = true;
  readonly #record: LocalRecord<Fields>;

  constructor(
    name: string,
    private readonly format: Format,
  ) {
    const record = new LocalRecord(name, { version: 1, read: (data) => data }, reportStorage);
    const stored = record.read() ?? {};
    super(readFields(format, stored));
    this.#record = record;
    if (Object.entries(this.value).some(([field, value]) => field in stored && stored[field] !== value)) {
      record.setAside();
      this.change(this.value);
    }
    watchRecords((changed) => {
      if (changed !== name) return;
      this.isByHand = false;
      this.set(readFields(format, { ...this.value, ...record.read() }));
    });
  }

  /** Writes only what changed, so that another tab's changes stay. */
  change(changes: Partial<ValuesOf<Format>>, isByHand = true): void {
    this.isByHand = isByHand;
    this.set({ ...this.value, ...changes });
    this.isStored = this.#record.write({ ...this.#record.read(), ...changes });
    if (!this.isStored) reportStorage('unwritable');
  }

  reset(): void {
    this.change(readFields(this.format, {}));
  }

  /** Takes values from a backup, except where the user has made a choice here. */
  merge(stored: Fields): void {
    const chosen = Object.entries(this.value).filter(([name, value]) => value !== this.format[name].fallback);
    this.change(readFields(this.format, { ...stored, ...Object.fromEntries(chosen) }), false);
  }
}
