import international from '../../morse/alphabets/tables/international.js';
import { codeBookOf } from '../../morse/decoding/code-book.js';
import { baselineCost } from '../candidate.js';
import { getDictionary, UNLISTED } from './dictionary.js';
import { numberCost, signCost, type LanguageModel } from './language-model.js';

const CALLSIGN = /^\d?[A-Z]{1,2}\d[A-Z]{1,4}$/;
const RADIO_WORD = /^(Q[RST][A-Z]|DE|[KRNESW]|RST|TNX|TKS|FB|OM|UR|PSE|ES|HW|WX|GM|GA|GE|TU|DX|AGN|HR|OP|CUL|5NN)$/;
// The costs of words that are not in the dictionary. A callsign or random group also pays for each of its characters.
const BITS = { radioWord: 12, name: 8, group: 9, groupLetter: 5.2, callsign: 7, callsignLetter: 4.5, apostrophe: 2 };
// The text may be in another language that uses Latin letters. That costs `text` bits once. Each word then costs `word`
// bits plus its spelling, by English letter patterns or as random letters, and each accented letter costs `accent`.
const FOREIGN = { text: 10, word: 1, accent: 6 };

/**
 * The cost of a word without using the dictionary: as radio shorthand, a number, a callsign, a name or a random group.
 */
export function unlistedWordCost(word: string): number {
  if (RADIO_WORD.test(word)) return BITS.radioWord;
  if (/^\d+$/.test(word)) return numberCost(word.length);
  if (CALLSIGN.test(word)) return BITS.callsign + BITS.callsignLetter * word.length;
  const groupCost = BITS.group + BITS.groupLetter * word.length;
  return /\d/.test(word) ? groupCost : Math.min(groupCost, BITS.name + getDictionary().letters.costOf(word));
}

/** Scores a message both as English and as a foreign language in Latin letters, and returns the lower cost. */
export const englishModel: LanguageModel = (terms, maxCost) => {
  const [dictionary, book] = [getDictionary(), codeBookOf(international)];
  let [cost, foreignCost, previous, word] = [0, FOREIGN.text, dictionary.start, ''];
  let followsNumber = false;
  const endWord = (): void => {
    if (word === '') return;
    const id = dictionary.idOf(word);
    const isNumber = /^\d+$/.test(word);
    const spellingCost = isNumber ? numberCost(word.length, followsNumber) : unlistedWordCost(word);
    followsNumber = isNumber;
    cost += id === UNLISTED ? spellingCost : Math.min(spellingCost, dictionary.bigramCost(previous, id));
    foreignCost += /\d/.test(word)
      ? spellingCost
      : FOREIGN.word +
        Math.min(spellingCost - BITS.name, baselineCost([[...word].map((letter) => international.codes[letter])]));
    [previous, word] = [id, ''];
  };
  for (const codes of terms) {
    for (const code of codes) {
      const letter = book.get(code);
      if (letter !== undefined && /^[A-Z\d]$/.test(letter)) word += letter;
      else if (letter === "'" && /[A-Z]$/.test(word)) cost += BITS.apostrophe;
      else {
        endWord();
        cost += signCost(letter, code);
        foreignCost += /^\p{L}+$/u.test(letter ?? '') ? FOREIGN.accent : signCost(letter, code);
        previous = UNLISTED;
      }
    }
    endWord();
    if (Math.min(cost, foreignCost) > maxCost) return Infinity;
  }
  return Math.min(cost + dictionary.bigramCost(previous, dictionary.end), foreignCost);
};
