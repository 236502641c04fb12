import { readBytes, type ByteSource } from '../../media/byte-source.js';

const WINDOW_BYTES = 1 << 18;

/** Serves many small reads that move through a file from a few large ones. */
export class ByteWindow {
  #start = 0;
  #bytes = new Uint8Array(0);

  /** Whatever lies from `size` on is treated as not there. */
  constructor(
    private readonly file: ByteSource,
    readonly size = file.size,
  ) {}

  /** Fewer than `length` where the file ends first. */
  async read(start: number, length: number): Promise<Uint8Array> {
    const end = Math.min(start + length, this.size);
    if (start >= end) return new Uint8Array(0);
    if (start < this.#start || end > this.#start + this.#bytes.length) {
      this.#bytes = await readBytes(this.file, start, Math.max(length, WINDOW_BYTES));
      this.#start = start;
    }
    return this.#bytes.subarray(start - this.#start, end - this.#start);
  }

  /** The first place from `start` on that holds these bytes, or else `size`. */
  async find(pattern: string, start: number): Promise<number> {
    const step = WINDOW_BYTES / 8;
    for (; start < this.size; start += step) {
      const bytes = await this.read(start, step + pattern.length - 1);
      for (let at = -1; (at = bytes.indexOf(pattern.charCodeAt(0), at + 1)) >= 0;)
        if (hasText(bytes, at, pattern)) return start + at;
    }
    return this.size;
  }
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) if (bytes[at + index] !== text.charCodeAt(index)) return false;
  return true;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
