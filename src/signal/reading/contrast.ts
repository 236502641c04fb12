import type { Span } from './likelihood.js';
import { gapsBetween, durationScores, unitOf, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import { prefixSums, sumOf } from './statistics.js';
import { clamp } from '../../morse/helpers/clamp.js';

/** Noise through a 50 Hz filter, the narrowest in use, has one independent sample in every four frames. */
const INDEPENDENT_SAMPLES_PER_FRAME = 0.25;
/** Whole readings are compared only after they have beaten such narrow noise, so their frames count for more. */
const READING_GAIN_FACTOR = 2;
/** The cost, in nats, of giving a mark a level of its own. */
const LEVEL_COST = 1.5;
/** The largest ratio of mark power to gap power (25 dB), so that digital silence does not score infinitely. */
const MAX_POWER_RATIO = 300;
/** The cost, in nats, of describing one mark and one letter. Higher costs favour silence. */
const CODE_COST = { mark: 0.7, letter: 1.2 };
/** A letter is compared with this much of the gap on each side. */
const CONTEXT_UNITS = 2;
/** The noise level is taken as constant within a block, which is the longer of these two lengths. */
const BLOCK = { frames: 120, units: 12 };

/**
 * Scores a reading by minimum description length: how much better on and off levels fit the signal's power than one
 * constant level does, minus the cost of describing the keying. Scores are in nats, and an empty reading scores 0. Only
 * power is used, so readings from different signal models can be compared.
 */
export class KeyingContrast {
  readonly #sums: Float64Array;

  constructor(powers: ArrayLike<number>) {
    this.#sums = prefixSums(powers);
  }

  /** Scores the whole signal. Each mark and each block of gaps has its own level, since signal and noise may change. */
  scoreReading(letters: readonly DecodedLetter[], timing: TimingModel): number {
    const frames = this.#sums.length - 1;
    const marks = letters.flatMap((letter) => letter.marks);
    const size = Math.max(BLOCK.frames, Math.round(BLOCK.units * unitOf(timing)));
    let gain = 0;
    for (let start = 0; start < frames; start += size) {
      gain += this.#gainIn({ start, end: Math.min(frames, start + size) }, marks, true);
    }
    return READING_GAIN_FACTOR * gain - sumOf(letters, descriptionCost(timing)) - LEVEL_COST * marks.length;
  }

  /** Scores each letter by itself, against the gaps around it. */
  scoreLetters(letters: readonly DecodedLetter[], timing: TimingModel): number[] {
    const [reach, cost] = [Math.round(CONTEXT_UNITS * unitOf(timing)), descriptionCost(timing)];
    return letters.map((letter, index) => {
      const start = Math.max(letters[index - 1]?.end ?? 0, letter.start - reach);
      const end = Math.min(letters[index + 1]?.start ?? this.#sums.length - 1, letter.end + reach);
      return this.#gainIn({ start, end }, letter.marks) - cost(letter);
    });
  }

  /**
   * A generalised likelihood ratio test for exponentially distributed power. With their mean m fitted, n samples have a
   * log-likelihood of −n (ln m + 1). Fitting a part separately therefore gains n ln(overall mean / mean of the part).
   */
  #gainIn(span: Span, marks: readonly Span[], hasLevelPerMark = false): number {
    const within = (margin: number): Span[] =>
      marks
        .map(({ start, end }) => ({
          start: Math.max(span.start, start - margin),
          end: Math.min(span.end, end + margin),
        }))
        .filter(({ start, end }) => end > start);
    const energyOf = ({ start, end }: Span): number => this.#sums[end] - this.#sums[start];
    // The frame just outside each edge of a mark is neither on nor off, so it is left out.
    const [on, withEdges] = [within(0), within(1)];
    const [onFrames, offFrames] = [sumOf(on, lengthOf), lengthOf(span) - sumOf(withEdges, lengthOf)];
    if (onFrames === 0 || offFrames <= 0) return 0;
    const loud = sumOf(on, energyOf) / onFrames;
    const quiet = Math.max(loud / MAX_POWER_RATIO, (energyOf(span) - sumOf(withEdges, energyOf)) / offFrames);
    if (!(loud > quiet)) return 0;
    const mean = (loud * onFrames + quiet * offFrames) / (onFrames + offFrames);
    const levelOf = (mark: Span): number => (hasLevelPerMark ? Math.max(quiet, energyOf(mark) / lengthOf(mark)) : loud);
    const inMarks = sumOf(on, (mark) => lengthOf(mark) * Math.log(mean / levelOf(mark)));
    return INDEPENDENT_SAMPLES_PER_FRAME * (inMarks + offFrames * Math.log(mean / quiet));
  }
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}

/** The cost of a letter in nats: a fixed part, and a capped penalty for each duration that fits the timing badly. */
function descriptionCost(timing: TimingModel): (letter: DecodedLetter) => number {
  const scoreOf = durationScores(timing, 1);
  const penalty = (score: number): number => clamp(-score, 0, 8);
  return ({ marks }) =>
    CODE_COST.letter +
    sumOf(
      marks,
      ({ mark, start, end }) => CODE_COST.mark + penalty(scoreOf[mark === '.' ? 'dot' : 'dash'](end - start)),
    ) +
    sumOf(gapsBetween(marks), (gap) => penalty(scoreOf.markGap(gap)));
}
