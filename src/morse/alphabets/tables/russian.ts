import type { Alphabet } from '../alphabet.js';

const russian: Alphabet = {
  name: 'russian',
  label: 'Russian',
  language: 'ru',
  script: /\p{Script=Cyrillic}/u,
  // prettier-ignore
  codes: {
    'А': '.-', 'Б': '-...', 'В': '.--', 'Г': '--.', 'Д': '-..', 'Е': '.',
    'Ж': '...-', 'З': '--..', 'И': '..', 'Й': '.---', 'К': '-.-', 'Л': '.-..',
    'М': '--', 'Н': '-.', 'О': '---', 'П': '.--.', 'Р': '.-.', 'С': '...',
    'Т': '-', 'У': '..-', 'Ф': '..-.', 'Х': '....', 'Ц': '-.-.', 'Ч': '---.',
    'Ш': '----', 'Щ': '--.-', 'Ы': '-.--', 'Ь': '-..-', 'Э': '..-..', 'Ю': '..--',
    'Я': '.-.-', 'Ъ': '--.--',
  },
  ownLetters: /[ЁЪЫЭ]/,
  note: 'Ё is sent as Е. Tables disagree on Ъ.',
};

export default russian;
