/** How likely each letter is after the two before it, learnt from a list of words. */
export class LetterModel {
  readonly #numbers = new Map<string, number>();
  readonly #size: number;
  readonly #bits: Float32Array;

  /** A greater `smoothing` trusts the list less, which suits a short one. */
  constructor(
    words: readonly string[],
    private readonly smoothing = 2,
  ) {
    // Number 0 stands for either end of a word.
    for (const letter of new Set(words.join(''))) this.#numbers.set(letter, this.#numbers.size + 1);
    const size = (this.#size = this.#numbers.size + 1);
    const counts = [1, 2, 3].map((length) => new Float32Array(size ** length));
    for (const word of words) {
      this.#walk(word, (triple) => counts.forEach((table) => table[triple % table.length]++));
    }
    const uniform = new Float32Array(size).fill(1 / size);
    const chances = counts.reduce((shorter, table) => this.#smooth(table, shorter), uniform);
    this.#bits = chances.map((chance) => -Math.log2(chance));
  }

  has(letter: string): boolean {
    return this.#numbers.has(letter);
  }

  /** The word's end included. */
  bitsOf(word: string): number {
    let bits = 0;
    this.#walk(word, (triple) => (bits += this.#bits[triple]));
    return bits;
  }

  #walk(word: string, visit: (triple: number) => unknown): void {
    const size = this.#size;
    for (let index = 0, triple = 0; index <= word.length; index++) {
      visit((triple = (triple % (size * size)) * size + (this.#numbers.get(word[index]) ?? 0)));
    }
  }

  /** Witten and Bell's rule: the more kinds of letter have followed a context, the less its counts are trusted. */
  #smooth(counts: Float32Array, shorter: Float32Array): Float32Array<ArrayBuffer> {
    const chances = new Float32Array(counts.length);
    for (let row = 0; row < counts.length; row += this.#size) {
      let [total, doubt] = [0, 1];
      for (let at = row; at < row + this.#size; at++) {
        total += counts[at];
        if (counts[at] > 0) doubt += this.smoothing;
      }
      for (let at = row; at < row + this.#size; at++) {
        chances[at] = (counts[at] + doubt * shorter[at % shorter.length]) / (total + doubt);
      }
    }
    return chances;
  }
}
