import pairList from '../data/english-pairs.txt?raw';
import wordList from '../data/english-words.txt?raw';
import { LetterModel } from './letter-model.js';

/** A word's number in the dictionary. */
export type WordId = number;
export const UNLISTED: WordId = -1;

// Riddles are not ordinary speech. These are the most that their favourite words and openings cost, in bits.
const FAVOURITES: Readonly<Record<number, string>> = {
  9: 'SOS HELLO',
  11: 'MORSE CODE HELP SECRET MESSAGE NORTH SOUTH EAST WEST FIND LOOK UNDER HIDDEN PASSWORD KEY TEST',
  13: 'CACHE GEOCACHE TREASURE CLUE PUZZLE FLAG BEHIND CONGRATULATIONS COORDINATES DEGREES ZERO MIDNIGHT NOON DAWN CQ',
};
const FAVOURITE_PAIRS = ['^ 6 SOS 6.5 HELLO', 'SOS 1 $ 3 SOS', 'HELLO 2 WORLD', 'MORSE 1 CODE'];
const WORDS_TO_LEARN_LETTERS = 8000;
const LETTERS = 26;

/** English words with their costs in bits, alone and after one another. */
export class Dictionary {
  readonly words: string[] = ['^'];
  readonly start: WordId = 0;
  readonly end: WordId;
  readonly letters: LetterModel;
  readonly #ids = new Map<string, WordId>([['^', 0]]);
  readonly #bits: number[] = [Infinity];
  readonly #pairBits = new Map<number, number>();
  /** What a word that is not listed after another costs, on top of its own. */
  readonly #surprises: Float32Array;
  /** A tree of spellings: the node after each node and letter, and the word that ends at each. */
  readonly #branches: Int32Array;
  readonly #leaves: Int32Array;

  constructor() {
    const favourites = Object.entries(FAVOURITES).map((entry) => entry.join(' '));
    for (const [word, bits] of [wordList, ...favourites].flatMap(readCosts)) {
      const id = this.#ids.get(word) ?? this.words.push(word) - 1;
      this.#ids.set(word, id);
      this.#bits[id] = Math.min(bits, this.#bits[id] ?? Infinity);
    }
    this.end = this.idOf('$');
    this.#surprises = new Float32Array(this.words.length);
    for (const line of pairList.trim().split('\n')) this.#addPairs(line, true);
    for (const line of FAVOURITE_PAIRS) this.#addPairs(line, false);
    const spelt = this.words.filter((word) => /\w/.test(word));
    this.letters = new LetterModel(spelt.slice(0, WORDS_TO_LEARN_LETTERS));
    const mostNodes = 3 * spelt.length;
    this.#branches = new Int32Array(mostNodes * LETTERS);
    this.#leaves = new Int32Array(mostNodes).fill(UNLISTED);
    let nodes = 1;
    for (const word of spelt) {
      let node = 0;
      for (const letter of word) node = this.#branches[node * LETTERS + letter.charCodeAt(0) - 65] ||= nodes++;
      this.#leaves[node] = this.idOf(word);
    }
  }

  idOf(word: string): WordId {
    return this.#ids.get(word) ?? UNLISTED;
  }

  bitsAfter(previous: WordId, word: WordId): number {
    if (previous === UNLISTED) return this.#bits[word];
    return this.#pairBits.get(previous * this.words.length + word) ?? this.#bits[word] + this.#surprises[previous];
  }

  /** The node of the tree after a letter from A to Z, or 0 if no word goes on so. The root is 0 too. */
  follow(node: number, letter: string): number {
    return this.#branches[node * LETTERS + letter.charCodeAt(0) - 65];
  }

  wordAt(node: number): WordId {
    return this.#leaves[node];
  }

  #addPairs(line: string, isWhole: boolean): void {
    const first = this.idOf(line.slice(0, line.indexOf(' ')));
    let [listed, alone] = [0, 0];
    for (const [word, bits] of readCosts(line.slice(line.indexOf(' ')))) {
      this.#pairBits.set(first * this.words.length + this.idOf(word), bits);
      listed += 2 ** -bits;
      alone += 2 ** -this.#bits[this.idOf(word)];
    }
    if (isWhole) this.#surprises[first] = Math.log2(Math.max(0.05, 1 - alone) / Math.max(0.05, 1 - listed));
  }
}

/** In a list, a number gives the cost of the words after it. */
function readCosts(list: string): [word: string, bits: number][] {
  const costs: [string, number][] = [];
  let bits = 0;
  for (const item of list.trim().split(/\s+/)) {
    if (item[0] >= '0' && item[0] <= '9') bits = Number(item);
    else costs.push([item, bits]);
  }
  return costs;
}

let dictionary: Dictionary | undefined;

export function openDictionary(): Dictionary {
  return (dictionary ??= new Dictionary());
}
