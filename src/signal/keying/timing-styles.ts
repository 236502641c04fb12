// Describes the ways in which people time their keying, and the likelihood of a mark or a gap under each. Lengths are
// in dots. Each likelihood is a mixture, whose weights are how often each kind of mark or gap is expected.
import { UNITS } from '../../morse/transmission.js';
import { logNormal } from '../reading/statistics.js';

export interface TimingStyle {
  readonly dash: number;
  readonly markGap: number;
  readonly letterGap: number;
  /** A beginner makes each mark as a movement of its own, so lengths vary more and gaps are long. */
  readonly isBeginner: boolean;
  /**
   * The negative log prior, in nats. It decides between styles that fit equally well, as with EEE and a beginner's S.
   */
  readonly cost: number;
}

/** The standard deviation of a practised sender's lengths, as a share of each length. */
const JITTER = 0.17;
/** The standard deviations of the logarithms of a beginner's lengths. */
export const BEGINNER_SPREADS = { mark: 0.22, markGap: 0.25, letterGap: 0.38 };
/** A beginner's gap between letters, as a multiple of the gap inside them. */
const BEGINNER_GAP_RATIO = 4;
const BEGINNER_COST = 0.5;

export const TIMING_STYLES: readonly TimingStyle[] = [
  ...[2.5, 3, 3.5, 4].map((dash) => ({
    dash,
    markGap: UNITS.markSeparator,
    letterGap: UNITS.symbolSeparator,
    isBeginner: false,
    cost: Math.abs(dash - UNITS.dash),
  })),
  ...[3.2, 4.5].flatMap((dash) =>
    [1.3, 1.9, 2.6, 3.5].map((markGap) => ({
      dash,
      markGap,
      letterGap: BEGINNER_GAP_RATIO * markGap,
      isBeginner: true,
      cost: BEGINNER_COST + Math.log(markGap),
    })),
  ),
];

/** The likelihoods of a mark's length as a dot and as a dash. */
export function markLikelihoods(length: number, { dash, isBeginner }: TimingStyle): [dot: number, dash: number] {
  const density = (usual: number): number =>
    isBeginner ? beginnerDensity(length, usual, BEGINNER_SPREADS.mark) : practisedDensity(length, usual);
  return [0.55 * density(UNITS.dot), 0.45 * density(dash)];
}

/** The likelihoods of a gap's length inside a letter and after one. The second has a long tail for pauses to think. */
export function gapLikelihoods(length: number, style: TimingStyle): [inside: number, after: number] {
  const { markGap, letterGap, isBeginner } = style;
  if (isBeginner) {
    return [
      0.62 * beginnerDensity(length, markGap, BEGINNER_SPREADS.markGap),
      0.28 * logNormal(length, letterGap, BEGINNER_SPREADS.letterGap) + 0.1 * logNormal(length, 2.5 * letterGap, 0.6),
    ];
  }
  return [
    0.62 * practisedDensity(length, markGap),
    0.25 * practisedDensity(length, letterGap) +
      0.07 * practisedDensity(length, UNITS.termSeparator) +
      0.06 * logNormal(length, 8, 0.7),
  ];
}

/** A practised sender errs equally in both directions, so the lengths have a normal distribution. */
function practisedDensity(length: number, usual: number): number {
  const error = (length / usual - 1) / JITTER;
  return Math.exp(-0.5 * error * error) / (usual * JITTER * Math.sqrt(2 * Math.PI)) + outlierDensity(length, usual);
}

/** A beginner errs further on the long side, so the lengths have a log-normal distribution. */
function beginnerDensity(length: number, usual: number, spread: number): number {
  return logNormal(length, usual, spread) + outlierDensity(length, usual);
}

/** A wide component with a weight of 1% allows for the large errors that anyone makes now and then. */
function outlierDensity(length: number, usual: number): number {
  return 0.01 * logNormal(length, usual, 0.5);
}
