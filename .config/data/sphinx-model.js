import { readFileSync } from 'node:fs';

const HEADER = 'Trie Language Model';
const LEVELS = 1 << 16;
const LOG_BASE = Math.log(1.0001);

/** The chance of each word, and of each word after another, in a binary trigram model of CMU Sphinx. */
export function readSphinxModel(path) {
  const bytes = readFileSync(path);
  if (bytes.toString('latin1', 0, HEADER.length) !== HEADER || bytes[HEADER.length] !== 3) {
    throw new Error(`${path} is not a Sphinx trigram model`);
  }
  const [wordCount, , tripleCount] = [0, 1, 2].map((order) => bytes.readUInt32LE(HEADER.length + 1 + 4 * order));
  // After the counts and a flag come three tables of levels, the words' records, and the pairs, packed to the bit.
  const levelsAt = HEADER.length + 17;
  const wordsAt = levelsAt + 3 * 4 * LEVELS;
  const pairsAt = wordsAt + 12 * (wordCount + 1);
  const wordBits = Math.ceil(Math.log2(wordCount + 1));
  const pairBits = wordBits + 32 + Math.ceil(Math.log2(tripleCount + 1));
  const chanceAt = (offset) => Math.exp(bytes.readFloatLE(offset) * LOG_BASE);
  const bitsAt = (bit, count) => (bytes.readUInt32LE(pairsAt + Math.floor(bit / 8)) >>> (bit % 8)) & (2 ** count - 1);

  const names = bytes
    .toString('utf8', bytes.length - 2_000_000)
    .split('\0')
    .slice(-wordCount - 1, -1);
  const words = names.map((word, index) => ({ word, chance: chanceAt(wordsAt + 12 * index) }));
  function* pairs() {
    for (let second = 0; second < wordCount; second++) {
      const [from, to] = [second, second + 1].map((index) => bytes.readUInt32LE(wordsAt + 12 * index + 8));
      for (let pair = from; pair < to; pair++) {
        const chance = chanceAt(levelsAt + 4 * bitsAt(pair * pairBits + wordBits + 16, 16));
        yield { first: words[bitsAt(pair * pairBits, wordBits)], second: words[second], chance };
      }
    }
  }
  return { words, pairs };
}
