import type { Alphabet } from '../alphabets/alphabet.js';
import korean, { FINALS, INITIALS, PARTS, POSITIONS, VOWELS } from '../alphabets/tables/korean.js';
import wabun from '../alphabets/tables/wabun.js';

// A consonant before a vowel starts the next syllable. Between vowels the marks cannot tell a double from a final
// and an initial: ㄸ, ㅃ and ㅉ are read as doubles (오빠), and so is ㅆ after ㄹ (날씨); ㄱㄱ is not (학교).
const SYLLABLE = new RegExp(
  `(${anyOf(INITIALS)})(${anyOf(VOWELS)})(?:(${anyOf(FINALS)})(?![${VOWELS}])` +
    `(?!(?<=ㄷ)ㄷ[${VOWELS}]|(?<=ㅂ)ㅂ[${VOWELS}]|(?<=ㅈ)ㅈ[${VOWELS}]|(?<=ㄹㅅ)ㅅ[${VOWELS}]))?`,
  'g',
);

/** Puts decoded letters back together as they are written. */
export function joinSyllables(letters: string, alphabet: Alphabet | undefined): string {
  if (alphabet === korean) return letters.replace(SYLLABLE, composeSyllable);
  return alphabet === wabun ? letters.replace(/(.)([゛゜])/gu, joinVoiced) : letters;
}

function spellingsOf(letters: string): string[] {
  return [...letters].map((letter) => PARTS[letter] ?? letter);
}

function anyOf(letters: string): string {
  return spellingsOf(letters)
    .sort((one, other) => other.length - one.length)
    .join('|');
}

function composeSyllable(_: string, initial: string, vowel: string, final?: string): string {
  const jamo = (final ? [initial, vowel, final] : [initial, vowel]).map(
    (spelling, position) => POSITIONS[position].firstJamo + spellingsOf(POSITIONS[position].letters).indexOf(spelling),
  );
  return String.fromCharCode(...jamo).normalize('NFC');
}

function joinVoiced(pair: string, kana: string, sign: string): string {
  const joined = (kana + (sign === '゛' ? '\u3099' : '\u309a')).normalize('NFC');
  return joined.length === 1 ? joined : pair;
}
