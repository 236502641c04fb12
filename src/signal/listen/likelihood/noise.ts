import type { Hertz } from '../../../morse/timing/ranges.js';
import { FRAME_RATE } from '../../reading/likelihood.js';
import type { Spectrogram } from '../spectrum/spectrogram.js';
import { quantile, prefixSums } from '../../reading/statistics.js';
import type { Baseband } from '../baseband/baseband.js';

/** A moving average of this many frames estimates the tone. What remains after subtracting it is noise. */
const MEAN_FRAMES = 9;
// The residual power is averaged in blocks, and each block is compared with this many on either side.
const BLOCK_FRAMES = 8;
const BLOCKS_AROUND = 4;
/** Converts the residual power to the variance of white noise that would cause as many false marks. */
const WHITE_EQUIVALENT = { narrow: 4.2, sloping: 3.3 };
/** The power ratios between the noise at the pitch and the noise further away that decide its shape. */
const SHAPE_THRESHOLDS = { narrow: 5, sloping: 1.8, beside: 2.2 };
/** The floor is a low quantile of the power in short blocks. `toMean` corrects that quantile's bias. */
const NOISE_FLOOR = { frames: 8, share: 0.15, toMean: 2.2 };

export interface Noise {
  /** The variance in one frame of white noise with the density that is measured beside the pitch. */
  readonly white: number;
  /** The spectrum of the noise. Rumble is `sloping` and filtered noise is `narrow`, and both can swell like a tone. */
  readonly shape: 'flat' | 'sloping' | 'narrow';
}

/** Estimates the level and the shape of the noise. `powers` holds the power near the pitch in each frame. */
export function measureNoise(spectrogram: Spectrogram, pitch: Hertz, powers: ArrayLike<number>): Noise {
  // A frame has a bandwidth of FRAME_RATE hertz. The factor of 2 gives a tone of amplitude 1 a power of 1.
  const [white, beside, around] = [
    spectrogram.noiseAt(pitch),
    spectrogram.noiseAround(pitch, 110, 160),
    spectrogram.noiseAround(pitch, 190, 440),
  ].map((power) => 2 * FRAME_RATE * power);
  const floor = noiseFloorOf(powers);
  const floorRatio = floor / around;
  return {
    white,
    shape:
      floorRatio > SHAPE_THRESHOLDS.narrow && floor > SHAPE_THRESHOLDS.beside * beside
        ? 'narrow'
        : floorRatio > SHAPE_THRESHOLDS.sloping
          ? 'sloping'
          : 'flat',
  };
}

/**
 * Estimates the noise variance at the pitch itself, frame by frame, from the residual after a moving average. The bins
 * beside the pitch miss the noise that a narrow filter passes, and a receiver's automatic gain control raises that
 * noise in every pause.
 */
export function trackNoise({ re, im }: Baseband, { white, shape }: Noise): Float64Array {
  const noise = new Float64Array(re.length).fill(white);
  if (shape === 'flat') return noise;
  const [sumsRe, sumsIm] = [prefixSums(re), prefixSums(im)];
  const blocks = new Float64Array(Math.ceil(re.length / BLOCK_FRAMES));
  for (let frame = 0; frame < re.length; frame++) {
    const from = Math.max(0, frame - (MEAN_FRAMES >> 1));
    const to = Math.min(re.length, from + MEAN_FRAMES);
    const residualRe = re[frame] - (sumsRe[to] - sumsRe[from]) / (to - from);
    const residualIm = im[frame] - (sumsIm[to] - sumsIm[from]) / (to - from);
    blocks[Math.floor(frame / BLOCK_FRAMES)] += (residualRe * residualRe + residualIm * residualIm) / BLOCK_FRAMES;
  }
  for (let block = 0; block < blocks.length; block++) {
    const around = blocks.subarray(Math.max(0, block - BLOCKS_AROUND), block + BLOCKS_AROUND + 1);
    const local = WHITE_EQUIVALENT[shape] * quantile(around, 0.4);
    if (local > white) noise.fill(local, block * BLOCK_FRAMES, (block + 1) * BLOCK_FRAMES);
  }
  return noise;
}

/** Estimates the mean power while the key is up, from a low quantile of the power in short blocks. */
export function noiseFloorOf(powers: ArrayLike<number>): number {
  const sums = prefixSums(powers);
  const blocks = Array.from(
    { length: Math.floor(powers.length / NOISE_FLOOR.frames) },
    (_, block) => (sums[(block + 1) * NOISE_FLOOR.frames] - sums[block * NOISE_FLOOR.frames]) / NOISE_FLOOR.frames,
  );
  return blocks.length > 0 ? NOISE_FLOOR.toMean * quantile(blocks, NOISE_FLOOR.share) : 0;
}
