import type { Alphabet } from '../alphabets/alphabet.js';
import type { Letter } from '../alphabets/letter.js';
import { prosignOf } from '../alphabets/prosigns.js';
import { symbolOf } from '../helpers/symbols.js';
import type { SpellingListener } from './spell-text.js';

/** Wraps a listener, so that it is also told of the shift prosigns. */
export type Shifter = (listener: SpellingListener) => SpellingListener;

/**
 * Where an alphabet with shift prosigns mixes with another, what puts them around each run of its letters. Undefined
 * where none are needed, or where the writer has typed them. `spellAll` tells a listener all that the text holds.
 */
export function findShifts(
  spellAll: (listener: SpellingListener) => void,
  alphabets: readonly Alphabet[],
): Shifter | undefined {
  const shifted = alphabets.find(({ shift }) => shift);
  if (!shifted?.shift) return undefined;
  const open = prosignOf(shifted.shift.open);
  const close = prosignOf(shifted.shift.close);
  const ownSymbols = new Set(Object.values(shifted.codes).map(symbolOf));
  // Inside a run, a sign such as / would be read as the letter that has the same code.
  const isForeign = ({ text, symbol, alphabet }: Letter): boolean =>
    alphabet ? alphabet !== shifted : text.length === 1 && ownSymbols.has(symbol);

  // Letters are numbered as they come. Digits and other signs between two of the alphabet's letters stay inside the run.
  const runs = { firsts: [] as number[], lasts: [] as number[] };
  const seen = { letters: 0, inRun: false, foreign: false, typedShift: false };
  spellAll({
    letter(letter) {
      if (letter.alphabet === shifted) {
        if (!seen.inRun) runs.firsts.push(seen.letters);
        runs.lasts[runs.firsts.length - 1] = seen.letters;
        seen.inRun = true;
      } else if (isForeign(letter)) {
        seen.foreign = true;
        seen.inRun = false;
      } else if (letter.text === close.text) seen.inRun = false;
      seen.typedShift ||= letter.text === open.text;
      seen.letters++;
    },
    gap: () => undefined,
    skip: () => undefined,
  });
  if (runs.firsts.length === 0 || !seen.foreign || seen.typedShift) return undefined;

  return (listener) => {
    let count = 0;
    let run = 0;
    return {
      ...listener,
      letter(letter, start, end) {
        if (count === runs.firsts[run]) listener.letter(open, start, start);
        listener.letter(letter, start, end);
        if (count++ === runs.lasts[run]) {
          listener.letter(close, end, end);
          run++;
        }
      },
    };
  };
}
