import type { Hertz } from '../../../morse/timing/ranges.js';
import { FRAME_RATE } from '../../reading/likelihood.js';
import type { Spectrogram } from '../spectrum/spectrogram.js';
import { quantile, prefixSums } from '../../reading/statistics.js';
import type { Baseband } from '../baseband/baseband.js';

const STEADY_FRAMES = 9;
const BLOCK_FRAMES = 8;
const BLOCKS_AROUND = 4;
// From the median of what a steady tone leaves over, to the white noise that would be as misleading.
const WHITE_EQUIVALENT = { narrow: 4.2, sloping: 3.3 };
const OVER_SURROUNDINGS = { narrow: 5, sloping: 1.8, beside: 2.2 };
const QUIET = { frames: 8, share: 0.15, toMean: 2.2 };

/** As the variance in a frame of white noise that would be as strong at the pitch. */
export interface Noise {
  readonly white: number;
  /** What comes through a filter, or is a rumble, can swell like a tone. */
  readonly shape: 'flat' | 'sloping' | 'narrow';
}

/** `powers` are those near the pitch. */
export function measureNoise(spectrogram: Spectrogram, pitch: Hertz, powers: ArrayLike<number>): Noise {
  // A tone of amplitude 1 has a power of a half, and a frame takes in FRAME_RATE hertz of noise.
  const [white, beside, around] = [
    spectrogram.noiseAt(pitch),
    spectrogram.noiseAround(pitch, 110, 160),
    spectrogram.noiseAround(pitch, 190, 440),
  ].map((power) => 2 * FRAME_RATE * power);
  const quiet = quietPower(powers);
  const over = quiet / around;
  return {
    white,
    shape:
      over > OVER_SURROUNDINGS.narrow && quiet > OVER_SURROUNDINGS.beside * beside
        ? 'narrow'
        : over > OVER_SURROUNDINGS.sloping
          ? 'sloping'
          : 'flat',
  };
}

/**
 * The noise at the pitch itself, frame by frame. The bins beside a pitch miss what a narrow filter passes, and a
 * receiver's gain control lifts that in every pause. It shows in how far the signal is from any steady tone.
 */
export function followNoise({ re, im }: Baseband, { white, shape }: Noise): Float64Array {
  const noise = new Float64Array(re.length).fill(white);
  if (shape === 'flat') return noise;
  const [sumsRe, sumsIm] = [prefixSums(re), prefixSums(im)];
  const blocks = new Float64Array(Math.ceil(re.length / BLOCK_FRAMES));
  for (let frame = 0; frame < re.length; frame++) {
    const from = Math.max(0, frame - (STEADY_FRAMES >> 1));
    const to = Math.min(re.length, from + STEADY_FRAMES);
    const offRe = re[frame] - (sumsRe[to] - sumsRe[from]) / (to - from);
    const offIm = im[frame] - (sumsIm[to] - sumsIm[from]) / (to - from);
    blocks[Math.floor(frame / BLOCK_FRAMES)] += (offRe * offRe + offIm * offIm) / BLOCK_FRAMES;
  }
  for (let block = 0; block < blocks.length; block++) {
    const around = blocks.subarray(Math.max(0, block - BLOCKS_AROUND), block + BLOCKS_AROUND + 1);
    const local = WHITE_EQUIVALENT[shape] * quantile(around, 0.4);
    if (local > white) noise.fill(local, block * BLOCK_FRAMES, (block + 1) * BLOCK_FRAMES);
  }
  return noise;
}

/** The mean power of whatever is there while the key is up. */
export function quietPower(powers: ArrayLike<number>): number {
  const sums = prefixSums(powers);
  const blocks = Array.from(
    { length: Math.floor(powers.length / QUIET.frames) },
    (_, block) => (sums[(block + 1) * QUIET.frames] - sums[block * QUIET.frames]) / QUIET.frames,
  );
  return blocks.length > 0 ? QUIET.toMean * quantile(blocks, QUIET.share) : 0;
}
