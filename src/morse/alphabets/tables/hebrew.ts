import { respellings, type Alphabet } from '../alphabet.js';

const hebrew: Alphabet = {
  name: 'hebrew',
  label: 'Hebrew',
  language: 'he',
  script: /\p{Script=Hebrew}/u,
  // prettier-ignore
  codes: {
    'א': '.-', 'ב': '-...', 'ג': '--.', 'ד': '-..', 'ה': '---', 'ו': '.',
    'ז': '--..', 'ח': '....', 'ט': '..-', 'י': '..', 'כ': '-.-', 'ל': '.-..',
    'מ': '--', 'נ': '-.', 'ס': '-.-.', 'ע': '.---', 'פ': '.--.', 'צ': '.--',
    'ק': '--.-', 'ר': '.-.', 'ש': '...', 'ת': '-',
  },
  respell: respellings({ ך: 'כ', ם: 'מ', ן: 'נ', ף: 'פ', ץ: 'צ', װ: 'וו', ױ: 'וי', ײ: 'יי' }),
};

export default hebrew;
