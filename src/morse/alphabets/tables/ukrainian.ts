import type { Alphabet } from '../alphabet.js';

const ukrainian: Alphabet = {
  name: 'ukrainian',
  label: 'Ukrainian',
  language: 'uk',
  script: /\p{Script=Cyrillic}/u,
  // prettier-ignore
  codes: {
    'А': '.-', 'Б': '-...', 'В': '.--', 'Г': '--.', 'Ґ': '--.', 'Д': '-..',
    'Е': '.', 'Є': '..-..', 'Ж': '...-', 'З': '--..', 'И': '-.--', 'І': '..',
    'Ї': '.---.', 'Й': '.---', 'К': '-.-', 'Л': '.-..', 'М': '--', 'Н': '-.',
    'О': '---', 'П': '.--.', 'Р': '.-.', 'С': '...', 'Т': '-', 'У': '..-',
    'Ф': '..-.', 'Ц': '-.-.', 'Ч': '---.', 'Ь': '-..-', 'Ю': '..--', 'Я': '.-.-',
    'Х': '....', 'Ш': '----', 'Щ': '--.-',
  },
  ownLetters: /[ҐЄІЇ]/,
  yieldsTo: 'russian',
};

export default ukrainian;
