import type { Hertz } from '../../../morse/timing/ranges.js';
import {
  correlate,
  findSpectralLines,
  estimateFrequencyOffset,
  shiftFrequency,
  type Baseband,
} from '../baseband/baseband.js';
import { echoRatio, equalise, fitEqualiser, fitError, noiseGain } from '../baseband/equaliser.js';
import { CoherentLikelihood } from './coherent-likelihood.js';
import { commonAmplitude, trackAmplitude, typicalAmplitude } from './amplitude.js';
import { trackNoise, type Noise } from './noise.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';
import { sumOf } from '../../reading/statistics.js';

/**
 * How far the amplitude may fall, as a fraction of that of nearby marks. The limit is tighter after equalisation, so
 * that the remains of an echo are not mistaken for faded marks.
 */
const MIN_FADE_RATIO = { direct: 0.08, equalised: 0.6 };
/** A signal is tonal if its normalised autocorrelation at 20 ms exceeds this. */
const MIN_TONAL_CORRELATION = 0.4;

/**
 * Models one window as a tone that keeps its phase within each mark. It is immutable: a new pitch, amplitude or
 * equaliser gives a new model. Each result is computed when it is first needed.
 */
export class CoherentModel {
  readonly whole: Span;
  #equalisedSignal: Baseband | undefined;
  #noises: Float64Array | undefined;
  #likelihood: CoherentLikelihood | undefined;

  constructor(
    private readonly signal: Baseband,
    readonly noise: Noise,
    readonly pitch: Hertz,
    readonly equaliser: Baseband | undefined,
  ) {
    this.whole = { start: 0, end: signal.re.length };
  }

  get likelihood(): CoherentLikelihood {
    const minFadeRatio = this.equaliser ? MIN_FADE_RATIO.equalised : MIN_FADE_RATIO.direct;
    return (this.#likelihood ??= new CoherentLikelihood(
      this.equalisedSignal,
      trackAmplitude(this.equalisedSignal, this.equalisedNoise, minFadeRatio, this.noises),
      this.noises,
    ));
  }

  /** An echo makes the amplitude rise and fall, and tracking those changes would turn them into marks. */
  likelihoodAtFixedAmplitude(): CoherentLikelihood {
    return new CoherentLikelihood(this.equalisedSignal, typicalAmplitude(this.equalisedSignal), this.whiteNoises);
  }

  /** Returns the model with its pitch corrected from decoded marks. */
  tunedTo(marks: readonly Span[]): CoherentModel {
    const offset = estimateFrequencyOffset(this.equalisedSignal, marks);
    if (Math.abs(offset) < 0.3) return this;
    const tuned = new CoherentModel(
      shiftFrequency(this.signal, offset),
      this.noise,
      this.pitch + offset,
      this.equaliser,
    );
    tuned.#equalisedSignal = shiftFrequency(this.equalisedSignal, offset);
    return tuned;
  }

  /** Whether the signal keeps its phase for 20 ms. A tone does, even with an echo, and noise does not. */
  get isTonal(): boolean {
    const { signal, whole } = this;
    return (
      Math.hypot(...correlate(signal, signal, whole, FRAME_RATE / 50)) >
      MIN_TONAL_CORRELATION * correlate(signal, signal, whole, 0)[0]
    );
  }

  /** Estimates the marks' mean frequency offset from their autocorrelation at one frame (the pulse-pair method). */
  meanOffsetOf(marks: readonly Span[]): Hertz {
    const correlations = marks.map((mark) => correlate(this.signal, this.signal, mark, 1));
    return (
      (Math.atan2(
        sumOf(correlations, ([, im]) => im),
        sumOf(correlations, ([re]) => re),
      ) *
        FRAME_RATE) /
      (2 * Math.PI)
    );
  }

  /** Returns an unequalised model for each nearby frequency that could be the true pitch. */
  candidateTunings(): CoherentModel[] {
    const lines = findSpectralLines(this.signal).slice(0, 2);
    const offsets = lines.some((line) => Math.abs(line) < 1) ? lines : [...lines, 0];
    return offsets.map(
      (offset) => new CoherentModel(shiftFrequency(this.signal, offset), this.noise, this.pitch + offset, undefined),
    );
  }

  /** Returns the model with one fixed amplitude if the decoded marks show no fading, and otherwise this model. */
  withAmplitudeFrom(marks: readonly Span[]): CoherentModel {
    const level = commonAmplitude(this.equalisedSignal, marks, this.equalisedNoise);
    if (!level) return this;
    const model = this.withEqualiser(this.equaliser);
    model.#likelihood = new CoherentLikelihood(this.equalisedSignal, level, this.noises);
    return model;
  }

  withEqualiser(equaliser: Baseband | undefined): CoherentModel {
    return new CoherentModel(this.signal, this.noise, this.pitch, equaliser);
  }

  equalisedFor(marks: readonly Span[]): CoherentModel {
    return marks.length > 0 ? this.withEqualiser(fitEqualiser(this.signal, this.equalisedSignal, marks)) : this;
  }

  echoRatioOf(marks: readonly Span[]): number {
    return echoRatio(this.equalisedSignal, marks, this.equalisedNoise);
  }

  fitErrorOf(marks: readonly Span[]): number {
    return fitError(this.equalisedSignal, marks);
  }

  private get equalisedSignal(): Baseband {
    return (this.#equalisedSignal ??= this.equaliser ? equalise(this.signal, this.equaliser) : this.signal);
  }

  /** The noise is not tracked after equalisation, because the remains of an echo would be mistaken for it. */
  private get noises(): Float64Array {
    return (this.#noises ??= this.equaliser ? this.whiteNoises : trackNoise(this.signal, this.noise));
  }

  private get whiteNoises(): Float64Array {
    return new Float64Array(this.whole.end).fill(this.equalisedNoise);
  }

  private get equalisedNoise(): number {
    return this.noise.white * (this.equaliser ? noiseGain(this.equaliser) : 1);
  }
}
