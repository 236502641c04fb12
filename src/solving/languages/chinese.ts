import type { Alphabet } from '../../morse/alphabets/alphabet.js';
import international from '../../morse/alphabets/tables/international.js';
import '../../morse/alphabets/telegraph/books.js';
import { HAN, mainland } from '../../morse/alphabets/telegraph/chinese.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { charactersOf } from '../../morse/decoding/words.js';
import type { Terms } from '../candidate.js';
import byFrequency from '../data/han-characters.txt?raw';
import { numberCost, zipfCost, signCost, type LanguageModel } from './language-model.js';

// The mainland's and Taiwan's code books agree on most codes. The cost `otherBook` breaks that tie for the mainland's.
const BITS = { rareCharacter: 19, otherScript: 12, latinLetter: 7, end: 2, otherBook: 4 };
// Chinese web tools also write CJK punctuation, kana and Hangul as code points.
const OTHER_SCRIPTS = /[、。《-』ぁ-ー가-힣！（），：；？“”]/;
// No Morse code is longer than this, so a longer group must be a code point.
const MAX_CODE_MARKS = 9;

let ranks: Map<string, number> | undefined;

function characterCost(character: string): number {
  const rank = (ranks ??= new Map([...byFrequency].map((each, index) => [each, index]))).get(character);
  return rank === undefined ? BITS.rareCharacter : zipfCost(rank) - 0.5;
}

/** A character unigram model for the Chinese telegraph code, in which four digits stand for one character. */
export function telegraphCodeModel(alphabet: Alphabet): LanguageModel {
  const book = codeBookOf(international);
  return (terms) => {
    let [cost, characterCount] = [BITS.end + (alphabet === mainland ? 0 : BITS.otherBook), 0];
    for (const codes of terms) {
      const word = codes.map((code) => book.get(code) ?? '#').join('');
      const characters = charactersOf(word, alphabet);
      if (!characters) {
        cost += nonChineseWordCost(word, codes);
        continue;
      }
      // The frequency list has simplified characters. A traditional character usually has the same code as its
      // simplified form, so it can use that form's rank.
      const simplified = charactersOf(word, mainland) ?? characters;
      for (const [index, character] of characters.entries()) {
        cost += Math.min(characterCost(character), characterCost(simplified[index]));
      }
      characterCount += characters.length;
    }
    return characterCount > 0 ? cost : Infinity;
  };
}

/**
 * The cost of a number or punctuation among the characters. Four digits that match no character are charged as four
 * rare signs, because they suggest that the message is not telegraph code.
 */
function nonChineseWordCost(word: string, codes: readonly string[]): number {
  const book = codeBookOf(international);
  const digitCount = /^\d{4}$/.test(word) ? 0 : word.replace(/\D/g, '').length;
  const signs = digitCount === 0 ? codes : codes.filter((code) => !/[\d()]/.test(book.get(code) ?? ''));
  const digitsCost = digitCount === 0 ? 0 : numberCost(digitCount);
  return signs.reduce((sum, code) => sum + signCost(book.get(code), code), digitsCost);
}

/**
 * Reads the notation of Chinese web tools. A character is its UTF-16 value in binary, with a dot for 0, and Latin
 * letters have their usual codes. Returns undefined if the terms do not fit that notation.
 */
export function readCodePoints(terms: Terms): { text: string; cost: number } | undefined {
  let [text, cost] = ['', BITS.end];
  for (const code of terms.flat()) {
    const value = code.length > 16 ? 0 : parseInt(code.replaceAll('.', '0').replaceAll('-', '1'), 2);
    const character = code.length > MAX_CODE_MARKS ? String.fromCharCode(value) : codeBookOf(international).get(code);
    if (character === undefined) return undefined;
    if (code.length <= MAX_CODE_MARKS) cost += BITS.latinLetter;
    else if (code[0] === '-' && HAN.test(character)) cost += characterCost(character);
    else if (OTHER_SCRIPTS.test(character)) cost += BITS.otherScript;
    else return undefined;
    text += character;
  }
  return /[\u3000-\uffff]/.test(text) ? { text, cost } : undefined;
}
