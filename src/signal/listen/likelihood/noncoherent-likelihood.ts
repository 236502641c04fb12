import type { MarkLikelihood } from '../../reading/likelihood.js';
import { FrameLikelihood } from '../../reading/frame-likelihood.js';
import { quantile } from '../../reading/statistics.js';
import type { Baseband } from '../baseband/baseband.js';
import { trackAmplitude } from './amplitude.js';
import { noiseFloorOf } from './noise.js';

/** Caps the log-likelihood ratio of one frame, because real marks have soft edges and uneven tops. */
const MAX_NATS_PER_FRAME = 3;
/** How far the amplitude may fall, as a fraction of that of nearby marks. */
const MIN_FADE_RATIO = 0.2;
/** The noise is taken to be at least this fraction of the marks' power, or key clicks would count as marks. */
const MIN_NOISE_FRACTION = 1 / 400;
/** Neighbouring frames overlap, so it takes this many to make one independent sample. */
const FRAMES_PER_INDEPENDENT_SAMPLE = 2;
/** The least noise floor, as a fraction of the peak power, for recordings whose gaps are exactly zero. */
const DIGITAL_SILENCE = 1e-5;
/** A frame below this fraction of the power two frames away lies on the edge of a mark. */
const EDGE_POWER_RATIO = 0.15;
/** Below this power ratio to the noise, a signal is smoothed before it is detected. */
const WEAK_OVER_NOISE = 80;

export function powersOf({ re, im }: Baseband): Float64Array {
  const powers = new Float64Array(re.length);
  for (let frame = 0; frame < re.length; frame++) powers[frame] = re[frame] * re[frame] + im[frame] * im[frame];
  return powers;
}

/**
 * An envelope detector, for a sound that keeps its loudness whatever its pitch and phase do. For a magnitude x, an
 * expected amplitude A and Gaussian noise, the log-likelihood ratio is proportional to x² − (x − A)² = A(2x − A). The
 * magnitude is clipped at A, and the term A² / `maxNatsPerFrame` in the variance caps each frame's score.
 */
export function envelopeLikelihood(
  powers: ArrayLike<number>,
  background: number,
  maxNatsPerFrame = MAX_NATS_PER_FRAME,
): MarkLikelihood {
  const floor = Math.max(background, DIGITAL_SILENCE * quantile(powers, 1), Number.MIN_VALUE);
  const magnitudes = Float64Array.from(powers, (power) => Math.sqrt(Math.max(0, power - floor)));
  const level = trackAmplitude({ re: magnitudes, im: new Float64Array(magnitudes.length) }, 2 * floor, MIN_FADE_RATIO);
  const scores = magnitudes.map((magnitude, frame) => {
    const amplitude = level[frame];
    if (amplitude === 0) return -maxNatsPerFrame;
    return (
      (amplitude * (2 * Math.min(magnitude, amplitude) - amplitude)) /
      (2 * floor + (amplitude * amplitude) / maxNatsPerFrame)
    );
  });
  const typical = quantile(level, 0.5) ** 2;
  return new FrameLikelihood(scores, typical / (2 * floor + typical / maxNatsPerFrame) || maxNatsPerFrame);
}

/**
 * An energy detector for a tone with Rayleigh fading, which behaves like noise but is louder. The power p is
 * exponentially distributed, with mean N in a gap and rN in a mark, so the log-likelihood ratio is (p / N)(1 − 1 / r) −
 * ln r.
 */
export function rayleighLikelihood(signal: Baseband): MarkLikelihood {
  const unsmoothed = powersOf(signal);
  const isWeak = quantile(unsmoothed, 0.85) < WEAK_OVER_NOISE * noiseFloorOf(unsmoothed);
  const powers = isWeak ? powersOf({ re: smooth(signal.re), im: smooth(signal.im) }) : unsmoothed;
  const floor = noiseFloorOf(powers);
  const loud = powers.filter((power) => power > 4 * floor);
  const mean = loud.reduce((sum, power) => sum + power, 0) / loud.length || 0;
  const noise = Math.max(floor, MIN_NOISE_FRACTION * mean, Number.MIN_VALUE);
  const ratio = Math.max(2, mean / noise);
  const scores = powers.map((power, frame) => {
    const score = ((power / noise) * (1 - 1 / ratio) - Math.log(ratio)) / FRAMES_PER_INDEPENDENT_SAMPLE;
    // The edges of a loud mark are above the noise too, and would make the mark too long.
    const isEdge = power < EDGE_POWER_RATIO * Math.max(powers[frame - 2] ?? 0, powers[frame + 2] ?? 0);
    return Math.min(score, isEdge ? -0.5 : MAX_NATS_PER_FRAME);
  });
  return new FrameLikelihood(scores, 0.7 * MAX_NATS_PER_FRAME);
}

function smooth(values: Float64Array): Float64Array {
  return values.map((value, index) => ((values[index - 1] ?? value) + value + (values[index + 1] ?? value)) / 3);
}
