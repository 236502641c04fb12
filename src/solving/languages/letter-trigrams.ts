/** A character trigram model, trained on a word list. It gives the probability of a letter after the two before it. */
export class LetterTrigramModel {
  readonly #letterIds = new Map<string, number>();
  readonly #size: number;
  readonly #costs: Float32Array;

  /** A larger `smoothing` gives less weight to the counts, which suits a short word list. */
  constructor(
    words: readonly string[],
    private readonly smoothing = 2,
  ) {
    // ID 0 stands for the start or end of a word.
    for (const letter of new Set(words.join(''))) this.#letterIds.set(letter, this.#letterIds.size + 1);
    const size = (this.#size = this.#letterIds.size + 1);
    // These are the unigram, bigram and trigram counts. A trigram's index has three digits in base `size`, so its
    // remainder by a table's length is the index of its last letters in that table.
    const counts = [1, 2, 3].map((length) => new Float32Array(size ** length));
    for (const word of words) {
      this.#forEachTrigram(word, (trigram) => counts.forEach((table) => table[trigram % table.length]++));
    }
    const uniform = new Float32Array(size).fill(1 / size);
    const probabilities = counts.reduce((lowerOrder, table) => this.#interpolate(table, lowerOrder), uniform);
    this.#costs = probabilities.map((probability) => -Math.log2(probability));
  }

  has(letter: string): boolean {
    return this.#letterIds.has(letter);
  }

  /** The cost of a word in bits, including the cost of ending there. */
  costOf(word: string): number {
    let total = 0;
    this.#forEachTrigram(word, (trigram) => (total += this.#costs[trigram]));
    return total;
  }

  #forEachTrigram(word: string, visit: (trigram: number) => unknown): void {
    const size = this.#size;
    for (let index = 0, trigram = 0; index <= word.length; index++) {
      visit((trigram = (trigram % (size * size)) * size + (this.#letterIds.get(word[index]) ?? 0)));
    }
  }

  /**
   * Witten–Bell interpolation: P = (count + w × lower-order P) / (total + w). The weight w grows with the number of
   * different letters that have followed the context, since such a context is likely to be followed by yet another.
   */
  #interpolate(counts: Float32Array, lowerOrder: Float32Array): Float32Array<ArrayBuffer> {
    const probabilities = new Float32Array(counts.length);
    for (let row = 0; row < counts.length; row += this.#size) {
      let [total, lowerOrderWeight] = [0, 1];
      for (let at = row; at < row + this.#size; at++) {
        total += counts[at];
        if (counts[at] > 0) lowerOrderWeight += this.smoothing;
      }
      for (let at = row; at < row + this.#size; at++) {
        probabilities[at] =
          (counts[at] + lowerOrderWeight * lowerOrder[at % lowerOrder.length]) / (total + lowerOrderWeight);
      }
    }
    return probabilities;
  }
}
