import type { Hertz } from '../../../morse/timing/ranges.js';
import { correlate, findLines, findMistuning, retune, type Baseband } from '../baseband/baseband.js';
import { echoShare, equalise, fitEqualiser, misfit, noiseGain } from '../baseband/equaliser.js';
import { ToneEvidence } from './coherent-likelihood.js';
import { commonLevel, followLevel, steadyLevel } from './amplitude.js';
import { followNoise, type Noise } from './noise.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';
import { sumOf } from '../../reading/statistics.js';

// How far the level may sink below that of the marks nearby. What an equaliser leaves of an echo is not a faded mark.
const DEEPEST_FADE = { direct: 0.08, equalised: 0.6 };
const TONAL = 0.4;

/** Some seconds of one pitch, as the search gets them. Each result is worked out when first asked for. */
export class Reception {
  readonly whole: Span;
  #heard: Baseband | undefined;
  #noises: Float64Array | undefined;
  #evidence: ToneEvidence | undefined;

  constructor(
    private readonly signal: Baseband,
    readonly noise: Noise,
    readonly pitch: Hertz,
    readonly equaliser: Baseband | undefined,
  ) {
    this.whole = { start: 0, end: signal.re.length };
  }

  get evidence(): ToneEvidence {
    const deepest = this.equaliser ? DEEPEST_FADE.equalised : DEEPEST_FADE.direct;
    return (this.#evidence ??= new ToneEvidence(
      this.heard,
      followLevel(this.heard, this.heardNoise, deepest, this.noises),
      this.noises,
    ));
  }

  /** An echo swells and sinks, and following that would take it for marks. */
  evidenceAtOneLevel(): ToneEvidence {
    return new ToneEvidence(this.heard, steadyLevel(this.heard), this.whiteNoises);
  }

  /** With its pitch corrected by marks that have been read. */
  tunedTo(marks: readonly Span[]): Reception {
    const offset = findMistuning(this.heard, marks);
    if (Math.abs(offset) < 0.3) return this;
    const tuned = new Reception(retune(this.signal, offset), this.noise, this.pitch + offset, this.equaliser);
    tuned.#heard = retune(this.heard, offset);
    return tuned;
  }

  /** Whether the sound keeps its phase for a fiftieth of a second, as a tone does, echoing or not, and hiss does not. */
  get isTonal(): boolean {
    const { signal, whole } = this;
    return (
      Math.hypot(...correlate(signal, signal, whole, FRAME_RATE / 50)) > TONAL * correlate(signal, signal, whole, 0)[0]
    );
  }

  meanOffsetOf(marks: readonly Span[]): Hertz {
    const turns = marks.map((mark) => correlate(this.signal, this.signal, mark, 1));
    return (
      (Math.atan2(
        sumOf(turns, ([, im]) => im),
        sumOf(turns, ([re]) => re),
      ) *
        FRAME_RATE) /
      (2 * Math.PI)
    );
  }

  /** At each pitch nearby that could be the true one. */
  likelyTunings(): Reception[] {
    const lines = findLines(this.signal).slice(0, 2);
    const offsets = lines.some((line) => Math.abs(line) < 1) ? lines : [...lines, 0];
    return offsets.map(
      (offset) => new Reception(retune(this.signal, offset), this.noise, this.pitch + offset, undefined),
    );
  }

  /** With one exact level, if marks that have been read show that the signal does not fade. */
  levelledBy(marks: readonly Span[]): Reception {
    const level = commonLevel(this.heard, marks, this.heardNoise);
    if (!level) return this;
    const levelled = this.withEqualiser(this.equaliser);
    levelled.#evidence = new ToneEvidence(this.heard, level, this.noises);
    return levelled;
  }

  withEqualiser(equaliser: Baseband | undefined): Reception {
    return new Reception(this.signal, this.noise, this.pitch, equaliser);
  }

  equalisedFor(marks: readonly Span[]): Reception {
    return marks.length > 0 ? this.withEqualiser(fitEqualiser(this.signal, this.heard, marks)) : this;
  }

  echoIn(marks: readonly Span[]): number {
    return echoShare(this.heard, marks, this.heardNoise);
  }

  misfitOf(marks: readonly Span[]): number {
    return misfit(this.heard, marks);
  }

  private get heard(): Baseband {
    return (this.#heard ??= this.equaliser ? equalise(this.signal, this.equaliser) : this.signal);
  }

  /** What an echo leaves is not noise, and would be taken for it. */
  private get noises(): Float64Array {
    return (this.#noises ??= this.equaliser ? this.whiteNoises : followNoise(this.signal, this.noise));
  }

  private get whiteNoises(): Float64Array {
    return new Float64Array(this.whole.end).fill(this.heardNoise);
  }

  private get heardNoise(): number {
    return this.noise.white * (this.equaliser ? noiseGain(this.equaliser) : 1);
  }
}
