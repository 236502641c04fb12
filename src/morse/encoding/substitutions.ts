import { rankAlphabets } from '../alphabets/alphabet-choice.js';
import { CHINESE_PUNCTUATION } from '../alphabets/telegraph/chinese.js';
import type { Excerpt } from '../text/positions.js';
import { findSpecialStretches } from './special-stretches.js';
import { Speller } from './speller.js';

/** A sign that is sent with the code of another. */
export interface Substitution extends Excerpt {
  readonly readAs: string;
}

const CJK_PUNCTUATION = /[、。〈-】〔-〟]/g;

/** The Chinese and Japanese punctuation in a text that decoding will not give back, because it has no code of its own. */
export function* findSubstitutions(text: string, alphabetName: string): Iterable<Substitution> {
  if (text.search(CJK_PUNCTUATION) < 0) return;
  const alphabets = rankAlphabets(text, alphabetName);
  const speller = new Speller(alphabets, false);
  const specials = findSpecialStretches(text, alphabetName);
  for (const { index, 0: sign } of text.matchAll(CJK_PUNCTUATION)) {
    const letter = speller.spell(specials.get(index)?.value ?? sign)?.letters[0];
    if (!letter) continue;
    const { text: sent, alphabet } = letter;
    const { codes = {}, commonLetters = '' } = alphabet ?? {};
    const sameCode = [...commonLetters].find((common) => codes[common] === codes[sent]);
    const readAs = sameCode ?? (alphabets[0].telegraph ? CHINESE_PUNCTUATION[sent] : undefined) ?? sent;
    if (readAs !== sign) yield { text: sign, index, readAs };
  }
}
