import { maxBy, logNormal, sumOf } from '../statistics.js';
import { UNITS } from '../../../morse/transmission.js';

/**
 * One sender's gaps between letters and between words, modelled as a mixture of two log-normal distributions. They are
 * estimated apart from the marks because the operator times them, even with a keyer.
 */
export interface Spacing {
  readonly letterGap: number;
  readonly wordGap: number;
  /** The standard deviation of the logarithm of a gap, which is roughly its relative variation. */
  readonly gapSpread: number;
}

const WORD_GAP_RATIO = UNITS.termSeparator / UNITS.symbolSeparator;
/** The share of gaps after a letter that are word gaps. */
const WORD_GAP_PRIOR = 0.23;
/** The values of `gapSpread` that are tried, from steady to loose. */
const GAP_SPREADS = [0.07, 0.14, 0.25];
/** Many operators shorten their word gaps. These ratios to the letter gap are tried, each with a penalty in nats. */
const WORD_GAP_RATIOS = [
  { ratio: WORD_GAP_RATIO, penalty: 0 },
  { ratio: 1.9, penalty: 1 },
  { ratio: 1.55, penalty: 1.5 },
];
const MIN_GAP_SPREAD = 0.03;
/** The largest penalty, in nats, for assuming that the gaps are stretched, as in Farnsworth spacing. */
const STRETCH_PENALTY = 4.5;

export function standardSpacing(letterGap: number, gapSpread: number, ratio = WORD_GAP_RATIO): Spacing {
  return { letterGap, wordGap: ratio * letterGap, gapSpread };
}

/** The two components of the mixture at `gap`, each multiplied by its prior probability. */
export function gapDensities(
  gap: number,
  { letterGap, wordGap }: Spacing,
  spread: number,
): [letter: number, word: number] {
  return [(1 - WORD_GAP_PRIOR) * logNormal(gap, letterGap, spread), WORD_GAP_PRIOR * logNormal(gap, wordGap, spread)];
}

/**
 * Classifies a gap by the maximum a posteriori rule. Two log-normals with medians l and w, spread σ and priors 1 − p
 * and p are equally probable where ln(gap) = ln √(l w) + σ² ln((1 − p) / p) / ln(w / l).
 */
export function isWordGap(
  gap: number,
  { letterGap, wordGap, gapSpread }: Spacing,
  wordGapPrior = WORD_GAP_PRIOR,
): boolean {
  const shift = (gapSpread ** 2 * Math.log((1 - wordGapPrior) / wordGapPrior)) / Math.log(wordGap / letterGap);
  return gap > Math.sqrt(letterGap * wordGap) * Math.exp(shift);
}

/**
 * Fits the mixture to some gaps by a grid search for the maximum a posteriori spacing. `standard` is the letter gap
 * that the speed of the marks implies, which Farnsworth spacing or a slow operator exceeds. `margin` is the lead, in
 * nats, over the best spacing with a clearly different letter gap.
 */
export function estimateSpacing(gaps: readonly number[], standard: number): { spacing: Spacing; margin: number } {
  // One-letter words look just like one stretched word, so gaps that are all seven units are taken as word gaps.
  if (gaps.length > 0 && gaps.every((gap) => Math.abs(gap - WORD_GAP_RATIO * standard) < 0.03 * gap + 2)) {
    return { spacing: standardSpacing(standard, GAP_SPREADS[0]), margin: 0 };
  }
  const counted = [...new Set(gaps)].map((gap) => [gap, gaps.filter((other) => other === gap).length]);
  const scoreOf = (spacing: Spacing): number => {
    const stretch = Math.log(spacing.letterGap / standard);
    const prior = Math.max(-0.5 * (stretch / 0.2) ** 2, stretch > 0 ? -STRETCH_PENALTY : -Infinity);
    return (
      sumOf(counted, ([gap, count]) => {
        const [letter, word] = gapDensities(gap, spacing, spacing.gapSpread);
        // The last two terms allow for pauses and other outliers.
        return count * Math.log(letter + word + 0.03 * logNormal(gap, spacing.wordGap, 0.7) + 1e-4 / gap);
      }) + prior
    );
  };
  // Each observed gap, rounded to a logarithmic grid with steps of about 6%, is a candidate for the letter gap.
  const stretches = new Set(gaps.map((gap) => Math.round(16 * Math.log(gap / standard))).concat(0));
  const candidates = [...stretches]
    .flatMap((stretch) => GAP_SPREADS.map((spread) => standardSpacing(standard * Math.exp(stretch / 16), spread)))
    .map((spacing) => ({ spacing, score: scoreOf(spacing) }));
  const usual = maxBy(candidates, ({ score }) => score);
  // Short word gaps may have pulled that letter gap up, so smaller ones are tried with each ratio.
  const hurried = [1, 0.94, 0.88, 0.8].flatMap((shrink) =>
    WORD_GAP_RATIOS.flatMap(({ ratio, penalty }) =>
      GAP_SPREADS.map((spread) => standardSpacing(shrink * usual.spacing.letterGap, spread, ratio)).map((spacing) => ({
        spacing,
        score: scoreOf(spacing) - penalty,
      })),
    ),
  );
  const best = maxBy(hurried, ({ score }) => score);
  const rivals = candidates.filter(
    ({ spacing }) => Math.abs(Math.log(spacing.letterGap / best.spacing.letterGap)) > 0.5,
  );
  return {
    spacing: refineSpacing(gaps, refineSpacing(gaps, best.spacing)),
    margin: best.score - Math.max(...rivals.map(({ score }) => score)),
  };
}

/**
 * One step of hard expectation-maximisation: classifies the gaps, then moves each median to the geometric mean of its
 * class. The old value counts as `priorCount` observations, and outliers such as pauses are left out.
 */
function refineSpacing(gaps: readonly number[], spacing: Spacing): Spacing {
  const offsetsFrom = (usual: number, isWord: boolean): number[] =>
    gaps
      .filter((gap) => isWordGap(gap, spacing) === isWord)
      .map((gap) => Math.log(gap / usual))
      .filter((offset) => Math.abs(offset) < Math.min(0.6, 4 * spacing.gapSpread + 0.1));
  const shifted = (usual: number, isWord: boolean, priorCount: number): number => {
    const offsets = offsetsFrom(usual, isWord);
    return usual * Math.exp(sumOf(offsets, (offset) => offset) / (offsets.length + priorCount));
  };
  const letterGap = shifted(spacing.letterGap, false, 0.5);
  const wordGap = shifted((spacing.wordGap / spacing.letterGap) * letterGap, true, 2);
  const offsets = [...offsetsFrom(letterGap, false), ...offsetsFrom(wordGap, true)];
  const variance = (sumOf(offsets, (offset) => offset ** 2) + 0.1 ** 2) / (offsets.length + 1);
  return { letterGap, wordGap, gapSpread: Math.max(MIN_GAP_SPREAD, Math.sqrt(variance)) };
}
