import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { encode } from '../../morse/encoding/encode.js';
import { termsOf } from '../candidate.js';
import wordLists from '../data/other-words.txt?raw';
import { numberCost, zipfCost, signCost, type LanguageModel } from './language-model.js';
import { LetterTrigramModel } from './letter-trigrams.js';

// These languages join words together or add endings, so one term may contain several listed words.
const COMPOUNDING_ALPHABETS = ['wabun', 'thai', 'korean'];
const BITS = { unlisted: 1, join: 1.5, end: 3 };
const MAX_PIECE_LENGTH = 14;
// The most letters in an unlisted piece in the middle of a term. Longer ones take more time than they are worth.
const MAX_INNER_UNLISTED_LENGTH = 4;
// The smoothing is heavy because most words of a real sentence are not among the 2,000 that are listed.
const SMOOTHING = 8;

/** A word unigram model for each non-Latin alphabet, by the alphabet's name. Each is trained on first use. */
export const OTHER_LANGUAGE_MODELS: ReadonlyMap<string, LanguageModel> = new Map(
  wordLists
    .trim()
    .split('\n')
    .map((line) => {
      const name = line.slice(0, line.indexOf(' '));
      let language: LanguageModel | undefined;
      return [name, (terms, maxCost) => (language ??= trainModel(name, line.slice(name.length)))(terms, maxCost)];
    }),
);

function trainModel(alphabet: string, wordList: string): LanguageModel {
  const book = codeBookOf(findAlphabet(alphabet));
  // Encoding and decoding the words removes the distinctions that Morse cannot carry, such as case.
  const words = termsOf(encode(wordList, { alphabet }).message).map((codes) =>
    codes.map((code) => book.get(code)).join(''),
  );
  const letters = new LetterTrigramModel(words, SMOOTHING);
  // If two words have become the same, reversing the list lets the more frequent one's cost win.
  const listed = new Map(words.map((word, rank) => [word, zipfCost(rank)] as const).reverse());
  const pieceCost = (piece: string): number => listed.get(piece) ?? BITS.unlisted + letters.costOf(piece);
  const wordCost = COMPOUNDING_ALPHABETS.includes(alphabet) ? compoundCost(listed, pieceCost) : pieceCost;

  return (terms, maxCost) => {
    let [cost, hasWords] = [BITS.end, false];
    for (const codes of terms) {
      let [word, digits] = ['', 0];
      for (const code of codes) {
        const letter = book.get(code);
        if (letter !== undefined && letters.has(letter)) word += letter;
        else if (letter !== undefined && /\d/.test(letter)) digits++;
        else cost += signCost(letter, code);
      }
      cost += (word ? wordCost(word) : 0) + (digits > 0 ? numberCost(digits) : 0);
      hasWords ||= word.length > 1;
      if (cost > maxCost) return Infinity;
    }
    return hasWords ? cost : Infinity;
  };
}

/**
 * Word segmentation by dynamic programming: the cost of the cheapest way to cut a term into pieces. An unlisted piece
 * may be long only at the start or the end of the term.
 */
function compoundCost(
  listed: ReadonlyMap<string, number>,
  pieceCost: (piece: string) => number,
): (term: string) => number {
  return (term) => {
    const prefixCosts = [0];
    for (let end = 1; end <= term.length; end++) {
      prefixCosts[end] = end <= MAX_PIECE_LENGTH || end === term.length ? pieceCost(term.slice(0, end)) : Infinity;
      for (let start = Math.max(1, end - MAX_PIECE_LENGTH); start < end; start++) {
        const piece = term.slice(start, end);
        const cost =
          end === term.length || end - start <= MAX_INNER_UNLISTED_LENGTH
            ? pieceCost(piece)
            : (listed.get(piece) ?? Infinity);
        prefixCosts[end] = Math.min(prefixCosts[end], prefixCosts[start] + BITS.join + cost);
      }
    }
    return prefixCosts[term.length];
  };
}
