import { respellings, type Alphabet } from '../alphabet.js';

const HIRAGANA = /[ぁ-ゖ]/;
const HIRAGANA_TO_KATAKANA = 0x60;
const SMALL = 'ァィゥェォッャュョヮヵヶㇰㇱㇲㇳㇴㇵㇶㇷㇸㇹㇺㇻㇼㇽㇾㇿ';
const FULL = 'アイウエオツヤユヨワカケクシストヌハヒフヘホムラリルレロ';
const fullSize = respellings({
  ...Object.fromEntries([...SMALL].map((small, index) => [small, FULL[index]])),
  '\u3099': '゛',
  '\u309a': '゜',
  '〜': 'ー',
  '「『【〔〈《': '（',
  '』】〕〉》': '）',
});

const wabun: Alphabet = {
  name: 'wabun',
  label: 'Japanese (Wabun)',
  language: 'ja',
  script: /[\p{Script=Hiragana}\p{Script=Katakana}ー]|\u3099|\u309a/u,
  // prettier-ignore
  codes: {
    'ア': '--.--', 'イ': '.-', 'ウ': '..-', 'エ': '-.---', 'オ': '.-...', 'カ': '.-..',
    'キ': '-.-..', 'ク': '...-', 'ケ': '-.--', 'コ': '----', 'サ': '-.-.-', 'シ': '--.-.',
    'ス': '---.-', 'セ': '.---.', 'ソ': '---.', 'タ': '-.', 'チ': '..-.', 'ツ': '.--.',
    'テ': '.-.--', 'ト': '..-..', 'ナ': '.-.', 'ニ': '-.-.', 'ヌ': '....', 'ネ': '--.-',
    'ノ': '..--', 'ハ': '-...', 'ヒ': '--..-', 'フ': '--..', 'ヘ': '.', 'ホ': '-..',
    'マ': '-..-', 'ミ': '..-.-', 'ム': '-', 'メ': '-...-', 'モ': '-..-.', 'ヤ': '.--',
    'ユ': '-..--', 'ヨ': '--', 'ラ': '...', 'リ': '--.', 'ル': '-.--.', 'レ': '---',
    'ロ': '.-.-', 'ワ': '-.-', 'ヰ': '.-..-', 'ヱ': '.--..', 'ヲ': '.---', 'ン': '.-.-.',
    '゛': '..', '゜': '..--.', 'ー': '.--.-', '、': '.-.-.-', '」': '.-.-..', '（': '-.--.-',
    '）': '.-..-.', '。': '.-.-..',
  },
  commonLetters: '。',
  respell: (character) => (HIRAGANA.test(character) ? toKatakana(character) : fullSize(character)),
  shift: { open: 'DO', close: 'SN' },
};

export default wabun;

function toKatakana(hiragana: string): string {
  return String.fromCharCode(hiragana.charCodeAt(0) + HIRAGANA_TO_KATAKANA);
}
