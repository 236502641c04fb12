import type { Mark } from '../../morse/model.js';

export type IambicMode = 'A' | 'B';

/**
 * An iambic keyer, which chooses the next mark from two paddles. It has no clock: call `next` whenever a mark could
 * start.
 */
export class IambicKeyer {
  readonly #held = new Set<Mark>();
  /** The dot and dash memory: the paddles that were pressed during the current mark, in order. */
  readonly #remembered = new Set<Mark>();
  #current: Mark | undefined;
  #wasSqueezed = false;

  constructor(private readonly mode: IambicMode) {}

  press(paddle: Mark): void {
    this.#held.add(paddle);
    this.#remembered.add(paddle);
    this.#wasSqueezed ||= this.#held.size === 2;
  }

  release(paddle: Mark): void {
    this.#held.delete(paddle);
    if (this.mode === 'A' && this.#wasSqueezed && this.#held.size === 0) this.#remembered.clear();
  }

  /** Releases both paddles and clears the memory, so that no further mark follows. */
  reset(): void {
    this.#held.clear();
    this.#remembered.clear();
  }

  /** Returns the next mark, or undefined when the keyer becomes idle. */
  next(): Mark | undefined {
    const wanted = [...this.#remembered, ...this.#held];
    const mark = wanted.find((paddle) => paddle !== this.#current) ?? wanted.at(0);
    this.#current = mark;
    this.#wasSqueezed = this.#held.size === 2;
    if (mark) this.#remembered.delete(mark);
    // Mode B remembers a squeeze, which is why it adds one mark after the release.
    if (mark && this.mode === 'B' && this.#wasSqueezed) this.#remembered.add(mark === '.' ? '-' : '.');
    return mark;
  }
}
