import { ALPHABETS } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import { prosignOf } from '../alphabets/prosigns.js';
import international from '../alphabets/tables/international.js';
import { codeOf } from '../helpers/symbols.js';
import { UNKNOWN_LETTER } from '../text/positions.js';
import { TextBuilder } from '../text/text-builder.js';
import { codeBookOf } from './code-book.js';
import type { TypedMorse } from './read-morse.js';
import type { SpanList } from './span-list.js';
import { joinSyllables } from './syllables.js';
import { charactersOf, WordJoiner } from './words.js';

/** Is told what each symbol stands for, in order. */
export interface TranscriptionListener {
  letter(letter: string, start: number, end: number): void;
  /** The digits of the word that has just ended are these Chinese characters. */
  characters?(characters: readonly string[]): void;
}

/** The text of some Morse. It keeps nothing for each symbol, so that its memory is that of the text. */
export function transcribe(typed: TypedMorse, alphabet: Alphabet, listener: TranscriptionListener): string {
  const { spans, braces } = typed;
  const reader = new LetterReader(spans, alphabet);
  const word = new TextBuilder();
  const words = new WordJoiner(alphabet);
  const endWord = (): void => {
    const letters = word.take();
    const characters = charactersOf(letters, alphabet);
    if (characters) listener.characters?.(characters);
    words.add(characters?.join('') ?? reader.joinSyllables(letters));
  };
  let bracesTaken = 0;
  const takeBraces = (before: number, isClosingOnly: boolean): void => {
    for (let brace; (brace = braces.at(bracesTaken)) && brace.index < before; bracesTaken++) {
      const sign = brace.text.normalize('NFKC').includes('{') ? '{' : '}';
      if (isClosingOnly && sign === '{') return;
      word.add(sign);
    }
  };

  for (let index = 0; index < spans.length; index++) {
    const { code, start, end, gap } = spans.at(index);
    // A closing brace goes with the letter before it, and an opening one with the letter after.
    if (index > 0 && typed.endsTerm(gap)) {
      takeBraces(start, true);
      endWord();
    }
    takeBraces(start, false);
    const { letter, isShift } = reader.read(code, index);
    listener.letter(letter, start, end);
    if (!isShift) word.add(letter);
  }
  takeBraces(Infinity, false);
  endWord();
  return words.take();
}

/** Looks up codes in order, and follows the prosigns that switch to another alphabet and back. */
class LetterReader {
  /** The alphabet whose opening prosign the Morse holds. */
  readonly #shifted: Alphabet | undefined;
  readonly #outside: Alphabet;
  readonly #prosigns: { readonly open: string; readonly close: string } | undefined;
  #current: Alphabet;

  constructor(
    private readonly spans: SpanList,
    chosen: Alphabet,
  ) {
    this.#shifted = ALPHABETS.find(({ shift }) => {
      const opening = shift && codeOf(prosignOf(shift.open).symbol);
      return opening !== undefined && spans.some(({ code }) => code === opening);
    });
    const shift = this.#shifted?.shift;
    this.#prosigns = shift && { open: prosignOf(shift.open).text, close: prosignOf(shift.close).text };
    this.#current = this.#outside = chosen === this.#shifted ? international : chosen;
  }

  /** A prosign that only switches the alphabet `isShift`, and is not part of the text. */
  read(code: string, index: number): { letter: string; isShift: boolean } {
    const letter = codeBookOf(this.#current).get(code) ?? UNKNOWN_LETTER;
    const shifted = this.#shifted;
    const opens = shifted && letter === this.#prosigns?.open && this.#isLetterOf(shifted, index + 1);
    const closes = this.#current !== this.#outside && letter === this.#prosigns?.close;
    if (opens) this.#current = shifted;
    if (closes) this.#current = this.#outside;
    return { letter, isShift: opens === true || closes };
  }

  joinSyllables(letters: string): string {
    return joinSyllables(joinSyllables(letters, this.#outside), this.#shifted);
  }

  #isLetterOf({ codes }: Alphabet, index: number): boolean {
    return index < this.spans.length && Object.values(codes).includes(this.spans.at(index).code);
  }
}
