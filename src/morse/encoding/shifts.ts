import type { Alphabet } from '../alphabets/alphabet.js';
import { prosignOf } from '../alphabets/prosigns.js';
import type { SpellingListener } from './spell-text.js';

/** Tells a listener all that one text holds. */
export type Walk = (listener: SpellingListener) => void;

/**
 * Where an alphabet with shift prosigns mixes with another, a walk that puts them around each run of its letters.
 * Undefined where none are needed, or where the writer has typed them.
 */
export function withShifts(walk: Walk, alphabets: readonly Alphabet[]): Walk | undefined {
  const shifted = alphabets.find(({ shift }) => shift);
  if (!shifted?.shift) return undefined;
  const open = prosignOf(shifted.shift.open);
  const close = prosignOf(shifted.shift.close);

  // Letters are numbered as they come. Digits and signs between two of the alphabet's letters stay inside the run.
  const runs: { first: number; last: number }[] = [];
  const seen = { letters: 0, inRun: false, otherAlphabet: false, typedShift: false };
  walk({
    letter({ text, alphabet }) {
      if (alphabet === shifted) {
        if (!seen.inRun) runs.push({ first: seen.letters, last: seen.letters });
        runs[runs.length - 1].last = seen.letters;
      }
      if (alphabet || text === close.text) seen.inRun = alphabet === shifted;
      seen.otherAlphabet ||= alphabet !== undefined && alphabet !== shifted;
      seen.typedShift ||= text === open.text;
      seen.letters++;
    },
    gap: () => undefined,
    skip: () => undefined,
  });
  if (runs.length === 0 || !seen.otherAlphabet || seen.typedShift) return undefined;

  return (listener) => {
    let count = 0;
    let run = 0;
    walk({
      ...listener,
      letter(letter, start, end) {
        if (count === runs[run]?.first) listener.letter(open, start, start);
        listener.letter(letter, start, end);
        if (count++ === runs[run]?.last) {
          listener.letter(close, end, end);
          run++;
        }
      },
    });
  };
}
