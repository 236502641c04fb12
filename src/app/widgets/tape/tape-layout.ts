import international from '../../../morse/alphabets/tables/international.js';
import type { EncodedMessage, EncodedTerm, MorseSymbol } from '../../../morse/model.js';
import { countLeading } from '../../../morse/text/binary-search.js';
import { messageOf, symbolOf } from '../../../morse/helpers/symbols.js';
import { measureSymbol } from '../../../morse/timing/timing.js';
import { memoize } from '../../../morse/helpers/memoize.js';
import { transmission, UNITS } from '../../../morse/transmission.js';
import { clamp } from '../../../morse/helpers/clamp.js';

/** A symbol with half a gap on either side. Lengths are in dots. */
export interface Cell {
  /** Counted through the whole message. */
  readonly index: number;
  readonly symbol: MorseSymbol;
  readonly row: number;
  readonly left: number;
  readonly width: number;
  /** Below 1 in a row that is drawn smaller, to keep a word whole and with its punctuation. */
  readonly scale: number;
  /** A word gap follows. */
  readonly endsWord: boolean;
}

/** Where a row begins: at which symbol of the message, which is the `offset`th of its term. */
interface Row {
  readonly first: number;
  readonly term: number;
  readonly offset: number;
  readonly scale: number;
}

/** How a term lies on the tape, wherever it stands. */
interface Fit {
  readonly width: number;
  readonly scale: number;
  readonly rowOffsets: readonly number[];
  readonly lastRowWidth: number;
}

const ONE_ROW = [0];
const PUNCTUATION = new Set([...',.?!:;\'"()'].map((sign) => symbolOf(international.codes[sign])));
const SMALLEST_WITH_PUNCTUATION = 0.6;
const SCALE_STEP = 0.02;
const MOST_SIGNS_KEPT = 3;

/** Breaks a message into rows of a given width. Cells are worked out only for the rows that are asked for. */
export class TapeRuler {
  readonly #fits = new WeakMap<EncodedTerm, Fit>();
  readonly #dotsIn = memoize((symbol: MorseSymbol) => measureSymbol(symbol, UNITS) + UNITS.symbolSeparator);
  readonly #wordGap: number;

  constructor(
    private readonly rowWidth: number,
    private readonly narrowestCell = 0,
    /** How far a word's letters may shrink to fit a row. */
    private readonly smallestScale = 1,
  ) {
    // Widened cells stretch the gaps between letters, and a word gap must stay clearly longer.
    this.#wordGap = UNITS.termSeparator - UNITS.symbolSeparator + narrowestCell / 2;
  }

  layOut({ encodedTerms }: EncodedMessage): TapeLayout {
    const { rows, symbolCount } = this.#breakRows(encodedTerms);
    const startOf = (row: number): number => rows[Math.max(0, row)]?.first ?? symbolCount;
    return {
      symbolCount,
      rowCount: rows.length,
      startOf,
      rowOf: (index) => Math.max(0, countLeading(rows, ({ first }) => first <= index) - 1),
      cellsOf: (row) => (rows[row] ? this.#placeCells(encodedTerms, rows[row], row, startOf(row + 1)) : []),
    };
  }

  /** Wraps between words, and inside one only if its letters are longer than a row. */
  #breakRows(terms: readonly EncodedTerm[]): { rows: Row[]; symbolCount: number } {
    const rows: Row[] = [];
    let first = 0;
    let left = Infinity;
    terms.forEach((encoded, term) => {
      let fit = this.#fits.get(encoded);
      if (!fit) this.#fits.set(encoded, (fit = this.#fit(encoded)));
      if (left + fit.width > this.rowWidth) {
        for (const offset of fit.rowOffsets) rows.push({ first: first + offset, term, offset, scale: fit.scale });
        left = 0;
      }
      left += fit.lastRowWidth + this.#wordGap;
      first += encoded.symbols.length;
    });
    return { rows, symbolCount: first };
  }

