import pairList from '../data/english-pairs.txt?raw';
import wordList from '../data/english-words.txt?raw';
import { LetterTrigramModel } from './letter-trigrams.js';

/** A word's index in the dictionary. */
export type WordId = number;
export const UNLISTED: WordId = -1;

// Puzzles use some words and phrases far more often than ordinary speech does, so these get lower costs, in bits. `^`
// is the start of a message and `$` is its end.
const PUZZLE_WORDS: Readonly<Record<number, string>> = {
  9: 'SOS HELLO',
  11: 'MORSE CODE HELP SECRET MESSAGE NORTH SOUTH EAST WEST FIND LOOK UNDER HIDDEN PASSWORD KEY TEST',
  13: 'CACHE GEOCACHE TREASURE CLUE PUZZLE FLAG BEHIND CONGRATULATIONS COORDINATES DEGREES ZERO MIDNIGHT NOON DAWN CQ',
};
const PUZZLE_BIGRAMS = ['^ 6 SOS 6.5 HELLO', 'SOS 1 $ 3 SOS', 'HELLO 2 WORLD', 'MORSE 1 CODE'];
// The letter model is trained on this many of the most common words.
const LETTER_MODEL_WORDS = 8000;
const ALPHABET_SIZE = 26;

/** An English word bigram model with back-off to unigrams, and a trie (prefix tree) of its words. Costs are in bits. */
export class Dictionary {
  readonly words: string[] = ['^'];
  readonly start: WordId = 0;
  readonly end: WordId;
  readonly letters: LetterTrigramModel;
  readonly #ids = new Map<string, WordId>([['^', 0]]);
  readonly #unigramCosts: number[] = [Infinity];
  readonly #bigramCosts = new Map<number, number>();
  /** For each word, the cost that is added to the unigram cost of a next word that has no bigram with it. */
  readonly #backoffCosts: Float32Array;
  /** The trie is stored as two arrays: the child for each node and letter, and the word that ends at each node. */
  readonly #trieChildren: Int32Array;
  readonly #trieWords: Int32Array;

  constructor() {
    const puzzleWords = Object.entries(PUZZLE_WORDS).map((entry) => entry.join(' '));
    for (const [word, cost] of [wordList, ...puzzleWords].flatMap(readCosts)) {
      const id = this.#ids.get(word) ?? this.words.push(word) - 1;
      this.#ids.set(word, id);
      this.#unigramCosts[id] = Math.min(cost, this.#unigramCosts[id] ?? Infinity);
    }
    this.end = this.idOf('$');
    this.#backoffCosts = new Float32Array(this.words.length);
    for (const line of pairList.trim().split('\n')) this.#addBigrams(line, true);
    for (const line of PUZZLE_BIGRAMS) this.#addBigrams(line, false);
    const realWords = this.words.filter((word) => /\w/.test(word));
    this.letters = new LetterTrigramModel(realWords.slice(0, LETTER_MODEL_WORDS));
    const maxNodes = 3 * realWords.length;
    this.#trieChildren = new Int32Array(maxNodes * ALPHABET_SIZE);
    this.#trieWords = new Int32Array(maxNodes).fill(UNLISTED);
    let nodes = 1;
    for (const word of realWords) {
      let node = 0;
      for (const letter of word)
        node = this.#trieChildren[node * ALPHABET_SIZE + letter.charCodeAt(0) - 65] ||= nodes++;
      this.#trieWords[node] = this.idOf(word);
    }
  }

  idOf(word: string): WordId {
    return this.#ids.get(word) ?? UNLISTED;
  }

  /** The cost of `word` when it follows `previous`. */
  bigramCost(previous: WordId, word: WordId): number {
    if (previous === UNLISTED) return this.#unigramCosts[word];
    return (
      this.#bigramCosts.get(previous * this.words.length + word) ??
      this.#unigramCosts[word] + this.#backoffCosts[previous]
    );
  }

  /** The trie node that a letter from A to Z leads to, or 0 if no word continues that way. The root is also 0. */
  childOf(node: number, letter: string): number {
    return this.#trieChildren[node * ALPHABET_SIZE + letter.charCodeAt(0) - 65];
  }

  wordAt(node: number): WordId {
    return this.#trieWords[node];
  }

  #addBigrams(line: string, setsBackoff: boolean): void {
    const first = this.idOf(line.slice(0, line.indexOf(' ')));
    let [bigramMass, unigramMass] = [0, 0];
    for (const [word, cost] of readCosts(line.slice(line.indexOf(' ')))) {
      this.#bigramCosts.set(first * this.words.length + this.idOf(word), cost);
      bigramMass += 2 ** -cost;
      unigramMass += 2 ** -this.#unigramCosts[this.idOf(word)];
    }
    // Katz's back-off weight spreads the probability that the bigrams leave over the remaining words: (1 − their bigram
    // mass) / (1 − their unigram mass). The floor guards against rounding in the stored costs.
    if (setsBackoff)
      this.#backoffCosts[first] = Math.log2(Math.max(0.05, 1 - unigramMass) / Math.max(0.05, 1 - bigramMass));
  }
}

/** Parses a list such as `7.5 ARE IT 8 THE`, in which each number is the cost of the words that follow it. */
function readCosts(list: string): [word: string, cost: number][] {
  const costs: [string, number][] = [];
  let cost = 0;
  for (const item of list.trim().split(/\s+/)) {
    if (item[0] >= '0' && item[0] <= '9') cost = Number(item);
    else costs.push([item, cost]);
  }
  return costs;
}

let dictionary: Dictionary | undefined;

/** Builds the dictionary on first use, because that is slow. */
export function getDictionary(): Dictionary {
  return (dictionary ??= new Dictionary());
}
