import type { MorseSymbol } from '../../morse/model.js';
import { symbolOf } from '../../morse/helpers/symbols.js';
import { standardLetterGap, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import type { Span } from './likelihood.js';
import { estimateSpacing, isWordGap, standardSpacing } from './timing/spacing.js';

export interface DecodedSymbol extends Span {
  readonly symbol: MorseSymbol;
  readonly isDoubtful: boolean;
  readonly startsTerm: boolean;
}

/** Symbols that are final, and those after them that may still change. */
export interface SymbolUpdate {
  readonly committed: readonly DecodedSymbol[];
  readonly tentative: readonly DecodedSymbol[];
}

interface SpacedSymbol extends Omit<DecodedSymbol, 'startsTerm'> {
  readonly gapBefore: number;
}

const REMEMBERED_GAPS = 50;
const MOST_WAITING = 16;
const SURE_MARGIN = 4;
/** About how often a word of one, two, or more letters ends there. */
const WORD_ENDS = [0.06, 0.3, 0.4];

/**
 * Groups letters into words. A Farnsworth letter gap can be as long as an ordinary word gap, so letters wait here
 * until the gaps have shown which they are.
 */
export class WordSegmenter {
  #gaps: number[] = [];
  #waiting: SpacedSymbol[] = [];
  #lastEnd = -Infinity;
  #wordLength = 1;

  /** For a new sender, who also starts a new word. */
  forgetSpacing(): void {
    this.#gaps = [];
    this.#lastEnd = -Infinity;
  }

  /** Of `letters`, the first `finalCount` are final, and the rest will be offered again. */
  add(letters: readonly DecodedLetter[], finalCount: number, rhythm: TimingModel, mustDecide: boolean): SymbolUpdate {
    const spaced = letters.map(({ start, end, marks, isDoubtful = false }, index) => ({
      start,
      end,
      isDoubtful,
      symbol: symbolOf(marks.map(({ mark }) => mark).join('')),
      gapBefore: start - (index > 0 ? letters[index - 1].end : this.#lastEnd),
    }));
    const gapsWith = (symbols: SpacedSymbol[]): number[] => [
      ...this.#gaps,
      ...symbols.map(({ gapBefore }) => gapBefore).filter(Number.isFinite),
    ];
    const gaps = gapsWith(spaced);
    const standard = standardLetterGap(rhythm);
    const { spacing, margin } = estimateSpacing(gaps, standard);

    const final = [...this.#waiting, ...spaced.slice(0, finalCount)];
    const wordGaps = gaps.filter((gap) => isWordGap(gap, spacing)).length;
    const isOrdinary =
      gaps.some((gap) => !isWordGap(gap, standardSpacing(standard, 0))) && spacing.letterGap < 1.3 * standard;
    const isSure = gaps.length === 0 || isOrdinary || (margin > SURE_MARGIN && wordGaps > 0 && wordGaps < gaps.length);
    const settledCount = mustDecide || isSure || gaps.length > MOST_WAITING ? final.length : 0;
    let length = this.#wordLength;
    const symbols = [...this.#waiting, ...spaced].map(({ gapBefore, ...heard }, index) => {
      const startsTerm = isWordGap(gapBefore, spacing, WORD_ENDS[Math.min(length, WORD_ENDS.length) - 1]);
      length = startsTerm ? 1 : length + 1;
      if (index < settledCount) this.#wordLength = length;
      return { ...heard, startsTerm };
    });

    this.#gaps = gapsWith(spaced.slice(0, finalCount)).slice(-REMEMBERED_GAPS);
    this.#waiting = final.slice(settledCount);
    if (finalCount > 0) this.#lastEnd = letters[finalCount - 1].end;
    return { committed: symbols.slice(0, settledCount), tentative: symbols.slice(settledCount) };
  }
}
