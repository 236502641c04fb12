import type { EncodedMessage, MorseSymbol } from '../../morse/model.js';
import { measureSymbol } from '../../morse/timing.js';
import type { MorseValues } from '../../morse/transformation.js';

/** Lengths on the tape, in dots: the ITU's proportions. */
export const UNITS: MorseValues<number> = { dot: 1, dash: 3, markSeparator: 1, symbolSeparator: 3, termSeparator: 7 };

/** Where each symbol's cell lies, in dots. A cell is the symbol with half a gap on either side. */
export interface TapeLayout {
  readonly symbols: readonly MorseSymbol[];
  readonly lefts: readonly number[];
  readonly widths: readonly number[];
  /** The first symbol of each row. */
  readonly rowStarts: readonly number[];
}

/** Wraps between words, and inside one only if it is longer than a row. */
export function layOutTape({ encodedTerms }: EncodedMessage, rowWidth: number, narrowestCell = 0): TapeLayout {
  const layout = { symbols: [] as MorseSymbol[], lefts: [] as number[], widths: [] as number[], rowStarts: [0] };
  const widthOf = (symbol: MorseSymbol): number =>
    Math.min(rowWidth, Math.max(narrowestCell, measureSymbol(symbol, UNITS) + UNITS.symbolSeparator));
  let left = 0;
  const makeRoom = (width: number): void => {
    if (left === 0 || left + width <= rowWidth) return;
    layout.rowStarts.push(layout.symbols.length);
    left = 0;
  };
  for (const { symbols } of encodedTerms) {
    const widths = symbols.map(widthOf);
    makeRoom(widths.reduce((sum, width) => sum + width, 0));
    symbols.forEach((symbol, index) => {
      makeRoom(widths[index]);
      layout.symbols.push(symbol);
      layout.lefts.push(left);
      layout.widths.push(widths[index]);
      left += widths[index];
    });
    // Widened cells stretch the gaps between letters, and a word gap must stay clearly longer.
    left += UNITS.termSeparator - UNITS.symbolSeparator + narrowestCell / 2;
  }
  return layout;
}

export function rowOf({ rowStarts }: TapeLayout, symbolIndex: number): number {
  return Math.max(
    0,
    rowStarts.findLastIndex((start) => start <= symbolIndex),
  );
}

// No code is nearly this long; drawing all of a held-down key would only stall the page.
const MOST_MARKS_DRAWN = 48;

/** The marks of a symbol as bars, in dots from its left edge. */
export function barsOf({ marks }: MorseSymbol): { bars: { left: number; width: number }[]; width: number } {
  let left = 0;
  const bars = marks.slice(0, MOST_MARKS_DRAWN).map((mark) => {
    const bar = { left, width: mark === '.' ? UNITS.dot : UNITS.dash };
    left += bar.width + UNITS.markSeparator;
    return bar;
  });
  return { bars, width: left - UNITS.markSeparator };
}
