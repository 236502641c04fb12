import type { EncodedMessage, MorseSymbol } from '../model.js';
import {
  DOT_AT_1_WPM,
  checkRange,
  DEFAULT_WPM,
  farnsworthRange,
  WORD_SPACING,
  WPM,
  type Seconds,
  type WordsPerMinute,
} from './ranges.js';
import { MorseTransformation, type MorseValues } from '../transformation.js';
import { STATES, transmission, UNITS } from '../transmission.js';
import { messageOf } from '../helpers/symbols.js';

export interface SpeedOptions {
  /** The speed of each letter: 5 to 60, by default 20. */
  readonly wpm?: WordsPerMinute;
  /** The overall speed, reached by longer gaps: 3 up to `wpm`, by default `wpm`. */
  readonly farnsworth?: WordsPerMinute;
  /** Multiplies the gap between words, and nothing else: 1 to 10, by default 1. */
  readonly wordSpacing?: number;
}

/** How long each part of a message lasts. */
export type Timing = MorseValues<Seconds>;

/** One key-down on the timeline. */
export interface TimedMark {
  readonly start: Seconds;
  readonly end: Seconds;
  /** Counted through the whole message. */
  readonly symbolIndex: number;
  /** Counted within the symbol. */
  readonly markIndex: number;
}

// PARIS and its word gap, the standard word, hold 31 units inside symbols and 19 between them.
const PARIS_SYMBOL_UNITS = 31;
const PARIS_GAP_UNITS = 19;

/** ITU timing, with the ARRL's Farnsworth gaps where the overall speed is lower. */
export function createTiming({ wpm = DEFAULT_WPM, farnsworth = wpm, wordSpacing = 1 }: SpeedOptions = {}): Timing {
  const unit = DOT_AT_1_WPM / checkRange('wpm', wpm, WPM);
  const word = 60 / checkRange('farnsworth', farnsworth, farnsworthRange(wpm));
  const gapUnit = (word - PARIS_SYMBOL_UNITS * unit) / PARIS_GAP_UNITS;
  return {
    dot: UNITS.dot * unit,
    dash: UNITS.dash * unit,
    markSeparator: UNITS.markSeparator * unit,
    symbolSeparator: UNITS.symbolSeparator * gapUnit,
    termSeparator: UNITS.termSeparator * gapUnit * checkRange('wordSpacing', wordSpacing, WORD_SPACING),
  };
}

/** The timeline that every output follows. Times come from whole-number totals, so rounding never adds up. */
export function* timeMarks(message: EncodedMessage, timing: Timing): Generator<TimedMark, void> {
  let symbolUnits = 0;
  let termGaps = 0;
  let symbolIndex = 0;
  let markIndex = 0;
  for (const state of transmission.iterate(message)) {
    if (state.on) {
      const start =
        symbolUnits * timing.dot + (symbolIndex - termGaps) * timing.symbolSeparator + termGaps * timing.termSeparator;
      yield { start, end: start + state.units * timing.dot, symbolIndex, markIndex: markIndex++ };
    }
    if (state.on || state === STATES.markSeparator) {
      symbolUnits += state.units;
    } else {
      if (state === STATES.termSeparator) termGaps++;
      symbolIndex++;
      markIndex = 0;
    }
  }
}

/** From the first key-down to the last key-up. */
export function measureDuration(message: EncodedMessage, timing: Timing): Seconds {
  return new MorseTransformation(timing).combine(message, (parts, separator) =>
    parts.reduce((sum, part) => sum + part, separator * Math.max(0, parts.length - 1)),
  );
}

/** How long one symbol lasts, or how wide it is where the five values are lengths. */
export function measureSymbol(symbol: MorseSymbol, sizes: MorseValues<number>): number {
  return measureDuration(messageOf(symbol), sizes);
}
