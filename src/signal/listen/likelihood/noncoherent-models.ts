import { KeyingContrast } from '../../reading/contrast.js';
import type { MarkLikelihood, Span } from '../../reading/likelihood.js';
import type { DecodedLetter, TimingModel } from '../../reading/timing/timing-model.js';
import { standardDeviation, quantile, sumOf, otsuSeparability } from '../../reading/statistics.js';
import type { OtherSound } from './interference.js';
import type { Baseband } from '../baseband/baseband.js';
import { quietPower } from './noise.js';
import { flutterEvidence, loudnessEvidence, powersOf } from './noncoherent-likelihood.js';

/** What a mark may be, other than a steady tone: one that chirps or wobbles, one that flutters, or any sound at all. */
export const ROUGH_KINDS = ['wandering', 'fluttering', 'broad'] as const;
export type RoughKind = (typeof ROUGH_KINDS)[number];

/** Some seconds of sound, as one kind of mark would have made them. */
export interface Explanation {
  readonly evidence: MarkLikelihood;
  readonly contrast: KeyingContrast;
}

// The whole band is not smoothed, so its frames are independent, and those of a very fast dot are few.
const BROAD_PER_FRAME = 5;
const MOST_IMPURE = 0.5;
const SQUARE = { enough: 0.87, very: 0.91 };
const STANDS_OUT = 12;
const SKIRT_FRAMES = 3;
const LEAST_KINSHIP = 0.45;
const LEAST_RISE = { narrow: 6, broad: 3 };

/** The rough explanations of one window. Each is worked out when first asked for. */
export class RoughSound {
  readonly #made = new Map<RoughKind, Explanation>();
  /** The power near the pitch. */
  readonly narrow: Float64Array;
  #contrast: KeyingContrast | undefined;
  #twoLevelShare: number | undefined;

  /** `broad` is the power of all pitches together. */
  constructor(
    private readonly signal: Baseband,
    private readonly broad: Float32Array,
    private readonly otherSound: OtherSound,
  ) {
    this.narrow = powersOf(signal);
  }

  /** Of the power near the pitch. */
  get contrast(): KeyingContrast {
    return (this.#contrast ??= new KeyingContrast(this.narrow));
  }

  /** Whether the whole sound is mostly on or off. */
  get isSquare(): boolean {
    return this.#squareness > SQUARE.enough;
  }

  get isVerySquare(): boolean {
    return this.#squareness > SQUARE.very;
  }

  get #squareness(): number {
    return (this.#twoLevelShare ??= otsuSeparability(this.broad.map(Math.sqrt)));
  }

  /** The share of a span's frames that stand far above the noise, and lie outside some marks. */
  leftOver(marks: readonly Span[], { start, end }: Span): number {
    const powers = this.narrow.slice();
    const least = Math.max(STANDS_OUT * quietPower(powers), quantile(powers, 0.9) / 100);
    for (const mark of marks) powers.fill(0, Math.max(0, mark.start - SKIRT_FRAMES), mark.end + SKIRT_FRAMES);
    return powers.subarray(start, end).filter((power) => power > least).length / (end - start);
  }

  /** How much the power changes from one mark to the next, as the deviation of its logarithm. */
  restlessnessOf(marks: readonly Span[]): number {
    const levels = marks.map(({ start, end }) =>
      Math.log(this.narrow.subarray(start, end).reduce((sum, power) => sum + power, 0) / (end - start)),
    );
    return standardDeviation(levels.slice(1).map((level, index) => level - levels[index]));
  }

  /** Those worth a search. They take no account of phase, so they need a sound that is well above the noise. */
  likelyKinds(): RoughKind[] {
    const rises = (powers: ArrayLike<number>, times: number): boolean =>
      quantile(powers, 0.93) > times * quietPower(powers);
    const isPure = this.otherSound.othersDuring([{ start: 0, end: this.narrow.length }]) < MOST_IMPURE;
    // A buzzer has harmonics as a voice has, but it is either on or off.
    if (!isPure && !this.isSquare) return [];
    const isLoud = rises(this.narrow, LEAST_RISE.narrow) || this.isSquare;
    // Otherwise the whole band is some other station.
    const isKin =
      isLoud && rises(this.broad, LEAST_RISE.broad / 2) && correlation(this.narrow, this.broad) > LEAST_KINSHIP;
    return ROUGH_KINDS.filter((kind) => (kind === 'broad' ? isKin : isLoud));
  }

  /** How well a reading explains the rise and fall of the sound, in nats, whichever explanation gave it. */
  worthOf(letters: readonly DecodedLetter[], rhythm: TimingModel): number {
    const contrasts = [this.contrast, ...(this.#made.has('broad') ? [this.explainedAs('broad').contrast] : [])];
    return sumOf(contrasts, (contrast) => contrast.scoreReading(letters, rhythm)) / contrasts.length;
  }

  explainedAs(kind: RoughKind): Explanation {
    const made = this.#made.get(kind) ?? this.#explain(kind);
    this.#made.set(kind, made);
    return made;
  }

  #explain(kind: RoughKind): Explanation {
    const { broad } = this;
    if (kind === 'broad') {
      // Noise over the whole band is far steadier than in a narrow one.
      return {
        evidence: loudnessEvidence(broad, 1.2 * quantile(broad, 0.15), BROAD_PER_FRAME),
        contrast: new KeyingContrast(broad),
      };
    }
    const evidence =
      kind === 'fluttering' ? flutterEvidence(this.signal) : loudnessEvidence(this.narrow, quietPower(this.narrow));
    return { evidence, contrast: this.contrast };
  }
}

/** Of two powers' amplitudes. */
function correlation(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let [sumOne, sumOther, squaresOne, squaresOther, products] = [0, 0, 0, 0, 0];
  const { length } = one;
  for (let frame = 0; frame < length; frame++) {
    sumOne += Math.sqrt(one[frame]);
    sumOther += Math.sqrt(other[frame]);
    squaresOne += one[frame];
    squaresOther += other[frame];
    products += Math.sqrt(one[frame] * other[frame]);
  }
  const spread = (squaresOne - sumOne ** 2 / length) * (squaresOther - sumOther ** 2 / length);
  return (products - (sumOne * sumOther) / length) / Math.sqrt(spread);
}
