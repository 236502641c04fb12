import type { Excerpt } from '../text/positions.js';

// prettier-ignore
const SCRIPTS = [
  'Armenian', 'Bengali', 'Bopomofo', 'Cherokee', 'Devanagari', 'Ethiopic', 'Georgian', 'Gujarati', 'Gurmukhi',
  'Kannada', 'Khmer', 'Lao', 'Malayalam', 'Mongolian', 'Myanmar', 'Oriya', 'Sinhala', 'Syriac', 'Tamil', 'Telugu',
  'Thaana', 'Tibetan', 'Tifinagh',
];

/** What to do about letters that `encode` skipped in a text. Signs and emoji get no advice. */
export function adviseOn(skipped: readonly Excerpt[], text: string): string | undefined {
  const letter = skipped.find((excerpt) => /^\p{L}/u.test(excerpt.text))?.text;
  if (letter === undefined) return undefined;
  if (isIn('Han', letter)) {
    return isIn('Hiragana', text) || isIn('Katakana', text)
      ? 'Kanji have no Morse code. Write them in kana.'
      : 'The telegraph code lacks some rare characters. Write them in pinyin.';
  }
  const script = SCRIPTS.find((name) => isIn(name, letter));
  return script
    ? `${script} script has no Morse code. Write the words in Latin letters, as they sound.`
    : 'Some letters have no Morse code. Write their words in Latin letters, as they sound.';
}

function isIn(script: string, text: string): boolean {
  return new RegExp(`\\p{Script=${script}}`, 'u').test(text);
}
