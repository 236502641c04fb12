import { sumOfSpan, type Baseband } from '../baseband/baseband.js';
import { quantile, prefixSums, sumOf } from '../../reading/statistics.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';

// A short average catches fast dots, and a long one weak dashes. The top of a noisy average lies too high, by
// `bias` deviations.
const AVERAGES = [
  { frames: 3, bias: 2.2 },
  { frames: 9, bias: 1.3 },
  { frames: 23, bias: 0.5 },
];
// In deviations of the noise.
const DETECTABLE = 3;
// Fading is slower than this, and an echo or the edge of a mark is faster.
// A weak signal is too noisy to follow so closely. In dB a second.
const FASTEST_FADE = { strong: 80, weak: 20 };
const STRONG_OVER_NOISE = 12;
const SLOWEST_FADE = 2;

/**
 * The amplitude that a mark would have at each frame, followed through fading and carried across gaps. Zero if
 * nothing stands out of the noise, whose variance in one frame is `noise`, or `noises` where that changes.
 */
export function followLevel(signal: Baseband, noise: number, deepestFade: number, noises?: Float64Array): Float64Array {
  const seen = detectAmplitudes(signal, noise, noises);
  const near = holdPeaks(
    seen,
    seen.some((size) => size * size > STRONG_OVER_NOISE * noise) ? FASTEST_FADE.strong : FASTEST_FADE.weak,
  );
  const far = holdPeaks(seen, SLOWEST_FADE);
  const tops: number[] = [];
  for (let frame = 0; frame < seen.length; frame++) {
    if (seen[frame] > 0.9 * near[frame] && seen[frame] > deepestFade * far[frame]) tops.push(frame);
  }
  if (tops.length === 0) return seen;

  // A change that noise could explain is not followed.
  const usual = quantile(
    tops.map((frame) => near[frame]),
    0.5,
  );
  const slack = 1.5 * Math.sqrt(noise / AVERAGES[2].frames);
  const levelAt = (frame: number): number => {
    const change = near[frame] - usual;
    return Math.abs(change) < slack ? usual : near[frame] - (slack * slack) / change;
  };
  const level = new Float64Array(seen.length).fill(levelAt(tops[0]));
  tops.forEach((top, index) => {
    const next = tops.at(index + 1);
    const [from, to] = [levelAt(top), levelAt(next ?? top)];
    const end = next ?? level.length;
    for (let frame = top; frame < end; frame++) level[frame] = from + ((to - from) * (frame - top)) / (end - top);
  });
  return level;
}

/** The one amplitude of some marks, for every frame. Undefined if they differ by more than noise explains. */
export function commonLevel(signal: Baseband, marks: readonly Span[], noise: number): Float64Array | undefined {
  const measured = marks.map((mark) => {
    const frames = mark.end - mark.start;
    return { frames, amplitude: Math.hypot(...sumOfSpan(signal, mark)) / frames };
  });
  const mean = sumOf(measured, ({ frames, amplitude }) => frames * amplitude) / sumOf(measured, ({ frames }) => frames);
  const surprise = sumOf(
    measured,
    ({ frames, amplitude }) => (amplitude - mean) ** 2 / (noise / (2 * frames) + (0.08 * mean) ** 2),
  );
  return surprise < 1.6 * marks.length ? new Float64Array(signal.re.length).fill(mean) : undefined;
}

/** One amplitude for all frames: that of the usual loud one. */
export function steadyLevel({ re, im }: Baseband): Float64Array {
  const sizes = re.map((_, frame) => Math.sqrt(re[frame] ** 2 + im[frame] ** 2)).sort();
  const firstLoud = sizes.findIndex((size) => size >= 0.3 * sizes[Math.floor(0.98 * sizes.length)]);
  return sizes.fill(sizes[Math.floor(firstLoud + 0.68 * (sizes.length - firstLoud))]);
}

function detectAmplitudes({ re, im }: Baseband, noise: number, noises?: Float64Array): Float64Array {
  const [sumsRe, sumsIm] = [prefixSums(re), prefixSums(im)];
  const seen = new Float64Array(re.length);
  for (const { frames, bias } of AVERAGES) {
    const deviation = Math.sqrt(noise / frames);
    const least = Math.max(DETECTABLE, bias + 1.6) * deviation;
    for (let first = 0; first + frames <= re.length; first++) {
      const amplitude =
        Math.sqrt((sumsRe[first + frames] - sumsRe[first]) ** 2 + (sumsIm[first + frames] - sumsIm[first]) ** 2) /
        frames;
      const middle = first + (frames >> 1);
      if (amplitude <= least || (noises && amplitude * amplitude * frames < DETECTABLE ** 2 * noises[middle])) continue;
      seen[middle] = Math.max(seen[middle], amplitude - bias * deviation);
    }
  }
  return seen;
}

/** Lets each peak fall away slowly, both forwards and backwards in time. */
function holdPeaks(values: Float64Array, decibelsASecond: number): Float64Array {
  const decay = 10 ** (-decibelsASecond / 20 / FRAME_RATE);
  const held = values.slice();
  for (let index = 1; index < held.length; index++) held[index] = Math.max(held[index], decay * held[index - 1]);
  for (let index = held.length - 2; index >= 0; index--) held[index] = Math.max(held[index], decay * held[index + 1]);
  return held;
}
