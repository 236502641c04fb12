import { inPieces, type Baseband } from '../baseband/baseband.js';
import { standardDeviation, quantile, prefixSums, sumOf, otsuSeparability } from '../../reading/statistics.js';
import type { Peak } from '../spectrum/spectrogram.js';
import type { Span } from '../../reading/likelihood.js';

const BLOCK_FRAMES = 16;
const FAINT_NOTE = 0.03;
const MOST_NOTES = 2;
const SQUARE = 0.87;
const QUIET_SHARE = 0.2;
// How far the mean of steady noise lies above its quiet blocks, with a little to spare.
const NOISE_OVER_QUIET = { band: 1.15, tone: 1.3 };

/** Compares a tone with what else is in the audio. Steady noise counts for nothing here, unlike a voice or music. */
export class OtherSound {
  readonly #tone: Float64Array;
  readonly #rest: Float64Array;
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #toneNoise: number;
  readonly #restNoise: number;

  /** `powers` are those of all pitches together. */
  constructor(
    powers: Float32Array,
    { re, im }: Baseband,
    private readonly findPeaks: () => readonly Peak[],
  ) {
    const tone = re.map((_, frame) => re[frame] ** 2 + im[frame] ** 2);
    const rest = tone.map((tonePower, frame) => powers[frame] - tonePower);
    [this.#tone, this.#rest, this.#re, this.#im] = [tone, rest, re, im].map(prefixSums);
    this.#toneNoise = NOISE_OVER_QUIET.tone * quietLevel(this.#tone);
    this.#restNoise = NOISE_OVER_QUIET.band * quietLevel(this.#rest);
  }

  /** The power at other pitches during some marks, as a share of their own. A voice has harmonics that come with it. */
  othersDuring(marks: readonly Span[]): number {
    const rest = sumOf(marks, (mark) => sumOver(this.#rest, mark) - this.#restNoise * (mark.end - mark.start));
    return rest / sumOf(marks, (mark) => sumOver(this.#tone, mark));
  }

  /** Whether several other notes come and go, as in music or on a crowded band. */
  get hasOtherNotes(): boolean {
    const peaks = this.findPeaks();
    return peaks.filter(({ strength }) => strength > FAINT_NOTE * peaks[0].strength).length > MOST_NOTES;
  }

  /** Whether the tone is nearly two levels and nothing between, as a keyed one is that stands well above the noise. */
  get isSquare(): boolean {
    const sizes = this.#tone.subarray(1).map((sum, frame) => Math.sqrt(Math.max(0, sum - this.#tone[frame])));
    return otsuSeparability(sizes) > SQUARE;
  }

  /** As `othersDuring`, in the gaps between marks. Other notes of a tune sound there. */
  othersBetween(marks: readonly Span[]): number {
    const gaps = marks.slice(1).map(({ start }, index) => ({ start: marks[index].end, end: start }));
    const excess = meanOver(this.#rest, gaps) - this.#restNoise;
    return excess / meanOver(this.#tone, marks);
  }

  /** How much marks differ in the tone's share of their power, and in their power, as deviations of the logarithm. */
  spreadsOf(marks: readonly Span[]): { timbre: number; loudness: number } {
    const tones = marks.map((mark) => Math.log(meanOver(this.#tone, [mark])));
    const wholes = marks.map((mark, index) =>
      Math.log(Math.exp(tones[index]) + Math.max(0, meanOver(this.#rest, [mark]) - this.#restNoise)),
    );
    return {
      timbre: standardDeviation(tones.map((tone, index) => tone - wholes[index])),
      loudness: standardDeviation(wholes),
    };
  }

  /** The spans in which the tone is near its loudest. */
  loudestOf(spans: readonly Span[]): Span[] {
    const loudest = Math.max(...spans.map((span) => sumOver(this.#tone, span)));
    return spans.filter((span) => sumOver(this.#tone, span) >= loudest / 4);
  }

  /** How much of the sound near the pitch within a span is these marks. A voice glides past, and leaves much over. */
  shareExplained(marks: readonly Span[], span: Span): number {
    const explained = sumOf(
      marks.flatMap(inPieces),
      (mark) => (sumOver(this.#re, mark) ** 2 + sumOver(this.#im, mark) ** 2) / (mark.end - mark.start),
    );
    return explained / Math.max(explained, sumOver(this.#tone, span) - this.#toneNoise * (span.end - span.start));
  }
}

function sumOver(sums: Float64Array, { start, end }: Span): number {
  return sums[end] - sums[start];
}

function meanOver(sums: Float64Array, spans: readonly Span[]): number {
  return sumOf(spans, (span) => sumOver(sums, span)) / sumOf(spans, ({ start, end }) => end - start);
}

function quietLevel(sums: Float64Array): number {
  const blocks = Array.from({ length: Math.floor((sums.length - 1) / BLOCK_FRAMES) }, (_, block) =>
    sumOver(sums, { start: block * BLOCK_FRAMES, end: (block + 1) * BLOCK_FRAMES }),
  );
  return blocks.length > 0 ? Math.max(0, quantile(blocks, QUIET_SHARE) / BLOCK_FRAMES) : 0;
}
