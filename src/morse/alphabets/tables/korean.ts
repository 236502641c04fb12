import type { Alphabet } from '../alphabet.js';

// In the order of Unicode's conjoining jamo, into which normalising splits a syllable.
export const INITIALS = 'ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ';
export const VOWELS = 'ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ';
export const FINALS = 'ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ';
export const POSITIONS = [
  { letters: INITIALS, firstJamo: 0x1100 },
  { letters: VOWELS, firstJamo: 0x1161 },
  { letters: FINALS, firstJamo: 0x11a8 },
];

// prettier-ignore
export const PARTS: Readonly<Partial<Record<string, string>>> = {
  ㄲ: 'ㄱㄱ', ㄸ: 'ㄷㄷ', ㅃ: 'ㅂㅂ', ㅆ: 'ㅅㅅ', ㅉ: 'ㅈㅈ', ㄳ: 'ㄱㅅ', ㄵ: 'ㄴㅈ', ㄶ: 'ㄴㅎ', ㄺ: 'ㄹㄱ',
  ㄻ: 'ㄹㅁ', ㄼ: 'ㄹㅂ', ㄽ: 'ㄹㅅ', ㄾ: 'ㄹㅌ', ㄿ: 'ㄹㅍ', ㅀ: 'ㄹㅎ', ㅄ: 'ㅂㅅ', ㅒ: 'ㅑㅣ', ㅖ: 'ㅕㅣ',
  ㅘ: 'ㅗㅏ', ㅙ: 'ㅗㅐ', ㅚ: 'ㅗㅣ', ㅝ: 'ㅜㅓ', ㅞ: 'ㅜㅔ', ㅟ: 'ㅜㅣ', ㅢ: 'ㅡㅣ',
};

const LETTER_OF_JAMO = new Map(
  POSITIONS.flatMap(({ letters, firstJamo }) =>
    [...letters].map((letter, index) => [String.fromCharCode(firstJamo + index), letter] as const),
  ),
);

const korean: Alphabet = {
  name: 'korean',
  label: 'Korean',
  language: 'ko',
  script: /\p{Script=Hangul}/u,
  // prettier-ignore
  codes: {
    'ㄱ': '.-..', 'ㄴ': '..-.', 'ㄷ': '-...', 'ㄹ': '...-', 'ㅁ': '--', 'ㅂ': '.--',
    'ㅅ': '--.', 'ㅇ': '-.-', 'ㅈ': '.--.', 'ㅊ': '-.-.', 'ㅋ': '-..-', 'ㅌ': '--..',
    'ㅍ': '---', 'ㅎ': '.---', 'ㅏ': '.', 'ㅑ': '..', 'ㅓ': '-', 'ㅕ': '...',
    'ㅗ': '.-', 'ㅛ': '-.', 'ㅜ': '....', 'ㅠ': '.-.', 'ㅡ': '-..', 'ㅣ': '..-',
    'ㅐ': '--.-', 'ㅔ': '-.--',
  },
  respell: (character) => {
    const letter = LETTER_OF_JAMO.get(character) ?? character;
    return PARTS[letter] ?? (letter === character ? undefined : letter);
  },
};

export default korean;
