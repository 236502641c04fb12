import { respellings, type Alphabet } from '../alphabet.js';

const persian: Alphabet = {
  name: 'persian',
  label: 'Persian',
  language: 'fa',
  script: /\p{Script=Arabic}/u,
  // prettier-ignore
  codes: {
    'ا': '.-', 'ب': '-...', 'پ': '.--.', 'ت': '-', 'ث': '-.-.', 'ج': '.---',
    'چ': '---.', 'ح': '....', 'خ': '-..-', 'د': '-..', 'ذ': '...-', 'ر': '.-.',
    'ز': '--..', 'ژ': '--.', 'س': '...', 'ش': '----', 'ص': '.-.-', 'ض': '..-..',
    'ط': '..-', 'ظ': '-.--', 'ع': '---', 'غ': '..--', 'ف': '..-.', 'ق': '...---',
    'ک': '-.-', 'گ': '--.-', 'ل': '.-..', 'م': '--', 'ن': '-.', 'و': '.--',
    'ه': '.', 'ی': '..',
  },
  // Other variants fall to the Arabic rules.
  respell: respellings({ ك: 'ک', ي: 'ی' }),
  ownLetters: /[پچژگکی]/,
  yieldsTo: 'arabic',
};

export default persian;
