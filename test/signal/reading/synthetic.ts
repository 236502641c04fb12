// Exact inputs for the reading stage, drawn as Morse: one space ends a letter, and ' / ' ends a word.
import international from '../../../src/morse/alphabets/tables/international.js';
import { FrameLikelihood } from '../../../src/signal/reading/frame-likelihood.js';
import type { Span } from '../../../src/signal/reading/likelihood.js';
import { codeTreeOf } from '../../../src/signal/reading/search/code-tree.js';
import { SPREADS, standardTiming, type DecodedLetter } from '../../../src/signal/reading/timing/timing-model.js';
import type { DecodedSymbol } from '../../../src/signal/reading/word-segmenter.js';

export const TREE = codeTreeOf(international);
/** At 20 WPM a unit is 12 frames. */
export const TIMING = standardTiming(20, SPREADS.keyer);
export const PARIS = '.--. .- .-. .. ...';

/** Standard durations in frames, and the frame at which the first mark starts. */
export function durations(unit = 12) {
  return { start: 60, dot: unit, dash: 3 * unit, markGap: unit, letterGap: 3 * unit, wordGap: 7 * unit };
}

export function lettersOf(morse: string, changes: Partial<ReturnType<typeof durations>> = {}): DecodedLetter[] {
  const { start, dot, dash, markGap, letterGap, wordGap } = { ...durations(), ...changes };
  const letters: DecodedLetter[] = [];
  let frame = start;
  for (const code of morse.split(' ')) {
    if (code === '/') {
      frame += wordGap - letterGap;
      continue;
    }
    const marks = ([...code] as ('.' | '-')[]).map((mark) => {
      const span = { start: frame, end: frame + (mark === '.' ? dot : dash) };
      frame = span.end + markGap;
      return { ...span, mark };
    });
    letters.push({ start: marks[0].start, end: marks.at(-1).end, marks });
    frame += letterGap - markGap;
  }
  return letters;
}

/** The LLR of each frame: `strength` inside a mark, and its negative elsewhere. */
export function frameLlrsOf(letters: readonly DecodedLetter[], strength = 3, tail = 100): Float64Array {
  const llrs = new Float64Array(letters.at(-1).end + tail).fill(-strength);
  for (const { start, end } of letters.flatMap(({ marks }) => marks)) llrs.fill(strength, start, end);
  return llrs;
}

export function likelihoodOf(letters: readonly DecodedLetter[], strength = 3): FrameLikelihood {
  return new FrameLikelihood(frameLlrsOf(letters, strength), strength);
}

export function wholeOf({ frames }: FrameLikelihood): Span {
  return { start: 0, end: frames };
}

export function codesOf(letters: readonly DecodedLetter[]): string {
  return letters.map(({ marks }) => marks.map(({ mark }) => mark).join('')).join(' ');
}

export function morseOf(symbols: readonly DecodedSymbol[]): string {
  return symbols
    .map(({ symbol, startsTerm }, index) => (startsTerm && index > 0 ? '/ ' : '') + symbol.marks.join(''))
    .join(' ');
}
