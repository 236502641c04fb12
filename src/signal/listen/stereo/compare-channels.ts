import FFT from 'fft.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { mix } from '../../sound/recordings/audio-block.js';
import { DECODABLE_PITCH } from '../spectrum/bins.js';

/** Describes channels that carry the same signal: each one equals the loudest channel times its gain. */
export interface ChannelGains {
  readonly loudest: number;
  readonly gains: readonly number[];
}

/** The power of about one step of a 16-bit sample, so that dither counts as silence. */
const SILENCE_POWER = 1e-9;
/** A difference between channels is ignored below this fraction of the loudest channel's power. */
const NEGLIGIBLE_FRACTION = 1e-6;
// Channels that correlate above the first value differ only in level. Below the second, one has inverted polarity.
const [COPY_CORRELATION, INVERTED_CORRELATION] = [0.95, -0.3];
const MAX_BIN_WIDTH: Hertz = 24;
/** The noise floor is the median of this many bins on each side. */
const FLOOR_BINS = 12;
/**
 * In a mean over two seconds, noise stays below this multiple of its floor, and the weakest decodable tone exceeds it.
 */
const MIN_TONE_OVER_FLOOR = 2.5;
// The mix is rejected if more than the first fraction of a tone's power differs between the channels, or if mixing
// keeps less than the second fraction of its signal-to-noise ratio.
const [MAX_UNSHARED_FRACTION, MIN_KEPT_SNR] = [0.25, 0.6];

export function isSilent(samples: Float32Array): boolean {
  return covariance(samples, samples) < SILENCE_POWER;
}

/**
 * Estimates each channel's gain: by least squares for a close copy of the loudest channel, and otherwise as 1 or −1.
 * `canMixChannels` checks whether the estimate holds.
 */
export function estimateGains(channels: readonly Float32Array[]): ChannelGains {
  const powers = channels.map((channel) => covariance(channel, channel));
  const loudest = powers.indexOf(Math.max(...powers));
  const gains = channels.map((channel, index) => {
    if (powers[index] < SILENCE_POWER) return 0;
    const shared = covariance(channel, channels[loudest]);
    const correlation = shared / Math.sqrt(powers[index] * powers[loudest]);
    if (Math.abs(correlation) > COPY_CORRELATION) return shared / powers[loudest];
    return correlation < INVERTED_CORRELATION ? -1 : 1;
  });
  return { loudest, gains };
}

/** Returns the weights that add the channels in phase at the level of the loudest (maximal-ratio combining). */
export function weightsOf({ gains }: ChannelGains): number[] {
  const total = gains.reduce((sum, gain) => sum + gain * gain, 0);
  return gains.map((gain) => gain / total);
}

/**
 * Whether `mixed` can replace the channels. Every tone must be in each channel at that channel's gain, and mixing must
 * not bury any tone in noise.
 */
export function canMixChannels(
  channels: readonly Float32Array[],
  { loudest, gains }: ChannelGains,
  mixed: Float32Array,
  sampleRate: Hertz,
): boolean {
  const reference = channels[loudest];
  const power = covariance(reference, reference);
  const differences = channels.flatMap((channel, index) => {
    if (index === loudest) return [];
    const gain = gains[index];
    const residualPower =
      covariance(channel, channel) - 2 * gain * covariance(channel, reference) + gain * gain * power;
    return residualPower < Math.max(SILENCE_POWER, NEGLIGIBLE_FRACTION * power)
      ? []
      : [mix([channel, reference], [1, -gain])];
  });
  if (differences.length === 0) return true;

  const spectra = channels.filter((channel) => !isSilent(channel)).map((each) => new MeanSpectrum(each, sampleRate));
  const hasOwnTone = differences.some((difference) => {
    const unshared = new MeanSpectrum(difference, sampleRate);
    const strongestAt = (bin: number): number => Math.max(...spectra.map(({ powers }) => powers[bin]));
    return unshared.tones().some((bin) => unshared.powers[bin] > MAX_UNSHARED_FRACTION * strongestAt(bin));
  });
  if (hasOwnTone) return false;
  const mixedSpectrum = new MeanSpectrum(mixed, sampleRate);
  return spectra.every((channelSpectrum) =>
    channelSpectrum.tones().every((bin) => mixedSpectrum.snrAt(bin) > MIN_KEPT_SNR * channelSpectrum.snrAt(bin)),
  );
}

/** The means are subtracted, so that a DC offset does not count as sound. */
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

/** The power spectrum of a block, by Welch's method with Hann windows that do not overlap. */
class MeanSpectrum {
  readonly powers: Float64Array;
  readonly #binWidth: Hertz;

  constructor(samples: Float32Array, sampleRate: Hertz) {
    const size = 2 ** Math.ceil(Math.log2(sampleRate / MAX_BIN_WIDTH));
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

  /** Returns the bins of the peaks that could be Morse. */
  tones(): number[] {
    const { powers } = this;
    const tones: number[] = [];
    for (let bin = Math.floor(DECODABLE_PITCH.min / this.#binWidth); bin < powers.length - 1; bin++) {
      const isPeak = powers[bin] > powers[bin - 1] && powers[bin] >= powers[bin + 1];
      if (isPeak && this.snrAt(bin) > MIN_TONE_OVER_FLOOR) tones.push(bin);
    }
    return tones;
  }

  /** Returns the ratio of a bin's power to the median of the bins around it. */
  snrAt(bin: number): number {
    const around = this.powers.slice(Math.max(0, bin - FLOOR_BINS), bin + FLOOR_BINS + 1).sort();
    return this.powers[bin] / around[around.length >> 1];
  }
}
