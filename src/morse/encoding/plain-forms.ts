import { respellings } from '../alphabets/alphabet.js';

/** ITU-R M.1677-1's spellings, and characters for which Unicode gives no plainer form. */
const listed = respellings({
  '×✕✖': 'X',
  '%٪': '0/0',
  '‰؉': '0/00',
  '″': "''",
  '÷': ':',
  '⁄∕': '/',
  '‘’‚‛‹›′`´ʹʻʼʽ׳': "'",
  '״ʺ': '"',
  '،、٬': ',',
  '。۔٫': '.',
  '؛': ';',
  '؟¿': '?',
  '¡': '!',
  ßẞ: 'SS',
  Æ: 'AE',
  Œ: 'OE',
  Þ: 'TH',
  ÐĐƊ: 'D',
  ƏƐ: 'E',
  Ɓ: 'B',
  Ħ: 'H',
  Ɨ: 'I',
  Ƙ: 'K',
  ŁĿ: 'L',
  Ŋ: 'N',
  ØƆ: 'O',
  Ŧ: 'T',
});

const SMALL_CAPITALS = 'ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡxʏᴢ';
const DIGIT = /\p{Nd}/u;

const BY_PROPERTY: readonly (readonly [RegExp, string])[] = [
  [/\p{Dash}/u, '-'],
  [/\p{Quotation_Mark}/u, '"'],
  [/\p{Ps}/u, '('],
  [/\p{Pe}/u, ')'],
];

/** One step from a character towards something sendable, or undefined when there is no step left. */
export function plainerForm(character: string): string | undefined {
  const known = listed(character) ?? listed(character.toUpperCase());
  if (known) return known;
  for (const form of ['NFKC', 'NFD']) {
    const opened = character.normalize(form);
    if (opened !== character) return opened;
  }
  if (DIGIT.test(character)) return digitValue(character);
  const smallCapital = SMALL_CAPITALS.indexOf(character);
  if (smallCapital >= 0) return String.fromCharCode(65 + smallCapital);
  return BY_PROPERTY.find(([property]) => property.test(character))?.[1];
}

/** Unicode keeps each script's digits in a run from 0 to 9, and some runs follow each other. */
function digitValue(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let zero = codePoint;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((codePoint - zero) % 10);
}
