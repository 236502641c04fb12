/** Keeps the latest values of a stream, indexed by their position in it. Values before its start are zero. */
export class SlidingWindow {
  readonly #values: Float32Array;
  #filled: number;
  #added = 0;

  /** The buffer has spare room, so that old values only have to be moved occasionally. */
  constructor(private readonly kept: number) {
    this.#values = new Float32Array(Math.ceil(1.25 * kept));
    this.#filled = kept;
  }

  add(values: Float32Array): void {
    if (this.#filled + values.length > this.#values.length) {
      this.#values.copyWithin(0, this.#filled - this.kept, this.#filled);
      this.#filled = this.kept;
    }
    this.#values.set(values, this.#filled);
    this.#filled += values.length;
    this.#added += values.length;
  }

  /** Returns a view of the buffer, which is valid only until the next `add`. */
  between(start: number, end: number): Float32Array {
    const offset = this.#filled - this.#added;
    return this.#values.subarray(start + offset, end + offset);
  }
}
