import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { encode } from '../../morse/encoding/encode.js';
import { termsOf } from '../candidate.js';
import wordLists from '../data/other-words.txt?raw';
import { bitsOfNumber, bitsOfRank, bitsOfSign, type Language } from './language.js';
import { LetterModel } from './letter-model.js';

// Their words are written together, or take endings, so a term may hold several of those listed.
const JOINED = ['wabun', 'thai', 'korean'];
const BITS = { unlisted: 1, join: 1.5, end: 3 };
const LONGEST_PIECE = 14;
// In the middle of a term. A longer one would cost more time than it is worth.
const LONGEST_UNLISTED_PIECE = 4;
// Most words of a real sentence are not among the 2,000 that are listed.
const SMOOTHING = 8;

/** The languages of the other alphabets, by the alphabet's name. Each is learnt when it is first asked. */
export const OTHER_LANGUAGES: ReadonlyMap<string, Language> = new Map(
  wordLists
    .trim()
    .split('\n')
    .map((line) => {
      const name = line.slice(0, line.indexOf(' '));
      let language: Language | undefined;
      return [name, (terms, most) => (language ??= learn(name, line.slice(name.length)))(terms, most)];
    }),
);

function learn(alphabet: string, wordList: string): Language {
  const book = codeBookOf(findAlphabet(alphabet));
  // As they are read back, so without what the marks cannot tell.
  const words = termsOf(encode(wordList, { alphabet }).message).map((codes) =>
    codes.map((code) => book.get(code)).join(''),
  );
  const letters = new LetterModel(words, SMOOTHING);
  const listed = new Map(words.map((word, rank) => [word, bitsOfRank(rank)] as const).reverse());
  const bitsOfPiece = (piece: string): number => listed.get(piece) ?? BITS.unlisted + letters.bitsOf(piece);
  const bitsOfWord = JOINED.includes(alphabet) ? inPieces(listed, bitsOfPiece) : bitsOfPiece;

  return (terms, most) => {
    let [bits, hasWords] = [BITS.end, false];
    for (const codes of terms) {
      let [word, digits] = ['', 0];
      for (const code of codes) {
        const letter = book.get(code);
        if (letter !== undefined && letters.has(letter)) word += letter;
        else if (letter !== undefined && /\d/.test(letter)) digits++;
        else bits += bitsOfSign(letter, code);
      }
      bits += (word ? bitsOfWord(word) : 0) + (digits > 0 ? bitsOfNumber(digits) : 0);
      hasWords ||= word.length > 1;
      if (bits > most) return Infinity;
    }
    return hasWords ? bits : Infinity;
  };
}

/** The cheapest way to make a term of listed words, with a stretch of anything else at its start or end. */
function inPieces(
  listed: ReadonlyMap<string, number>,
  bitsOfPiece: (piece: string) => number,
): (term: string) => number {
  return (term) => {
    const upTo = [0];
    for (let end = 1; end <= term.length; end++) {
      upTo[end] = end <= LONGEST_PIECE || end === term.length ? bitsOfPiece(term.slice(0, end)) : Infinity;
      for (let start = Math.max(1, end - LONGEST_PIECE); start < end; start++) {
        const piece = term.slice(start, end);
        const bits =
          end === term.length || end - start <= LONGEST_UNLISTED_PIECE
            ? bitsOfPiece(piece)
            : (listed.get(piece) ?? Infinity);
        upTo[end] = Math.min(upTo[end], upTo[start] + BITS.join + bits);
      }
    }
    return upTo[term.length];
  };
}