  #fit({ symbols }: EncodedTerm): Fit {
    const width = this.#widthOfAll(symbols);
    const scale = width > this.rowWidth ? this.#scaleToFit(symbols) : 1;
    if (width <= this.rowWidth || scale < 1) return { width, scale, rowOffsets: ONE_ROW, lastRowWidth: width };
    const rowOffsets = this.#split(symbols);
    return { width, scale, rowOffsets, lastRowWidth: this.#widthOfAll(symbols.slice(rowOffsets.at(-1))) };
  }

  /** The scale at which a word that is too long for a row still fits one. It is 1 if the word has to be split. */
  #scaleToFit(symbols: readonly MorseSymbol[]): number {
    if (this.smallestScale === 1) return 1;
    const letters = symbols.filter((symbol) => !PUNCTUATION.has(symbol));
    if (this.#widthOfAll(letters, this.smallestScale) > this.rowWidth) return 1;
    for (let scale = 1; scale >= SMALLEST_WITH_PUNCTUATION; scale -= SCALE_STEP) {
      if (this.#widthOfAll(symbols, scale) <= this.rowWidth) return scale;
    }
    // Cells that are already as narrow as a finger give way last.
    return symbols.length - letters.length <= MOST_SIGNS_KEPT ? SMALLEST_WITH_PUNCTUATION : 1;
  }

  /** Where each row of a long word starts. Punctuation takes the letter before it along. */
  #split(symbols: readonly MorseSymbol[]): number[] {
    const offsets = [0];
    for (let offset = 0, start = 0, left = 0; offset < symbols.length; offset++) {
      left += this.#widthOf(symbols[offset]);
      if (left <= this.rowWidth) continue;
      if (offset - 1 > start && PUNCTUATION.has(symbols[offset])) offset--;
      offsets.push((start = offset));
      left = this.#widthOf(symbols[offset]);
    }
    return offsets;
  }

  #placeCells(terms: readonly EncodedTerm[], start: Row, row: number, end: number): Cell[] {
    const { scale } = start;
    const squeeze = scale < 1 ? Math.min(1, this.rowWidth / this.#widthOfAll(terms[start.term].symbols, scale)) : 1;
    const cells: Cell[] = [];
    for (let { first: index, term, offset } = start, left = 0; index < end; index++) {
      const symbol = terms[term].symbols[offset++];
      const width = squeeze * this.#widthOf(symbol, scale);
      const endsWord = offset === terms[term].symbols.length && term + 1 < terms.length;
      cells.push({ index, symbol, row, left, width, scale: scale * squeeze, endsWord });
      left += width;
      if (endsWord) [term, offset, left] = [term + 1, 0, left + this.#wordGap];
    }
    return cells;
  }

  #widthOfAll(symbols: readonly MorseSymbol[], scale = 1): number {
    return symbols.reduce((sum, symbol) => sum + this.#widthOf(symbol, scale), 0);
  }

  #widthOf(symbol: MorseSymbol, scale = 1): number {
    return clamp(scale * this.#dotsIn(symbol), this.narrowestCell, this.rowWidth);
  }
}

export interface TapeLayout {
  readonly symbolCount: number;
  readonly rowCount: number;
  /** A row's first symbol. Past the last row it is the number of symbols. */
  startOf(row: number): number;
  rowOf(symbolIndex: number): number;
  cellsOf(row: number): Cell[];
}

// No code is nearly this long; drawing all of a held-down key would only stall the page.
const MOST_MARKS_DRAWN = 48;

/** The marks of a symbol as bars, in dots from its left edge. */
export function barsOf({ marks }: MorseSymbol): { bars: { left: number; width: number }[]; width: number } {
  const bars = [];
  let width = 0;
  for (const { on, units } of transmission.iterate(messageOf({ marks: marks.slice(0, MOST_MARKS_DRAWN) }))) {
    if (on) bars.push({ left: width, width: units });
    width += units;
  }
  return { bars, width };
}
