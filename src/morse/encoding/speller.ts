import type { Alphabet } from '../alphabets/alphabet.js';
import international from '../alphabets/tables/international.js';
import { INVISIBLE } from '../text/graphemes.js';
import type { MorseSymbol } from '../model.js';
import { plainerForm } from './plain-forms.js';
import { symbolOf } from '../caching/symbols.js';

/** Something that has a code. */
export interface Letter {
  readonly text: string;
  readonly symbol: MorseSymbol;
  /** Undefined for digits, international punctuation and prosigns, which every alphabet shares. */
  readonly alphabet?: Alphabet;
}

/** How one grapheme is sent. It has no letters if it is invisible. */
export interface Spelling {
  readonly letters: readonly Letter[];
  /** A fraction, % or ‰, which a hyphen parts from a number before it. */
  readonly isFraction: boolean;
}

const TATWEEL = '\u0640';
const SILENT = new RegExp(`${INVISIBLE.source}|${TATWEEL}`, 'gu');
const DROPPED = /[\p{M} \u0640]/u;
// Dropping the stroke from ≠ would send its opposite.
const NEGATED_SIGN = /\p{Sm}\u0338/u;
const FRACTION = /[%٪‰؉⁄]./u;
// Normalising is quadratic in a run of combining marks, so a huge grapheme goes a piece at a time.
const PIECES = /.{1,32}/gsu;

/** Finds the nearest sendable form of each grapheme, and remembers it. */
export class Speller {
  readonly #known = new Map<string, Spelling | null>();

  constructor(
    private readonly alphabets: readonly Alphabet[],
    private readonly plainLetters: boolean,
  ) {}

  /** Null when the grapheme cannot be sent. */
  spell(grapheme: string): Spelling | null {
    let spelling = this.#known.get(grapheme);
    if (spelling === undefined) this.#known.set(grapheme, (spelling = this.#spellGrapheme(grapheme)));
    return spelling;
  }

  #spellGrapheme(grapheme: string): Spelling | null {
    const pieces = grapheme.replace(SILENT, '').match(PIECES) ?? [];
    const letters: Letter[] = [];
    const isSendable = pieces.every((piece) => this.#append(piece.normalize('NFC'), letters));
    if (!isSendable || (pieces.length > 0 && letters.length === 0)) return null;
    const opened = pieces[0]?.normalize('NFKD') ?? '';
    if (NEGATED_SIGN.test(opened)) return null;
    return { letters, isFraction: FRACTION.test(`${opened} `) && !opened.startsWith('⁄') };
  }

  #append(characters: string, letters: Letter[]): boolean {
    for (const character of characters) {
      const letter = this.#lookUp(character);
      if (letter) {
        letters.push(letter);
        continue;
      }
      const plainer = this.#respell(character);
      if (plainer === undefined ? !DROPPED.test(character) : !this.#append(plainer, letters)) return false;
    }
    return true;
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

  #respell(character: string): string | undefined {
    for (const alphabet of this.alphabets) {
      const spelling = alphabet.respell?.(character);
      if (spelling !== undefined) return spelling;
    }
    return plainerForm(character);
  }
}
