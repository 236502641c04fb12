import { respellings, type Alphabet } from '../alphabet.js';

const arabic: Alphabet = {
  name: 'arabic',
  label: 'Arabic',
  language: 'ar',
  script: /\p{Script=Arabic}/u,
  // prettier-ignore
  codes: {
    'ا': '.-', 'ب': '-...', 'ت': '-', 'ث': '-.-.', 'ج': '.---', 'ح': '....',
    'خ': '---', 'د': '-..', 'ذ': '--..', 'ر': '.-.', 'ز': '---.', 'س': '...',
    'ش': '----', 'ص': '-..-', 'ض': '...-', 'ط': '..-', 'ظ': '-.--', 'ع': '.-.-',
    'غ': '--.', 'ف': '..-.', 'ق': '--.-', 'ك': '-.-', 'ل': '.-..', 'م': '--',
    'ن': '-.', 'ه': '..-..', 'و': '.--', 'ي': '..', 'ء': '.',
  },
  respell: respellings({ أإآىٱ: 'ا', ؤئ: 'ء', ة: 'ت', ک: 'ك', ی: 'ي', ەۀہھ: 'ه' }),
  ownLetters: /[ةإى]/,
};

export default arabic;
