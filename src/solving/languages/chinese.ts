import type { Alphabet } from '../../morse/alphabets/alphabet.js';
import international from '../../morse/alphabets/tables/international.js';
import '../../morse/alphabets/telegraph/books.js';
import { HAN, mainland } from '../../morse/alphabets/telegraph/chinese.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { charactersOf } from '../../morse/decoding/words.js';
import type { Terms } from '../candidate.js';
import byFrequency from '../data/han-characters.txt?raw';
import { bitsOfNumber, bitsOfRank, bitsOfSign, type Language } from './language.js';

// The two books agree on most codes, and `otherBook` sees to it that the mainland's is then read.
const BITS = { rareCharacter: 19, otherScript: 12, latinLetter: 7, end: 2, otherBook: 4 };
// Web tools send these by their numbers too.
const OTHER_SCRIPTS = /[、。《-』ぁ-ー가-힣！（），：；？“”]/;
const LONGEST_CODE = 9;

let ranks: Map<string, number> | undefined;

function bitsOfCharacter(character: string): number {
  const rank = (ranks ??= new Map([...byFrequency].map((each, index) => [each, index]))).get(character);
  return rank === undefined ? BITS.rareCharacter : bitsOfRank(rank) - 0.5;
}

export function telegraphCode(alphabet: Alphabet): Language {
  const book = codeBookOf(international);
  return (terms) => {
    let [bits, characterCount] = [BITS.end + (alphabet === mainland ? 0 : BITS.otherBook), 0];
    for (const codes of terms) {
      const word = codes.map((code) => book.get(code) ?? '#').join('');
      const characters = charactersOf(word, alphabet);
      if (!characters) {
        bits += bitsOfOtherWord(word, codes);
        continue;
      }
      // The ranks are those of simplified characters, and a traditional one mostly has the code of its simplified form.
      const simplified = charactersOf(word, mainland) ?? characters;
      for (const [index, character] of characters.entries()) {
        bits += Math.min(bitsOfCharacter(character), bitsOfCharacter(simplified[index]));
      }
      characterCount += characters.length;
    }
    return characterCount > 0 ? bits : Infinity;
  };
}

/** For a number or punctuation among the characters. A bare group of four that has no character is neither. */
function bitsOfOtherWord(word: string, codes: readonly string[]): number {
  const book = codeBookOf(international);
  const digitCount = /^\d{4}$/.test(word) ? 0 : word.replace(/\D/g, '').length;
  const signs = digitCount === 0 ? codes : codes.filter((code) => !/[\d()]/.test(book.get(code) ?? ''));
  const numberBits = digitCount === 0 ? 0 : bitsOfNumber(digitCount);
  return signs.reduce((sum, code) => sum + bitsOfSign(book.get(code), code), numberBits);
}

/** As Chinese web tools write it: a character's UTF-16 value in binary with 0 as a dot, and Latin letters as usual. */
export function readCodePoints(terms: Terms): { text: string; bits: number } | undefined {
  let [text, bits] = ['', BITS.end];
  for (const code of terms.flat()) {
    const value = code.length > 16 ? 0 : parseInt(code.replaceAll('.', '0').replaceAll('-', '1'), 2);
    const character = code.length > LONGEST_CODE ? String.fromCharCode(value) : codeBookOf(international).get(code);
    if (character === undefined) return undefined;
    if (code.length <= LONGEST_CODE) bits += BITS.latinLetter;
    else if (code[0] === '-' && HAN.test(character)) bits += bitsOfCharacter(character);
    else if (OTHER_SCRIPTS.test(character)) bits += BITS.otherScript;
    else return undefined;
    text += character;
  }
  return /[\u3000-\uffff]/.test(text) ? { text, bits } : undefined;
}
