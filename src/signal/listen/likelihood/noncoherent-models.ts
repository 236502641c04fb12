import { KeyingContrast } from '../../reading/contrast.js';
import type { MarkLikelihood, Span } from '../../reading/likelihood.js';
import type { DecodedLetter, TimingModel } from '../../reading/timing/timing-model.js';
import { standardDeviation, quantile, sumOf, otsuSeparability } from '../../reading/statistics.js';
import type { Interference } from './interference.js';
import type { Baseband } from '../baseband/baseband.js';
import { noiseFloorOf } from './noise.js';
import { rayleighLikelihood, envelopeLikelihood, powersOf } from './noncoherent-likelihood.js';

/**
 * The models that ignore phase. `narrowband` is the envelope of a tone that chirps or wobbles, `rayleigh` is a tone
 * that flutters because it arrives by many paths, and `wideband` is the envelope of all frequencies together.
 */
export const NONCOHERENT_KINDS = ['narrowband', 'rayleigh', 'wideband'] as const;
export type NoncoherentKind = (typeof NONCOHERENT_KINDS)[number];

/** One noncoherent model, applied to one window. */
export interface NoncoherentModel {
  readonly likelihood: MarkLikelihood;
  readonly contrast: KeyingContrast;
}

/** Wideband frames are not smoothed, so each may count for more. A very fast dot has only a few of them. */
const WIDEBAND_NATS_PER_FRAME = 5;
/** Above this interference ratio, the models are tried only if the envelope has two levels. */
const MAX_INTERFERENCE = 0.5;
/** Thresholds on Otsu's measure, which is 1 for a square wave and about 0.65 for noise. */
const TWO_LEVEL_THRESHOLD = { usual: 0.87, strong: 0.91 };
/** A frame counts towards the residual if its power is this many times the noise floor. */
const RESIDUAL_OVER_NOISE = 12;
/** This many frames on each side of a mark belong to its edges, and are not residual. */
const EDGE_FRAMES = 3;
/** If the two envelopes correlate less than this, the wideband one belongs to another station. */
const MIN_ENVELOPE_CORRELATION = 0.45;
/** The power ratios between the loud frames and the noise floor that make a model worth a search. */
const MIN_PEAK_OVER_NOISE = { narrowband: 6, wideband: 3 };

/** The noncoherent models of one window. Each is computed when it is first needed. */
export class NoncoherentModels {
  readonly #models = new Map<NoncoherentKind, NoncoherentModel>();
  /** The power near the pitch in each frame. */
  readonly narrowband: Float64Array;
  #contrast: KeyingContrast | undefined;
  #twoLevelShare: number | undefined;

  /** `wideband` is the power of all frequencies together in each frame. */
  constructor(
    private readonly signal: Baseband,
    private readonly wideband: Float32Array,
    private readonly interference: Interference,
  ) {
    this.narrowband = powersOf(signal);
  }

  /** The keying contrast of the power near the pitch, which tests on/off keying against one constant level. */
  get contrast(): KeyingContrast {
    return (this.#contrast ??= new KeyingContrast(this.narrowband));
  }

  /** Whether the wideband envelope is nearly always either on or off. */
  get isTwoLevel(): boolean {
    return this.#bimodality > TWO_LEVEL_THRESHOLD.usual;
  }

  get isStronglyTwoLevel(): boolean {
    return this.#bimodality > TWO_LEVEL_THRESHOLD.strong;
  }

  get #bimodality(): number {
    return (this.#twoLevelShare ??= otsuSeparability(this.wideband.map(Math.sqrt)));
  }

  /** Returns the fraction of a span's frames that are far above the noise but lie outside the marks. */
  residualFraction(marks: readonly Span[], { start, end }: Span): number {
    const powers = this.narrowband.slice();
    const threshold = Math.max(RESIDUAL_OVER_NOISE * noiseFloorOf(powers), quantile(powers, 0.9) / 100);
    for (const mark of marks) powers.fill(0, Math.max(0, mark.start - EDGE_FRAMES), mark.end + EDGE_FRAMES);
    return powers.subarray(start, end).filter((power) => power > threshold).length / (end - start);
  }

  /** Returns the standard deviation of the change in log power from one mark to the next. */
  powerFluctuationOf(marks: readonly Span[]): number {
    const levels = marks.map(({ start, end }) =>
      Math.log(this.narrowband.subarray(start, end).reduce((sum, power) => sum + power, 0) / (end - start)),
    );
    return standardDeviation(levels.slice(1).map((level, index) => level - levels[index]));
  }

  /** Returns the models that are worth a search. They ignore phase, so they need a signal well above the noise. */
  candidateKinds(): NoncoherentKind[] {
    const rises = (powers: ArrayLike<number>, times: number): boolean =>
      quantile(powers, 0.93) > times * noiseFloorOf(powers);
    const isPure = this.interference.ratioDuring([{ start: 0, end: this.narrowband.length }]) < MAX_INTERFERENCE;
    // A buzzer has harmonics, as speech does, but unlike speech it is either on or off.
    if (!isPure && !this.isTwoLevel) return [];
    const isLoud = rises(this.narrowband, MIN_PEAK_OVER_NOISE.narrowband) || this.isTwoLevel;
    const isWidebandRelated =
      isLoud &&
      rises(this.wideband, MIN_PEAK_OVER_NOISE.wideband / 2) &&
      envelopeCorrelation(this.narrowband, this.wideband) > MIN_ENVELOPE_CORRELATION;
    return NONCOHERENT_KINDS.filter((kind) => (kind === 'wideband' ? isWidebandRelated : isLoud));
  }

  /** Scores how well letters fit the rise and fall of the power, in nats. The scale is the same for every model. */
  scoreOf(letters: readonly DecodedLetter[], timing: TimingModel): number {
    const contrasts = [this.contrast, ...(this.#models.has('wideband') ? [this.modelOf('wideband').contrast] : [])];
    return sumOf(contrasts, (contrast) => contrast.scoreReading(letters, timing)) / contrasts.length;
  }

  modelOf(kind: NoncoherentKind): NoncoherentModel {
    const model = this.#models.get(kind) ?? this.#createModel(kind);
    this.#models.set(kind, model);
    return model;
  }

  #createModel(kind: NoncoherentKind): NoncoherentModel {
    const { wideband } = this;
    if (kind === 'wideband') {
      // Wideband noise varies much less than narrowband noise, so a low quantile of it is close to its mean.
      return {
        likelihood: envelopeLikelihood(wideband, 1.2 * quantile(wideband, 0.15), WIDEBAND_NATS_PER_FRAME),
        contrast: new KeyingContrast(wideband),
      };
    }
    const likelihood =
      kind === 'rayleigh'
        ? rayleighLikelihood(this.signal)
        : envelopeLikelihood(this.narrowband, noiseFloorOf(this.narrowband));
    return { likelihood, contrast: this.contrast };
  }
}

/** Returns Pearson's correlation between the amplitudes of two series of powers. */
function envelopeCorrelation(one: ArrayLike<number>, other: ArrayLike<number>): number {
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
