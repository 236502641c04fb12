const PARTS_PER_CHUNK = 4096;

/** Joins millions of short strings. With `+=` or one array, each would take far more memory than its characters. */
export class TextBuilder {
  length = 0;
  #chunks = '';
  #parts: string[] = [];

  add(part: string): void {
    this.length += part.length;
    if (this.#parts.push(part) < PARTS_PER_CHUNK) return;
    this.#chunks += this.#parts.join('');
    this.#parts = [];
  }

  /** Returns the text, and starts again. */
  take(): string {
    const text = this.#chunks + this.#parts.join('');
    this.#chunks = '';
    this.#parts = [];
    this.length = 0;
    return text;
  }
}
