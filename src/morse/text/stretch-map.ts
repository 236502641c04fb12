/** A stretch of a text that has a value. */
export interface Stretch<T> {
  readonly length: number;
  readonly value: T;
}

/**
 * Stretches of one text, found by where they start. A text may have millions, so those of equal length and value share
 * one entry, and each takes only four bytes. A `Map` would take twenty times as much.
 */
export class StretchMap<T> {
  /** For each place in the text, the number of its entry, counted from 1. */
  #numberAt: Uint32Array | undefined;
  readonly #entries: Stretch<T>[] = [];
  readonly #numbers = new Map<T, Map<number, number>>();

  constructor(private readonly textLength: number) {}

  get isEmpty(): boolean {
    return this.#numberAt === undefined;
  }

  /** Replaces any stretch with the same start. */
  set(start: number, length: number, value: T): void {
    const byLength = this.#numbers.get(value) ?? new Map<number, number>();
    let number = byLength.get(length);
    if (number === undefined) {
      number = this.#entries.push({ length, value });
      this.#numbers.set(value, byLength.set(length, number));
    }
    (this.#numberAt ??= new Uint32Array(this.textLength))[start] = number;
  }

  get(start: number): Stretch<T> | undefined {
    const number = this.#numberAt?.[start];
    return number ? this.#entries[number - 1] : undefined;
  }
}
