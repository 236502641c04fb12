import { findAlphabet } from '../morse/alphabets/alphabet-choice.js';
import '../morse/alphabets/telegraph/books.js';
import { GUESS_WORDING } from '../morse/decoding/guesses.js';
import { readMorse } from '../morse/decoding/read-morse.js';
import { transcribe } from '../morse/decoding/transcribe.js';
import { adviseOn } from '../morse/encoding/advice.js';
import { encodeInPieces } from '../morse/encoding/encode.js';
import { findSubstitutions } from '../morse/encoding/substitutions.js';
import type { EncodedMessage, EncodedTerm, MorseSymbol } from '../morse/model.js';
import { createMorseCodeText, PLAIN_NOTATION } from '../morse/morse-code-text.js';
import { joinAdjacent } from '../morse/text/excerpts.js';
import { UNKNOWN_LETTER, type Excerpt } from '../morse/text/positions.js';
import { notice } from './failure.js';
import type { InputOptions } from './input.js';
import { Problems } from './problems.js';

export interface TextOptions extends InputOptions {
  readonly plainLetters?: boolean;
}

// In code units of text. The Morse of Chinese is 26 times as long.
const PIECE_LENGTH = 16_384;

/** The dots and dashes of a text, a piece at a time, since all of them may take hundreds of megabytes. */
export function* encodeToText(text: string, options: TextOptions): Iterable<string> {
  // A failure must come before any output.
  if (options.strict) reportOnText(text, skippedIn(text, options), options);
  const skipped = new SkippedCharacters();
  let isFirst = true;
  for (const piece of encodeInPieces(text, PIECE_LENGTH, options)) {
    skipped.add(piece.skipped);
    if (piece.message.encodedTerms.length === 0) continue;
    const separator = piece.continuesTerm ? PLAIN_NOTATION.symbolSeparator : PLAIN_NOTATION.termSeparator;
    yield (isFirst ? '' : separator) + createMorseCodeText(piece.message);
    isFirst = false;
  }
  yield '\n';
  if (!options.strict) reportOnText(text, skipped, options);
}

export function encodeWithNotices(text: string, options: TextOptions): EncodedMessage {
  const skipped = new SkippedCharacters();
  // The rest of the last term, where the pieces have cut it.
  let parts: (readonly MorseSymbol[])[] = [];
  const encodedTerms: EncodedTerm[] = [];
  const joinParts = (): void => {
    if (parts.length > 0) encodedTerms.push({ symbols: encodedTerms.pop()?.symbols.concat(...parts) ?? [] });
    parts = [];
  };
  for (const piece of encodeInPieces(text, PIECE_LENGTH, options)) {
    skipped.add(piece.skipped);
    piece.message.encodedTerms.forEach((term, index) => {
      if (index === 0 && piece.continuesTerm) return void parts.push(term.symbols);
      if (parts.length > 0) joinParts();
      encodedTerms.push(term);
    });
  }
  joinParts();
  reportOnText(text, skipped, options);
  return { encodedTerms };
}

/** Its `message` is built only if it is read. */
export function decodeWithNotices(morse: string, options: InputOptions): { text: string; message: EncodedMessage } {
  const typed = readMorse(morse);
  const [skipped, unknown] = [new Problems(), new Problems()];
  const text = transcribe(typed, findAlphabet(options.alphabet), {
    letter: (letter, start, end) => letter === UNKNOWN_LETTER && unknown.add(morse.slice(start, end)),
  });
  for (const excerpt of joinAdjacent(typed.skipped, /\p{L}/u, morse)) skipped.add(excerpt.text);
  for (const { kind } of typed.guesses) notice(`guessed that ${GUESS_WORDING[kind]}`);
  skipped.report('skipped characters that are not Morse', options);
  unknown.report('unknown codes, shown as #', options);
  if (unknown.count > 0 || morse.includes('—') || (text === '' && skipped.count > 0))
    notice('sidetone solve tries other ways to read it');
  return {
    text,
    get message(): EncodedMessage {
      return typed.message;
    },
  };
}

/** What `encode` skipped, with the first letter among it, which decides the advice. */
class SkippedCharacters {
  readonly problems = new Problems();
  firstLetter: Excerpt | undefined;

  add(skipped: readonly Excerpt[]): void {
    for (const { text } of skipped) this.problems.add(text);
    this.firstLetter ??= skipped.find(({ text }) => /^\p{L}/u.test(text));
  }
}

function skippedIn(text: string, options: TextOptions): SkippedCharacters {
  const skipped = new SkippedCharacters();
  for (const piece of encodeInPieces(text, PIECE_LENGTH, options)) skipped.add(piece.skipped);
  return skipped;
}

function reportOnText(text: string, { problems, firstLetter }: SkippedCharacters, options: TextOptions): void {
  const advice = firstLetter && adviseOn([firstLetter], text);
  if (advice) notice(advice);
  problems.report('skipped characters that have no Morse code', options);
  const substitutions = new Set<string>();
  for (const { text: sign, readAs } of findSubstitutions(text, options.alphabet)) {
    substitutions.add(`${sign} as ${readAs}`);
  }
  if (substitutions.size > 0)
    notice(`some signs have no code of their own, and will be read back as others: ${[...substitutions].join(', ')}`);
}
