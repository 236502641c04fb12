import type { Alphabet } from './alphabet.js';
import international from './tables/international.js';

/** Each sends as the international table does. Where Latin letters share a code, it reads its own. */
export const LATIN_LANGUAGES: readonly Alphabet[] = [
  ['Danish', 'da', 'ÆØÅ'],
  ['Swedish', 'sv', 'ÄÖÅ'],
  ['Spanish', 'es', 'ÁÓ'],
  ['Croatian', 'hr', 'ĆŠ'],
  ['Polish', 'pl', 'ĄĆĘŁŃÓ'],
  ['Esperanto', 'eo', 'ĈĜĤĴŜŬ'],
  ['Norwegian', 'no', 'ÆØÅ'],
  ['Finnish', 'fi', 'ÄÖÅ'],
].map(([label, language, letters]) => ({
  name: label.toLowerCase(),
  label,
  language,
  script: international.script,
  codes: Object.fromEntries([...letters].map((letter) => [letter, international.codes[letter]])),
}));

export function isLatin({ script }: Alphabet): boolean {
  return script === international.script;
}

/** The first language that reads back more of some letters than the international table does. */
export function findLatinLanguage(tally: (letters: string) => number): Alphabet | undefined {
  const gainOf = ({ codes }: Alphabet): number => {
    const displaced = [...(international.commonLetters ?? '')].filter((usual) =>
      Object.values(codes).includes(international.codes[usual]),
    );
    return tally(Object.keys(codes).join('')) - tally(displaced.join(''));
  };
  const gains = LATIN_LANGUAGES.map(gainOf);
  const most = Math.max(...gains);
  return most > 0 ? LATIN_LANGUAGES[gains.indexOf(most)] : undefined;
}
