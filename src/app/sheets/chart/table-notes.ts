const TELEGRAPH = 'Each character is sent as a word of four digits. Type it in Translate to see them.';

/** Shown with the chart of each alphabet. */
export const TABLE_NOTES: Readonly<Partial<Record<string, string>>> = {
  arabic: 'Hamza forms and ة follow common use; no standard covers them. The code for ء has a single source.',
  hebrew: 'Final forms are sent as their base letters.',
  international:
    'Of the accented letters only É is in the ITU standard, and tables disagree on Ź and Ż. ß is read, but sent as SS.',
  korean: 'Doubles, clusters and compound vowels are sent as their parts, except ㅐ and ㅔ.',
  persian: 'This table has a single source.',
  russian: 'Ё is sent as Е. Tables disagree on Ъ.',
  thai: 'This table has a single source, and others disagree on ๆ.',
  ukrainian: 'Tables disagree on Г, И, Х, Ш and Щ.',
  wabun: 'Hiragana is sent as katakana, and voiced kana as two symbols. Kanji have no code.',
  chinese: TELEGRAPH,
  taiwanese: TELEGRAPH,
};
