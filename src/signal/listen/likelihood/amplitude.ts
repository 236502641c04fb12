import { sumOfSpan, type Baseband } from '../baseband/baseband.js';
import { quantile, prefixSums, sumOf } from '../../reading/statistics.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';

/**
 * The moving averages that detect marks. A short one catches fast dots, and a long one catches weak dashes. The peak of
 * a noisy average overestimates the amplitude by about `bias` standard deviations.
 */
const AVERAGES = [
  { frames: 3, bias: 2.2 },
  { frames: 9, bias: 1.3 },
  { frames: 23, bias: 0.5 },
];
/** An average counts as signal above this many standard deviations of the noise. */
const DETECTION_THRESHOLD = 3;
/**
 * The decay of the peak detector, in dB per second. It is faster than fading, but slower than an echo or the edge of a
 * mark. A weak signal is too noisy to be tracked as closely as a strong one.
 */
const FAST_DECAY = { strong: 80, weak: 20 };
/** A signal is strong if its power in some frame is this many times the noise. */
const STRONG_OVER_NOISE = 12;
/** The decay, in dB per second, of a second peak detector, against which the depth of a fade is measured. */
const SLOW_DECAY = 2;

/**
 * Estimates the amplitude that a mark would have at each frame. It finds the peaks of the envelope and interpolates
 * between them, so it follows fading and bridges gaps. The result is all zeros if nothing rises above the noise.
 *
 * `noise` is the noise variance in one frame, and `noises` gives it frame by frame if it changes. Peaks below
 * `minFadeRatio` times the amplitude of the marks nearby are ignored.
 */
export function trackAmplitude(
  signal: Baseband,
  noise: number,
  minFadeRatio: number,
  noises?: Float64Array,
): Float64Array {
  const detected = detectAmplitudes(signal, noise, noises);
  const fastEnvelope = holdPeaks(
    detected,
    detected.some((magnitude) => magnitude * magnitude > STRONG_OVER_NOISE * noise)
      ? FAST_DECAY.strong
      : FAST_DECAY.weak,
  );
  const slowEnvelope = holdPeaks(detected, SLOW_DECAY);
  const peakFrames: number[] = [];
  for (let frame = 0; frame < detected.length; frame++) {
    if (detected[frame] > 0.9 * fastEnvelope[frame] && detected[frame] > minFadeRatio * slowEnvelope[frame])
      peakFrames.push(frame);
  }
  if (peakFrames.length === 0) return detected;

  // Amplitudes are shrunk towards the median (the non-negative garrote), so that the track does not follow noise.
  const median = quantile(
    peakFrames.map((frame) => fastEnvelope[frame]),
    0.5,
  );
  const tolerance = 1.5 * Math.sqrt(noise / AVERAGES[2].frames);
  const levelAt = (frame: number): number => {
    const change = fastEnvelope[frame] - median;
    return Math.abs(change) < tolerance ? median : fastEnvelope[frame] - (tolerance * tolerance) / change;
  };
  const level = new Float64Array(detected.length).fill(levelAt(peakFrames[0]));
  peakFrames.forEach((peakFrame, index) => {
    const next = peakFrames.at(index + 1);
    const [from, to] = [levelAt(peakFrame), levelAt(next ?? peakFrame)];
    const end = next ?? level.length;
    for (let frame = peakFrame; frame < end; frame++)
      level[frame] = from + ((to - from) * (frame - peakFrame)) / (end - peakFrame);
  });
  return level;
}

/**
 * Returns the marks' mean amplitude for every frame, or undefined if a chi-square test shows that they fade. The test
 * allows for the noise, and for marks that differ by 8%.
 */
export function commonAmplitude(signal: Baseband, marks: readonly Span[], noise: number): Float64Array | undefined {
  const measured = marks.map((mark) => {
    const frames = mark.end - mark.start;
    return { frames, amplitude: Math.hypot(...sumOfSpan(signal, mark)) / frames };
  });
  const mean = sumOf(measured, ({ frames, amplitude }) => frames * amplitude) / sumOf(measured, ({ frames }) => frames);
  const chiSquare = sumOf(
    measured,
    ({ frames, amplitude }) => (amplitude - mean) ** 2 / (noise / (2 * frames) + (0.08 * mean) ** 2),
  );
  return chiSquare < 1.6 * marks.length ? new Float64Array(signal.re.length).fill(mean) : undefined;
}

/** Returns one amplitude for every frame: the 68th percentile of the loud frames. */
export function typicalAmplitude({ re, im }: Baseband): Float64Array {
  const magnitudes = re.map((_, frame) => Math.sqrt(re[frame] ** 2 + im[frame] ** 2)).sort();
  const firstLoud = magnitudes.findIndex(
    (magnitude) => magnitude >= 0.3 * magnitudes[Math.floor(0.98 * magnitudes.length)],
  );
  return magnitudes.fill(magnitudes[Math.floor(firstLoud + 0.68 * (magnitudes.length - firstLoud))]);
}

function detectAmplitudes({ re, im }: Baseband, noise: number, noises?: Float64Array): Float64Array {
  const [sumsRe, sumsIm] = [prefixSums(re), prefixSums(im)];
  const detected = new Float64Array(re.length);
  for (const { frames, bias } of AVERAGES) {
    const deviation = Math.sqrt(noise / frames);
    const threshold = Math.max(DETECTION_THRESHOLD, bias + 1.6) * deviation;
    for (let first = 0; first + frames <= re.length; first++) {
      const amplitude =
        Math.sqrt((sumsRe[first + frames] - sumsRe[first]) ** 2 + (sumsIm[first + frames] - sumsIm[first]) ** 2) /
        frames;
      const middle = first + (frames >> 1);
      if (
        amplitude <= threshold ||
        (noises && amplitude * amplitude * frames < DETECTION_THRESHOLD ** 2 * noises[middle])
      )
        continue;
      detected[middle] = Math.max(detected[middle], amplitude - bias * deviation);
    }
  }
  return detected;
}

/** A peak detector with exponential decay, which runs both forwards and backwards in time. */
function holdPeaks(values: Float64Array, decibelsPerSecond: number): Float64Array {
  const decay = 10 ** (-decibelsPerSecond / 20 / FRAME_RATE);
  const held = values.slice();
  for (let index = 1; index < held.length; index++) held[index] = Math.max(held[index], decay * held[index - 1]);
  for (let index = held.length - 2; index >= 0; index--) held[index] = Math.max(held[index], decay * held[index + 1]);
  return held;
}
