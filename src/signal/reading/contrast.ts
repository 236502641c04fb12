import type { Span } from './likelihood.js';
import { gapsBetween, durationScores, unitOf, type DecodedLetter, type TimingModel } from './timing/timing-model.js';
import { prefixSums, sumOf } from './statistics.js';
import { clamp } from '../../morse/helpers/clamp.js';

// Noise through a filter of 50 Hz, the narrowest in use, has one independent value in four frames.
const VALUES_IN_A_FRAME = 0.25;
// Readings that are compared have beaten such noise already.
const WIDE_OVER_NARROW = 2;
const LEVEL_NATS = 1.5;
const MOST_CONTRAST = 300;
const CODE_NATS = { mark: 0.7, letter: 1.2 };
const UNITS_AROUND = 2;
const BLOCK = { frames: 120, units: 12 };

/**
 * How much better keying explains the rise and fall of a power than one level does, in nats, less what it takes to
 * describe that keying. It assumes nothing of the tone, so any readings can be compared by it, and silence scores 0.
 */
export class KeyingContrast {
  readonly #sums: Float64Array;

  constructor(powers: ArrayLike<number>) {
    this.#sums = prefixSums(powers);
  }

  /** Of all frames, with a level for each mark and each block of gaps, since signal and noise may both change. */
  scoreReading(letters: readonly DecodedLetter[], rhythm: TimingModel): number {
    const frames = this.#sums.length - 1;
    const marks = letters.flatMap((letter) => letter.marks);
    const size = Math.max(BLOCK.frames, Math.round(BLOCK.units * unitOf(rhythm)));
    let gain = 0;
    for (let start = 0; start < frames; start += size) {
      gain += this.#gainIn({ start, end: Math.min(frames, start + size) }, marks, true);
    }
    return WIDE_OVER_NARROW * gain - sumOf(letters, costOf(rhythm)) - LEVEL_NATS * marks.length;
  }

  scoreLetters(letters: readonly DecodedLetter[], rhythm: TimingModel): number[] {
    const [reach, cost] = [Math.round(UNITS_AROUND * unitOf(rhythm)), costOf(rhythm)];
    return letters.map((letter, index) => {
      const start = Math.max(letters[index - 1]?.end ?? 0, letter.start - reach);
      const end = Math.min(letters[index + 1]?.start ?? this.#sums.length - 1, letter.end + reach);
      return this.#gainIn({ start, end }, letter.marks) - cost(letter);
    });
  }

  #gainIn(span: Span, marks: readonly Span[], isEachOwnLevel = false): number {
    const within = (margin: number): Span[] =>
      marks
        .map(({ start, end }) => ({
          start: Math.max(span.start, start - margin),
          end: Math.min(span.end, end + margin),
        }))
        .filter(({ start, end }) => end > start);
    const energyOf = ({ start, end }: Span): number => this.#sums[end] - this.#sums[start];
    // The frame on either side of an edge is neither on nor off.
    const [on, withEdges] = [within(0), within(1)];
    const [onFrames, offFrames] = [sumOf(on, lengthOf), lengthOf(span) - sumOf(withEdges, lengthOf)];
    if (onFrames === 0 || offFrames <= 0) return 0;
    const loud = sumOf(on, energyOf) / onFrames;
    const quiet = Math.max(loud / MOST_CONTRAST, (energyOf(span) - sumOf(withEdges, energyOf)) / offFrames);
    if (!(loud > quiet)) return 0;
    const mean = (loud * onFrames + quiet * offFrames) / (onFrames + offFrames);
    const levelOf = (mark: Span): number => (isEachOwnLevel ? Math.max(quiet, energyOf(mark) / lengthOf(mark)) : loud);
    const inMarks = sumOf(on, (mark) => lengthOf(mark) * Math.log(mean / levelOf(mark)));
    return VALUES_IN_A_FRAME * (inMarks + offFrames * Math.log(mean / quiet));
  }
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}

function costOf(rhythm: TimingModel): (letter: DecodedLetter) => number {
  const scoreOf = durationScores(rhythm, 1);
  const price = (score: number): number => clamp(-score, 0, 8);
  return ({ marks }) =>
    CODE_NATS.letter +
    sumOf(
      marks,
      ({ mark, start, end }) => CODE_NATS.mark + price(scoreOf[mark === '.' ? 'dot' : 'dash'](end - start)),
    ) +
    sumOf(gapsBetween(marks), (gap) => price(scoreOf.markGap(gap)));
}
