import { splitIntoSegments, type Baseband } from '../baseband/baseband.js';
import { standardDeviation, quantile, prefixSums, sumOf, otsuSeparability } from '../../reading/statistics.js';
import type { Peak } from '../spectrum/spectrogram.js';
import type { Span } from '../../reading/likelihood.js';

const BLOCK_FRAMES = 16;
// There are other tones if more than MAX_PEAKS spectral peaks reach this fraction of the strongest one's power.
const MIN_PEAK_RATIO = 0.03;
const MAX_PEAKS = 2;
/** A threshold on Otsu's measure, which is 1 for a square wave and about 0.65 for noise. */
const TWO_LEVEL_THRESHOLD = 0.87;
/** The noise floor is this quantile of the power in blocks of BLOCK_FRAMES. */
const FLOOR_QUANTILE = 0.2;
/** The ratio of the mean of stationary noise to its floor, with a small margin. */
const MEAN_OVER_FLOOR = { band: 1.15, tone: 1.3 };

/**
 * Compares the power at the pitch with the power at all other frequencies. Stationary noise is subtracted, so only
 * sounds that come and go, such as speech and music, count as interference.
 */
export class Interference {
  readonly #tone: Float64Array;
  readonly #rest: Float64Array;
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #toneNoise: number;
  readonly #restNoise: number;

  /** `powers` holds the power of all frequencies together in each frame. */
  constructor(
    powers: Float32Array,
    { re, im }: Baseband,
    private readonly findPeaks: () => readonly Peak[],
  ) {
    const tone = re.map((_, frame) => re[frame] ** 2 + im[frame] ** 2);
    const rest = tone.map((tonePower, frame) => powers[frame] - tonePower);
    [this.#tone, this.#rest, this.#re, this.#im] = [tone, rest, re, im].map(prefixSums);
    this.#toneNoise = MEAN_OVER_FLOOR.tone * blockFloor(this.#tone);
    this.#restNoise = MEAN_OVER_FLOOR.band * blockFloor(this.#rest);
  }

  /** Returns the interference-to-signal power ratio during the marks. The harmonics of a voice make it high. */
  ratioDuring(marks: readonly Span[]): number {
    const rest = sumOf(marks, (mark) => sumOver(this.#rest, mark) - this.#restNoise * (mark.end - mark.start));
    return rest / sumOf(marks, (mark) => sumOver(this.#tone, mark));
  }

  /** Whether several other tones come and go, as in music or on a crowded band. */
  get hasOtherTones(): boolean {
    const peaks = this.findPeaks();
    return peaks.filter(({ strength }) => strength > MIN_PEAK_RATIO * peaks[0].strength).length > MAX_PEAKS;
  }

  /** Whether the envelope at the pitch is nearly always on or off, as that of a strong keyed tone is. */
  get isTwoLevel(): boolean {
    const magnitudes = this.#tone.subarray(1).map((sum, frame) => Math.sqrt(Math.max(0, sum - this.#tone[frame])));
    return otsuSeparability(magnitudes) > TWO_LEVEL_THRESHOLD;
  }

  /**
   * Returns the interference in the gaps relative to the power of the marks. The other notes of a tune make it high.
   */
  ratioBetween(marks: readonly Span[]): number {
    const gaps = marks.slice(1).map(({ start }, index) => ({ start: marks[index].end, end: start }));
    const excess = meanOver(this.#rest, gaps) - this.#restNoise;
    return excess / meanOver(this.#tone, marks);
  }

  /**
   * Measures how much the marks differ, as standard deviations of logarithms. `timbre` is that of the fraction of their
   * power that lies at the pitch, and `loudness` is that of their total power.
   */
  deviationsOf(marks: readonly Span[]): { timbre: number; loudness: number } {
    const tones = marks.map((mark) => Math.log(meanOver(this.#tone, [mark])));
    const totals = marks.map((mark, index) =>
      Math.log(Math.exp(tones[index]) + Math.max(0, meanOver(this.#rest, [mark]) - this.#restNoise)),
    );
    return {
      timbre: standardDeviation(tones.map((tone, index) => tone - totals[index])),
      loudness: standardDeviation(totals),
    };
  }

  /** Returns the spans whose energy at the pitch is within 6 dB of the highest. */
  loudestOf(spans: readonly Span[]): Span[] {
    const loudest = Math.max(...spans.map((span) => sumOver(this.#tone, span)));
    return spans.filter((span) => sumOver(this.#tone, span) >= loudest / 4);
  }

  /**
   * Returns the fraction of a span's energy near the pitch that constant-phase tones in the marks account for. It is
   * low for a voice, whose pitch glides.
   */
  coherentFraction(marks: readonly Span[], span: Span): number {
    const coherentEnergy = sumOf(
      marks.flatMap(splitIntoSegments),
      (mark) => (sumOver(this.#re, mark) ** 2 + sumOver(this.#im, mark) ** 2) / (mark.end - mark.start),
    );
    return (
      coherentEnergy / Math.max(coherentEnergy, sumOver(this.#tone, span) - this.#toneNoise * (span.end - span.start))
    );
  }
}

function sumOver(sums: Float64Array, { start, end }: Span): number {
  return sums[end] - sums[start];
}

function meanOver(sums: Float64Array, spans: readonly Span[]): number {
  return sumOf(spans, (span) => sumOver(sums, span)) / sumOf(spans, ({ start, end }) => end - start);
}

function blockFloor(sums: Float64Array): number {
  const blocks = Array.from({ length: Math.floor((sums.length - 1) / BLOCK_FRAMES) }, (_, block) =>
    sumOver(sums, { start: block * BLOCK_FRAMES, end: (block + 1) * BLOCK_FRAMES }),
  );
  return blocks.length > 0 ? Math.max(0, quantile(blocks, FLOOR_QUANTILE) / BLOCK_FRAMES) : 0;
}
