import type { Letter } from '../alphabets/letter.js';
import { GROUP_LENGTH } from '../alphabets/telegraph/chinese.js';
import type { EncodedMessage, EncodedTerm, MorseSymbol } from '../model.js';
import { isWhiteSpace } from '../text/graphemes.js';
import type { Excerpt } from '../text/positions.js';
import type { SpellingListener, TextWalker } from './spell-text.js';

/** The Morse of one stretch of a text. */
export interface EncodedPiece {
  readonly message: EncodedMessage;
  readonly skipped: readonly Excerpt[];
  /** Whether its first term is the rest of the last term before it. */
  readonly continuesTerm: boolean;
}

// Enough for a book's everyday words. Random groups never recur, and a larger table would only be slower.
const MOST_SHARED_WORDS = 16_384;
const LONGEST_SHARED_WORD = 64;

/** Builds the message of a text, a piece at a time. Equal words, and equal Chinese characters, share one term. */
export class PieceBuilder {
  readonly #walker: TextWalker;
  readonly #words = new Map<string, EncodedTerm>();
  readonly #characters = new Map<string, EncodedTerm>();
  #terms: EncodedTerm[] = [];
  #skipped: Excerpt[] = [];
  #continuesTerm = false;
  /** The term in progress is the first `#count` of these. */
  readonly #symbols: MorseSymbol[] = [];
  #count = 0;
  /** The Chinese character that the last symbol is a digit of. */
  #character: string | undefined;
  #isAfterGap = true;
  #gapCount = 0;

  /** Words are shared only if `isContextFree`, which means that each is sent alike wherever it stands. */
  constructor(
    private readonly text: string,
    createWalker: (listener: SpellingListener) => TextWalker,
    private readonly isContextFree: boolean,
  ) {
    this.#walker = createWalker({
      letter: (letter) => this.#addLetter(letter),
      gap: () => this.#addGap(),
      skip: (start, end) => this.#skipped.push({ text: text.slice(start, end), index: start }),
    });
  }

  get isDone(): boolean {
    return this.#walker.index >= this.text.length;
  }

  /** The piece for about the next `length` code units. */
  next(length: number): EncodedPiece {
    const to = Math.min(this.#walker.index + length, this.text.length);
    if (this.isContextFree) while (this.#walker.index < to) this.#addWord(to);
    else this.#walker.walkTo(to);
    this.#endTerm();
    const piece = {
      message: { encodedTerms: this.#terms },
      skipped: this.#skipped,
      continuesTerm: this.#continuesTerm,
    };
    this.#terms = [];
    this.#skipped = [];
    this.#continuesTerm = false;
    return piece;
  }

  /** Adds the next word and the space after it, or as much of the word as lies before `to`. */
  #addWord(to: number): void {
    const { text } = this;
    const start = this.#walker.index;
    let end = start;
    while (end < to && !isWhiteSpace(text.charCodeAt(end))) end++;
    const isWhole = end < to && (start === 0 || isWhiteSpace(text.charCodeAt(start - 1)));
    if (!isWhole || end - start > LONGEST_SHARED_WORD) return this.#walker.walkTo(Math.min(end + 1, to));

    const word = text.slice(start, end);
    const shared = this.#words.get(word);
    if (shared) this.#terms.push(shared);
    else {
      const gapsBefore = this.#gapCount;
      this.#walker.walkTo(end);
      const term = this.#endTerm();
      // A word with a skip or a gap inside it is spelled again each time, to report each place.
      if (term && this.#gapCount === gapsBefore && this.#words.size < MOST_SHARED_WORDS) this.#words.set(word, term);
    }
    this.#isAfterGap = true;
    this.#walker.jumpTo(end + 1);
  }

  #addLetter({ symbol, character }: Letter): void {
    if (this.#count === 0 && !this.#isAfterGap) this.#continuesTerm = true;
    this.#symbols[this.#count++] = symbol;
    this.#character = character;
    this.#isAfterGap = false;
  }

  #addGap(): void {
    this.#endTerm();
    this.#isAfterGap = true;
    this.#gapCount++;
  }

  #endTerm(): EncodedTerm | undefined {
    if (this.#count === 0) return undefined;
    const character = this.#count === GROUP_LENGTH ? this.#character : undefined;
    let term = character === undefined ? undefined : this.#characters.get(character);
    if (!term) {
      term = { symbols: this.#symbols.slice(0, this.#count) };
      if (character !== undefined) this.#characters.set(character, term);
    }
    this.#terms.push(term);
    this.#count = 0;
    return term;
  }
}
