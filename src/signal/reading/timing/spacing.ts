import { maxBy, logNormal, sumOf } from '../statistics.js';
import { UNITS } from '../../../morse/transmission.js';

/** How one sender parts letters and words. Even with a keyer, it is the hand that times these. */
export interface Spacing {
  readonly letterGap: number;
  readonly wordGap: number;
  /** How much a gap varies, as a share of itself. */
  readonly gapSpread: number;
}

const WORD_GAP_RATIO = UNITS.termSeparator / UNITS.symbolSeparator;
const TERM_SHARE = 0.23;
const SPREADS = [0.07, 0.14, 0.25];
// Many hands hurry their word gaps. Each ratio to the letter gap has its price, in nats.
const RATIOS = [
  { ratio: WORD_GAP_RATIO, price: 0 },
  { ratio: 1.9, price: 1 },
  { ratio: 1.55, price: 1.5 },
];
const LEAST_SPREAD = 0.03;
// The price, in nats, of believing that the gaps are stretched.
const STRETCH_PRICE = 4.5;

export function standardSpacing(letterGap: number, gapSpread: number, ratio = WORD_GAP_RATIO): Spacing {
  return { letterGap, wordGap: ratio * letterGap, gapSpread };
}

/** How likely a gap is between letters, and between words. */
export function gapDensities(
  gap: number,
  { letterGap, wordGap }: Spacing,
  spread: number,
): [letter: number, term: number] {
  return [(1 - TERM_SHARE) * logNormal(gap, letterGap, spread), TERM_SHARE * logNormal(gap, wordGap, spread)];
}

/** `termShare` is how likely a word was to end here, before the gap was heard. It matters where the two kinds overlap. */
export function isWordGap(gap: number, { letterGap, wordGap, gapSpread }: Spacing, termShare = TERM_SHARE): boolean {
  const shift = (gapSpread ** 2 * Math.log((1 - termShare) / termShare)) / Math.log(wordGap / letterGap);
  return gap > Math.sqrt(letterGap * wordGap) * Math.exp(shift);
}

/**
 * Sorts gaps into those of letters and of words. Farnsworth spacing or a slow hand makes both longer than
 * `standard`, the letter gap that goes with the marks. `margin` is the lead, in nats, over any other sorting.
 */
export function estimateSpacing(gaps: readonly number[], standard: number): { spacing: Spacing; margin: number } {
  // Single letters cannot be told from one stretched word, so gaps of exactly seven units are taken at face value.
  if (gaps.length > 0 && gaps.every((gap) => Math.abs(gap - WORD_GAP_RATIO * standard) < 0.03 * gap + 2)) {
    return { spacing: standardSpacing(standard, SPREADS[0]), margin: 0 };
  }
  const counted = [...new Set(gaps)].map((gap) => [gap, gaps.filter((other) => other === gap).length]);
  const scoreOf = (spacing: Spacing): number => {
    const stretch = Math.log(spacing.letterGap / standard);
    const prior = Math.max(-0.5 * (stretch / 0.2) ** 2, stretch > 0 ? -STRETCH_PRICE : -Infinity);
    return (
      sumOf(counted, ([gap, count]) => {
        const [letter, term] = gapDensities(gap, spacing, spacing.gapSpread);
        return count * Math.log(letter + term + 0.03 * logNormal(gap, spacing.wordGap, 0.7) + 1e-4 / gap);
      }) + prior
    );
  };
  const tried = new Set(gaps.map((gap) => Math.round(16 * Math.log(gap / standard))).concat(0));
  const candidates = [...tried]
    .flatMap((stretch) => SPREADS.map((spread) => standardSpacing(standard * Math.exp(stretch / 16), spread)))
    .map((spacing) => ({ spacing, score: scoreOf(spacing) }));
  const usual = maxBy(candidates, ({ score }) => score);
  const hurried = [1, 0.94, 0.88, 0.8].flatMap((shrink) =>
    RATIOS.flatMap(({ ratio, price }) =>
      SPREADS.map((spread) => standardSpacing(shrink * usual.spacing.letterGap, spread, ratio)).map((spacing) => ({
        spacing,
        score: scoreOf(spacing) - price,
      })),
    ),
  );
  const best = maxBy(hurried, ({ score }) => score);
  const rivals = candidates.filter(
    ({ spacing }) => Math.abs(Math.log(spacing.letterGap / best.spacing.letterGap)) > 0.5,
  );
  return {
    spacing: settle(gaps, settle(gaps, best.spacing)),
    margin: best.score - Math.max(...rivals.map(({ score }) => score)),
  };
}

/** Moves each kind of gap to the middle of its members. Pauses belong to neither. */
function settle(gaps: readonly number[], spacing: Spacing): Spacing {
  const offsetsFrom = (usual: number, isTerm: boolean): number[] =>
    gaps
      .filter((gap) => isWordGap(gap, spacing) === isTerm)
      .map((gap) => Math.log(gap / usual))
      .filter((offset) => Math.abs(offset) < Math.min(0.6, 4 * spacing.gapSpread + 0.1));
  const shifted = (usual: number, isTerm: boolean, inertia: number): number => {
    const offsets = offsetsFrom(usual, isTerm);
    return usual * Math.exp(sumOf(offsets, (offset) => offset) / (offsets.length + inertia));
  };
  const letterGap = shifted(spacing.letterGap, false, 0.5);
  const wordGap = shifted((spacing.wordGap / spacing.letterGap) * letterGap, true, 2);
  const offsets = [...offsetsFrom(letterGap, false), ...offsetsFrom(wordGap, true)];
  const variance = (sumOf(offsets, (offset) => offset ** 2) + 0.1 ** 2) / (offsets.length + 1);
  return { letterGap, wordGap, gapSpread: Math.max(LEAST_SPREAD, Math.sqrt(variance)) };
}
