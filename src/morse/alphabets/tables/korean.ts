import type { Alphabet } from '../alphabet.js';

// In the order of Unicode's conjoining jamo, into which normalising splits a syllable.
const INITIALS = 'ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ';
const VOWELS = 'ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ';
const FINALS = 'ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ';
const POSITIONS = [
  { letters: INITIALS, firstJamo: 0x1100 },
  { letters: VOWELS, firstJamo: 0x1161 },
  { letters: FINALS, firstJamo: 0x11a8 },
];

// prettier-ignore
const PARTS: Readonly<Partial<Record<string, string>>> = {
  ㄲ: 'ㄱㄱ', ㄸ: 'ㄷㄷ', ㅃ: 'ㅂㅂ', ㅆ: 'ㅅㅅ', ㅉ: 'ㅈㅈ', ㄳ: 'ㄱㅅ', ㄵ: 'ㄴㅈ', ㄶ: 'ㄴㅎ', ㄺ: 'ㄹㄱ',
  ㄻ: 'ㄹㅁ', ㄼ: 'ㄹㅂ', ㄽ: 'ㄹㅅ', ㄾ: 'ㄹㅌ', ㄿ: 'ㄹㅍ', ㅀ: 'ㄹㅎ', ㅄ: 'ㅂㅅ', ㅒ: 'ㅑㅣ', ㅖ: 'ㅕㅣ',
  ㅘ: 'ㅗㅏ', ㅙ: 'ㅗㅐ', ㅚ: 'ㅗㅣ', ㅝ: 'ㅜㅓ', ㅞ: 'ㅜㅔ', ㅟ: 'ㅜㅣ', ㅢ: 'ㅡㅣ',
};

const LETTER_OF_JAMO = new Map(
  POSITIONS.flatMap(({ letters, firstJamo }) =>
    [...letters].map((letter, index) => [String.fromCharCode(firstJamo + index), letter] as const),
  ),
);

// A consonant before a vowel starts the next syllable. Between vowels the marks cannot tell a double from a final
// and an initial: ㄸ, ㅃ and ㅉ are read as doubles (오빠), and so is ㅆ after ㄹ (날씨); ㄱㄱ is not (학교).
const SYLLABLE = new RegExp(
  `(${anyOf(INITIALS)})(${anyOf(VOWELS)})(?:(${anyOf(FINALS)})(?![${VOWELS}])` +
    `(?!(?<=ㄷ)ㄷ[${VOWELS}]|(?<=ㅂ)ㅂ[${VOWELS}]|(?<=ㅈ)ㅈ[${VOWELS}]|(?<=ㄹㅅ)ㅅ[${VOWELS}]))?`,
  'g',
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
  join: (letters) => letters.replace(SYLLABLE, composeSyllable),
  note: 'Doubles, clusters and compound vowels are sent as their parts, except ㅐ and ㅔ.',
};

export default korean;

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
