import type { MorseSymbol } from '../../morse/model.js';
import { symbolOf } from '../../morse/helpers/symbols.js';
import { standardLetterGap, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import type { Span } from './likelihood.js';
import { estimateSpacing, isWordGap, standardSpacing } from './timing/spacing.js';

/** A letter with its place in the stream, in frames. `startsTerm` is true if a word gap precedes it. */
export interface DecodedSymbol extends Span {
  readonly symbol: MorseSymbol;
  readonly isDoubtful: boolean;
  readonly startsTerm: boolean;
}

/** The result of a pass: the symbols that have just become final, and those after them that may still change. */
export interface SymbolUpdate {
  readonly committed: readonly DecodedSymbol[];
  readonly tentative: readonly DecodedSymbol[];
}

interface SpacedSymbol extends Omit<DecodedSymbol, 'startsTerm'> {
  readonly gapBefore: number;
}

/** The spacing is estimated from this many recent gaps. More would be steadier, but slower to follow a change. */
const GAP_HISTORY = 50;
/** Once there are more gaps than this, the best spacing is used even if it is uncertain. */
const MAX_UNDECIDED_GAPS = 16;
/** The lead, in nats, that a stretched spacing needs over the alternatives. */
const SPACING_MARGIN = 4;
/** The approximate probability that a word ends after its first letter, its second, and each later one. */
const WORD_END_PRIORS = [0.06, 0.3, 0.4];

/**
 * Groups letters into words. A Farnsworth letter gap can be as long as a standard word gap, so letters wait here until
 * there are enough gaps to tell the two apart.
 */
export class WordSegmenter {
  #gaps: number[] = [];
  /** Letters whose codes are final, but whose word breaks are not. */
  #waiting: SpacedSymbol[] = [];
  #lastEnd = -Infinity;
  #wordLength = 1;

  /** Prepares for a new sender, whose first letter starts a new word. */
  forgetSpacing(): void {
    this.#gaps = [];
    this.#lastEnd = -Infinity;
  }

  /**
   * The first `finalCount` letters are final, and the caller will pass the rest again in its next call. `mustDecide`
   * commits all final letters, even if the spacing is uncertain.
   */
  add(letters: readonly DecodedLetter[], finalCount: number, timing: TimingModel, mustDecide: boolean): SymbolUpdate {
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
    const standard = standardLetterGap(timing);
    const { spacing, margin } = estimateSpacing(gaps, standard);

    const final = [...this.#waiting, ...spaced.slice(0, finalCount)];
    const wordGaps = gaps.filter((gap) => isWordGap(gap, spacing)).length;
    const isStandardSpacing =
      gaps.some((gap) => !isWordGap(gap, standardSpacing(standard, 0))) && spacing.letterGap < 1.3 * standard;
    const isSure =
      gaps.length === 0 || isStandardSpacing || (margin > SPACING_MARGIN && wordGaps > 0 && wordGaps < gaps.length);
    const committedCount = mustDecide || isSure || gaps.length > MAX_UNDECIDED_GAPS ? final.length : 0;
    let length = this.#wordLength;
    const symbols = [...this.#waiting, ...spaced].map(({ gapBefore, ...rest }, index) => {
      const startsTerm = isWordGap(gapBefore, spacing, WORD_END_PRIORS[Math.min(length, WORD_END_PRIORS.length) - 1]);
      length = startsTerm ? 1 : length + 1;
      if (index < committedCount) this.#wordLength = length;
      return { ...rest, startsTerm };
    });

    this.#gaps = gapsWith(spaced.slice(0, finalCount)).slice(-GAP_HISTORY);
    this.#waiting = final.slice(committedCount);
    if (finalCount > 0) this.#lastEnd = letters[finalCount - 1].end;
    return { committed: symbols.slice(0, committedCount), tentative: symbols.slice(committedCount) };
  }
}
