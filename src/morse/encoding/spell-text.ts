import international from '../alphabets/tables/international.js';
import { symbolOf } from '../helpers/symbols.js';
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

/** Walks a text a grapheme, a prosign or a special stretch at a time. It can stop anywhere, and go on later. */
export class TextWalker {
  /** Where the walk has got to. */
  index = 0;
  #previous: Spelling | undefined;

  constructor(
    private readonly text: string,
    private readonly speller: Speller,
    private readonly specials: SpecialStretches,
    private readonly listener: SpellingListener,
  ) {}

  /** Spells everything that starts before `to`. */
  walkTo(to: number): void {
    while (this.index < to) this.index = this.#spellAt(this.index);
  }

  /** Goes on from the start of another word. */
  jumpTo(index: number): void {
    this.index = index;
    this.#previous = undefined;
  }

  /** Returns where the thing that it has spelled ends. */
  #spellAt(start: number): number {
    const { text, listener } = this;
    const previous = this.#previous;
    this.#previous = undefined;
    if (isWhiteSpace(text.charCodeAt(start))) {
      listener.gap();
      return start + 1;
    }
    const special = this.specials.get(start);
    const written = special ? undefined : matchProsign(text, start);
    if (written) {
      listener.letter(written.prosign, start, written.end);
      return written.end;
    }
    const end = special ? start + special.length : graphemeEnd(text, start);
    const sentAs = special ? special.value : text.slice(start, end);
    const spelling = sentAs && this.speller.spell(sentAs);
    if (!spelling) {
      listener.skip(start, end);
      listener.gap();
      return end;
    }
    if (spelling.isGroup || (previous?.endsInDigit && isOtherNumber(spelling, previous))) listener.gap();
    else if (previous?.endsInDigit && spelling.isFraction) listener.letter(HYPHEN, start, end);
    const { letters } = spelling;
    for (let index = 0; index < letters.length; index++) listener.letter(letters[index], start, end);
    if (spelling.isGroup) listener.gap();
    else this.#previous = letters.length > 0 ? spelling : previous;
    return end;
  }
}

/** As the 2 of 10² is, and the 4 of 2³4. */
function isOtherNumber({ level, endsInDigit, isFraction }: Spelling, previous: Spelling): boolean {
  return level !== previous.level && (level !== undefined || (endsInDigit && !isFraction));
}
