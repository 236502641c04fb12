import type { Letter } from '../alphabets/letter.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { isLatin } from '../alphabets/latin-languages.js';
import { memoize } from '../helpers/memoize.js';
import { INVISIBLE } from '../text/graphemes.js';
import { plainerForm } from './plain-forms.js';
import { symbolOf } from '../helpers/symbols.js';

/** How one grapheme is sent. It has no letters if it is invisible. */
export interface Spelling {
  readonly letters: readonly Letter[];
  /** A fraction, % or ‰, which a hyphen parts from a number before it. */
  readonly isFraction: boolean;
  /** A character of the telegraph code, which is a word of its own. */
  readonly isGroup: boolean;
  readonly endsInDigit: boolean;
  /** Where a digit or sign stands, if not on the line. */
  readonly level?: string;
}

const TATWEEL = '\u0640';
const SILENT = new RegExp(`${INVISIBLE.source}|${TATWEEL}`, 'gu');
const DROPPED = /[\p{M} \u0640]/u;
// Dropping the stroke from ≠ would send its opposite.
const NEGATED_SIGN = /\p{Sm}\u0338/u;
const FRACTION = /[%٪‰؉⁄]./u;
const LEVELS = Object.entries({ raised: /[¹²³⁰⁴-⁻]/, lowered: /[₀-₋]/, circled: /[①-⑳]/ });
// Normalising is quadratic in a run of combining marks, so a huge grapheme goes a piece at a time.
const PIECES = /.{1,32}/gsu;
// More than any script has. Only letters under random marks go past it, and those do not recur.
const MOST_REMEMBERED = 65_536;

/** Finds the nearest sendable form of each grapheme, and remembers it. */
export class Speller {
  readonly #known = new Map<string, Spelling | null>();
  readonly #lettersOf = memoize((character: string) => this.#spellCharacter(character));
  private readonly alphabets: readonly Alphabet[];

  constructor(
    alphabets: readonly Alphabet[],
    private readonly plainLetters: boolean,
  ) {
    this.alphabets = alphabets.filter((alphabet) => alphabet === international || !isLatin(alphabet));
  }

  /** Null when the grapheme cannot be sent. */
  spell(grapheme: string): Spelling | null {
    let spelling = this.#known.get(grapheme);
    if (spelling !== undefined) return spelling;
    spelling = this.#spellGrapheme(grapheme);
    if (this.#known.size < MOST_REMEMBERED) this.#known.set(grapheme, spelling);
    return spelling;
  }

  #spellGrapheme(grapheme: string): Spelling | null {
    const pieces = grapheme.replace(SILENT, '').match(PIECES) ?? [];
    const letters: Letter[] = [];
    const isSendable = pieces.every((piece) => this.#append(piece.normalize('NFC'), letters));
    if (!isSendable || (pieces.length > 0 && letters.length === 0)) return null;
    const opened = pieces[0]?.normalize('NFKD') ?? '';
    if (NEGATED_SIGN.test(opened)) return null;
    return {
      letters,
      isFraction: FRACTION.test(`${opened} `) && !opened.startsWith('⁄'),
      isGroup: letters.some(({ character }) => character),
      endsInDigit: /\d/.test(letters.at(-1)?.text ?? ''),
      level: LEVELS.find(([, signs]) => signs.test(grapheme))?.[0],
    };
  }

  #append(characters: string, letters: Letter[]): boolean {
    for (const character of characters) {
      const found = this.#lettersOf(character);
      if (!found) return false;
      letters.push(...found);
    }
    return true;
  }

  #spellCharacter(character: string): readonly Letter[] | null {
    const found = this.#lookUp(character) ?? this.#groupOf(character);
    if (found) return [found].flat();
    const plainer = this.#respell(character);
    if (plainer === undefined) return DROPPED.test(character) ? [] : null;
    const letters: Letter[] = [];
    return this.#append(plainer, letters) ? letters : null;
  }

  #lookUp(character: string): Letter | undefined {
    // The one combining mark with a capital, the Greek iota subscript, is an accent here.
    const text = DROPPED.test(character) ? character : character.toUpperCase();
    for (const alphabet of this.alphabets) {
      if (Object.hasOwn(alphabet.codes, text)) {
        const isShared = alphabet === international && !alphabet.script.test(text);
        if (this.plainLetters && alphabet === international && text > '\x7f') return undefined;
        return { text, symbol: symbolOf(alphabet.codes[text]), alphabet: isShared ? undefined : alphabet };
      }
      // An alphabet's own respelling comes before the table of another alphabet of its script.
      if (alphabet.respell?.(character) !== undefined) return undefined;
    }
    return undefined;
  }

  #groupOf(character: string): Letter[] | undefined {
    const group = this.alphabets.map(({ telegraph }) => telegraph?.groupOf(character)).find(Boolean);
    return group?.split('').map((text) => ({ text, symbol: symbolOf(international.codes[text]), character }));
  }

  #respell(character: string): string | undefined {
    for (const alphabet of this.alphabets) {
      const spelling = alphabet.respell?.(character);
      if (spelling !== undefined) return spelling;
    }
    return plainerForm(character);
  }
}
