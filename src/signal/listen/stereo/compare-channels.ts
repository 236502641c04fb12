import FFT from 'fft.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { mix } from '../../sound/recordings/audio-block.js';
import { DECODABLE_PITCH } from '../spectrum/bins.js';

/** How channels that hold one sound are related: each is the loudest one times its gain. */
export interface Blend {
  readonly loudest: number;
  readonly gains: readonly number[];
}

// As powers. The first is about one step of a 16-bit sample, so that dither is silence.
const SILENT = 1e-9;
const NEGLIGIBLE_SHARE = 1e-6;
// As correlations: above the first, channels differ only in level, and below the second one is upside down.
const [COPIED, OPPOSED] = [0.95, -0.3];
const WIDEST_BIN: Hertz = 24;
const FLOOR_BINS = 12;
// Noise does not reach this many times its floor in the mean of two seconds, and the faintest readable tone does.
const STANDS_OUT = 2.5;
// The shares of a tone that may be left unexplained, and of its height over the noise that mixing must keep.
const [MOST_UNSHARED, LEAST_KEPT] = [0.25, 0.6];

export function isSilent(samples: Float32Array): boolean {
  return covariance(samples, samples) < SILENT;
}

/** The likeliest blend. Whether it is true is for `holdsOneSound` to say. */
export function findBlend(channels: readonly Float32Array[]): Blend {
  const powers = channels.map((channel) => covariance(channel, channel));
  const loudest = powers.indexOf(Math.max(...powers));
  const gains = channels.map((channel, index) => {
    if (powers[index] < SILENT) return 0;
    const shared = covariance(channel, channels[loudest]);
    const correlation = shared / Math.sqrt(powers[index] * powers[loudest]);
    if (Math.abs(correlation) > COPIED) return shared / powers[loudest];
    return correlation < OPPOSED ? -1 : 1;
  });
  return { loudest, gains };
}

/** Weights that add the channels in phase, at the level of the loudest. */
export function weightsOf({ gains }: Blend): number[] {
  const total = gains.reduce((sum, gain) => sum + gain * gain, 0);
  return gains.map((gain) => gain / total);
}

/** Whether `mixed` will do for some seconds: every tone is in all channels as the blend says, and none is buried. */
export function holdsOneSound(
  channels: readonly Float32Array[],
  { loudest, gains }: Blend,
  mixed: Float32Array,
  sampleRate: Hertz,
): boolean {
  const reference = channels[loudest];
  const power = covariance(reference, reference);
  const differences = channels.flatMap((channel, index) => {
    if (index === loudest) return [];
    const gain = gains[index];
    const left = covariance(channel, channel) - 2 * gain * covariance(channel, reference) + gain * gain * power;
    return left < Math.max(SILENT, NEGLIGIBLE_SHARE * power) ? [] : [mix([channel, reference], [1, -gain])];
  });
  if (differences.length === 0) return true;

  const spectra = channels.filter((channel) => !isSilent(channel)).map((each) => new MeanSpectrum(each, sampleRate));
  const hasOwnTone = differences.some((difference) => {
    const unshared = new MeanSpectrum(difference, sampleRate);
    const strongestAt = (bin: number): number => Math.max(...spectra.map(({ powers }) => powers[bin]));
    return unshared.tones().some((bin) => unshared.powers[bin] > MOST_UNSHARED * strongestAt(bin));
  });
  if (hasOwnTone) return false;
  const together = new MeanSpectrum(mixed, sampleRate);
  return spectra.every((alone) =>
    alone.tones().every((bin) => together.heightAt(bin) > LEAST_KEPT * alone.heightAt(bin)),
  );
}

/** An offset of the samples is no sound, so the means are taken off. */
function covariance(one: Float32Array, other: Float32Array): number {
  let [products, sumOfOne, sumOfOther] = [0, 0, 0];
  for (let at = 0; at < one.length; at++) {
    products += one[at] * other[at];
    sumOfOne += one[at];
    sumOfOther += other[at];
  }
  return (products - (sumOfOne * sumOfOther) / one.length) / one.length;
}

const transforms = new Map<number, { readonly fft: FFT; readonly taper: Float32Array }>();

class MeanSpectrum {
  readonly powers: Float64Array;
  readonly #binWidth: Hertz;

  constructor(samples: Float32Array, sampleRate: Hertz) {
    const size = 2 ** Math.ceil(Math.log2(sampleRate / WIDEST_BIN));
    const transform = transforms.get(size) ?? {
      fft: new FFT(size),
      taper: new Float32Array(size).map((_, at) => Math.sin((Math.PI * at) / size) ** 2),
    };
    transforms.set(size, transform);
    this.#binWidth = sampleRate / size;
    this.powers = new Float64Array(Math.min(size / 2, Math.ceil(DECODABLE_PITCH.max / this.#binWidth) + FLOOR_BINS));
    const [tapered, bins] = [new Float64Array(size), new Float64Array(2 * size)];
    for (let start = 0; start + size <= samples.length; start += size) {
      for (let at = 0; at < size; at++) tapered[at] = samples[start + at] * transform.taper[at];
      transform.fft.realTransform(bins, tapered);
      for (let bin = 0; bin < this.powers.length; bin++)
        this.powers[bin] += bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;
    }
  }

  /** The bins of the peaks that could be Morse. */
  tones(): number[] {
    const { powers } = this;
    const tones: number[] = [];
    for (let bin = Math.floor(DECODABLE_PITCH.min / this.#binWidth); bin < powers.length - 1; bin++) {
      const isPeak = powers[bin] > powers[bin - 1] && powers[bin] >= powers[bin + 1];
      if (isPeak && this.heightAt(bin) > STANDS_OUT) tones.push(bin);
    }
    return tones;
  }

  /** A bin's power over the median around it. */
  heightAt(bin: number): number {
    const around = this.powers.slice(Math.max(0, bin - FLOOR_BINS), bin + FLOOR_BINS + 1).sort();
    return this.powers[bin] / around[around.length >> 1];
  }
}
