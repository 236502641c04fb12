/** The latest values of a stream, by their place in it. Those before its start are zero. */
export class SlidingWindow {
  readonly #values: Float32Array;
  #filled: number;
  #added = 0;

  /** The spare room lets the values be moved down only now and then. */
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

  /** A view, which the next `add` may spoil. */
  between(start: number, end: number): Float32Array {
    const offset = this.#filled - this.#added;
    return this.#values.subarray(start + offset, end + offset);
  }
}
