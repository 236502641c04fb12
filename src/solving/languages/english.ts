import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { bitsByChance } from '../candidate.js';
import { openDictionary, UNLISTED } from './dictionary.js';
import { bitsOfNumber, bitsOfSign, type Language } from './language.js';

const CALLSIGN = /^\d?[A-Z]{1,2}\d[A-Z]{1,4}$/;
const RADIO_WORD = /^(Q[RST][A-Z]|DE|[KRNESW]|RST|TNX|TKS|FB|OM|UR|PSE|ES|HW|WX|GM|GA|GE|TU|DX|AGN|HR|OP|CUL|5NN)$/;
const BITS = { radioWord: 12, name: 8, group: 9, groupLetter: 5.2, callsign: 7, callsignLetter: 4.5, apostrophe: 2 };
// Another language in Latin letters: any of its words is new, and spelt like English or by chance.
const FOREIGN = { text: 10, word: 1, accent: 6 };

/** For a word of letters and digits that the dictionary lacks: as a name, a number, a callsign or a random group. */
export function bitsToSpell(word: string): number {
  if (RADIO_WORD.test(word)) return BITS.radioWord;
  if (/^\d+$/.test(word)) return bitsOfNumber(word.length);
  if (CALLSIGN.test(word)) return BITS.callsign + BITS.callsignLetter * word.length;
  const asGroup = BITS.group + BITS.groupLetter * word.length;
  return /\d/.test(word) ? asGroup : Math.min(asGroup, BITS.name + openDictionary().letters.bitsOf(word));
}

export const english: Language = (terms, most) => {
  const [dictionary, book] = [openDictionary(), codeBookOf(international)];
  let [bits, foreignBits, previous, word] = [0, FOREIGN.text, dictionary.start, ''];
  let followsNumber = false;
  const endWord = (): void => {
    if (word === '') return;
    const id = dictionary.idOf(word);
    const isNumber = /^\d+$/.test(word);
    const spelt = isNumber ? bitsOfNumber(word.length, followsNumber) : bitsToSpell(word);
    followsNumber = isNumber;
    bits += id === UNLISTED ? spelt : Math.min(spelt, dictionary.bitsAfter(previous, id));
    foreignBits += /\d/.test(word)
      ? spelt
      : FOREIGN.word +
        Math.min(spelt - BITS.name, bitsByChance([[...word].map((letter) => international.codes[letter])]));
    [previous, word] = [id, ''];
  };
  for (const codes of terms) {
    for (const code of codes) {
      const letter = book.get(code);
      if (letter !== undefined && /^[A-Z\d]$/.test(letter)) word += letter;
      else if (letter === "'" && /[A-Z]$/.test(word)) bits += BITS.apostrophe;
      else {
        endWord();
        bits += bitsOfSign(letter, code);
        foreignBits += /^\p{L}+$/u.test(letter ?? '') ? FOREIGN.accent : bitsOfSign(letter, code);
        previous = UNLISTED;
      }
    }
    endWord();
    if (Math.min(bits, foreignBits) > most) return Infinity;
  }
  return Math.min(bits + dictionary.bitsAfter(previous, dictionary.end), foreignBits);
};
