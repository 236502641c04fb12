import { notice } from './failure.js';

const MOST_NAMED = 10;
const LONGEST_NAME = 20;

/** Counts what could not be translated, and keeps the first few different ones to name. */
export class Problems {
  count = 0;
  readonly #distinct = new Set<string>();

  add(text: string): void {
    this.count++;
    if (this.#distinct.size <= MOST_NAMED) this.#distinct.add(text);
  }

  /** Names them, if there are any. With `--strict` that is a failure. */
  report(what: string, { strict }: { readonly strict?: boolean }): void {
    if (this.count === 0) return;
    // A character takes up to two code units.
    const shorten = (text: string): string => [...text.slice(0, 2 * LONGEST_NAME)].slice(0, LONGEST_NAME).join('');
    const named = [...this.#distinct].slice(0, MOST_NAMED).map(shorten).join(' ');
    const report = `${what} (${this.count.toLocaleString('en')}): ${named}${this.#distinct.size > MOST_NAMED ? ' …' : ''}`;
    if (strict) throw new Error(report);
    notice(report);
  }
}
