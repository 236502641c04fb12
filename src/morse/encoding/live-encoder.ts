import { rankAlphabets } from '../alphabets/alphabet-choice.js';
import type { Alphabet } from '../alphabets/alphabet.js';
import { encodeWith, type EncodeOptions, type Encoding } from './encode.js';
import { findSpecialStretches, type SpecialStretches } from './special-stretches.js';
import { isWhiteSpace } from '../text/graphemes.js';
import type { EncodedTerm } from '../model.js';
import { countLeading } from '../text/binary-search.js';
import { findChange, type TextChange } from '../text/text-change.js';

interface Encoded {
  readonly text: string;
  readonly options: Required<EncodeOptions>;
  readonly alphabets: readonly Alphabet[];
  readonly specials: SpecialStretches;
  readonly encoding: Encoding;
}

const NOT_ASCII = /[\u0080-\uffff]/;

/** Gives what `encode` gives, for a text that is being edited. Only the words that changed are spelled again. */
export class LiveEncoder {
  #last: Encoded | undefined;

  encode(text: string, options: Required<EncodeOptions>): Encoding {
    const { alphabet, plainLetters } = options;
    const last = this.#last?.options.alphabet === alphabet ? this.#last : undefined;
    const change = findChange(last?.text ?? '', text);
    const specials = findSpecialStretches(text, alphabet);
    const isByWord = last?.specials.isEmpty === true && specials.isEmpty;
    // Apart from special stretches and before an accent, ASCII has no say in which alphabets a text needs.
    const changed = `${last?.text.slice(change.start, change.oldEnd)}${text.slice(change.start, change.newEnd + 1)}`;
    const alphabets = isByWord && !NOT_ASCII.test(changed) ? last.alphabets : rankAlphabets(text, alphabet);
    const canPatch =
      isByWord &&
      last.options.plainLetters === plainLetters &&
      last.alphabets.length === alphabets.length &&
      alphabets.every((each, rank) => each === last.alphabets[rank] && !each.shift);
    const encoding = canPatch ? patch(last, text, change) : encodeWith(text, alphabets, plainLetters, specials);
    this.#last = { text, options, alphabets, specials, encoding };
    return encoding;
  }
}

function patch({ encoding: old, alphabets, options, specials }: Encoded, text: string, change: TextChange): Encoding {
  const growth = change.newEnd - change.oldEnd;
  let { start, newEnd } = change;
  while (start > 0 && !isWhiteSpace(text.charCodeAt(start - 1))) start--;
  while (newEnd < text.length && !isWhiteSpace(text.charCodeAt(newEnd))) newEnd++;
  const oldEnd = newEnd - growth;
  const words = encodeWith(text.slice(start, newEnd), alphabets, options.plainLetters, specials);

  const [first, after] = [start, oldEnd].map((place) => countLeading(old.positions, (each) => each.start < place));
  const terms = old.message.encodedTerms;
  const encodedTerms = terms
    .slice(0, countTerms(terms, first))
    .concat(words.message.encodedTerms, terms.slice(countTerms(terms, after)));
  const moved = (positions: Encoding['positions'], by: number): Encoding['positions'] =>
    positions.map((each) => ({ ...each, start: each.start + by, end: each.end + by }));
  return {
    alphabet: old.alphabet,
    message: { encodedTerms },
    positions: old.positions
      .slice(0, first)
      .concat(moved(words.positions, start), moved(old.positions.slice(after), growth)),
    skipped: [
      ...old.skipped.filter(({ index }) => index < start),
      ...words.skipped.map((skip) => ({ ...skip, index: skip.index + start })),
      ...old.skipped.filter(({ index }) => index >= oldEnd).map((skip) => ({ ...skip, index: skip.index + growth })),
    ],
  };
}

/** How many terms the first so many symbols make. */
function countTerms(terms: readonly EncodedTerm[], symbolCount: number): number {
  let count = 0;
  for (let left = symbolCount; left > 0;) left -= terms[count++].symbols.length;
  return count;
}
