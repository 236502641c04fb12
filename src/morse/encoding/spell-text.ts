import international from '../alphabets/tables/international.js';
import { symbolOf } from '../building/symbols.js';
import { graphemeEnd, isWhiteSpace } from '../text/graphemes.js';
import type { SpecialStretches } from './special-stretches.js';
import type { Speller, Spelling } from './speller.js';
import type { Letter } from '../alphabets/letter.js';
import { matchProsign } from './written-prosigns.js';

/** Is told what a text holds, in order. */
export interface SpellingListener {
  letter(letter: Letter, start: number, end: number): void;
  gap(): void;
  skip(start: number, end: number): void;
}

const HYPHEN: Letter = { text: '-', symbol: symbolOf(international.codes['-']) };

/** Walks a text, or some words of it, a grapheme, a prosign or a special stretch at a time. */
export function spellText(
  text: string,
  speller: Speller,
  specials: SpecialStretches,
  listener: SpellingListener,
  from = 0,
  to = text.length,
): void {
  let previous: Spelling | undefined;
  for (let start = from, end: number; start < to; start = end) {
    if (isWhiteSpace(text.charCodeAt(start))) {
      end = start + 1;
      previous = undefined;
      listener.gap();
      continue;
    }
    const special = specials.size > 0 ? specials.get(start) : undefined;
    const written = special ? undefined : matchProsign(text, start);
    if (written) {
      previous = undefined;
      listener.letter(written.prosign, start, (end = written.end));
      continue;
    }
    end = special?.end ?? graphemeEnd(text, start);
    const sentAs = special ? special.sentAs : text.slice(start, end);
    const spelling = sentAs && speller.spell(sentAs);
    if (!spelling) {
      previous = undefined;
      listener.skip(start, end);
      listener.gap();
      continue;
    }
    if (spelling.isGroup || (previous?.endsInDigit && isOtherNumber(spelling, previous))) listener.gap();
    else if (previous?.endsInDigit && spelling.isFraction) listener.letter(HYPHEN, start, end);
    const { letters } = spelling;
    for (let index = 0; index < letters.length; index++) listener.letter(letters[index], start, end);
    if (spelling.isGroup) listener.gap();
    if (letters.length > 0) previous = spelling.isGroup ? undefined : spelling;
  }
}

/** As the 2 of 10² is, and the 4 of 2³4. */
function isOtherNumber({ level, endsInDigit, isFraction }: Spelling, previous: Spelling): boolean {
  return level !== previous.level && (level !== undefined || (endsInDigit && !isFraction));
}
