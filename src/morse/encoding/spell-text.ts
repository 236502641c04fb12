import international from '../alphabets/tables/international.js';
import { graphemeEnd, isWhiteSpace } from '../text/graphemes.js';
import { prosignOf } from '../alphabets/prosigns.js';
import type { Letter, Speller } from './speller.js';
import { symbolOf } from '../caching/symbols.js';

/** Is told what a text holds, in order. */
export interface SpellingListener {
  letter(letter: Letter, start: number, end: number): void;
  gap(): void;
  skip(start: number, end: number): void;
}

const PROSIGN = /[<＜]([A-Za-zＡ-Ｚａ-ｚ]{2,4})[>＞]/y;
const HYPHEN: Letter = { text: '-', symbol: symbolOf(international.codes['-']) };

/** Walks a text, or some words of it, a grapheme or a prosign at a time. */
export function spellText(
  text: string,
  speller: Speller,
  listener: SpellingListener,
  from = 0,
  to = text.length,
): void {
  let previous = '';
  for (let start = from, end: number; start < to; start = end) {
    if (isWhiteSpace(text.charCodeAt(start))) {
      end = start + 1;
      previous = '';
      listener.gap();
      continue;
    }
    const prosign = text[start] === '<' || text[start] === '＜' ? matchProsign(text, start) : undefined;
    if (prosign) {
      end = start + prosign.text.length;
      previous = prosign.text;
      listener.letter(prosign, start, end);
      continue;
    }
    end = graphemeEnd(text, start);
    const spelling = speller.spell(text.slice(start, end));
    if (!spelling) {
      listener.skip(start, end);
      continue;
    }
    if (spelling.isFraction && /\d/.test(previous)) listener.letter(HYPHEN, start, end);
    for (const letter of spelling.letters) {
      previous = letter.text;
      listener.letter(letter, start, end);
    }
  }
}

function matchProsign(text: string, start: number): Letter | undefined {
  PROSIGN.lastIndex = start;
  const name = PROSIGN.exec(text)?.[1];
  return name === undefined ? undefined : prosignOf(name.normalize('NFKC').toUpperCase());
}
