import type { MarkLikelihood } from '../../reading/likelihood.js';
import { FrameLikelihood } from '../../reading/frame-likelihood.js';
import { quantile } from '../../reading/statistics.js';
import type { Baseband } from '../baseband/baseband.js';
import { followLevel } from './amplitude.js';
import { quietPower } from './noise.js';

const MOST_PER_FRAME = 3;
const DEEPEST_FADE = 0.2;
// Below this share of the loudest, a mark's own edges and their clicks would count as marks.
const QUIETEST_NOISE = 1 / 400;
const FRAMES_IN_A_SAMPLE = 2;
const DIGITAL_SILENCE = 1e-5;
const SKIRT = 0.15;
const WEAK_OVER_NOISE = 80;

export function powersOf({ re, im }: Baseband): Float64Array {
  const powers = new Float64Array(re.length);
  for (let frame = 0; frame < re.length; frame++) powers[frame] = re[frame] * re[frame] + im[frame] * im[frame];
  return powers;
}

/** Of a sound that keeps its loudness, whatever its pitch and phase do. `mostPerFrame` is what a frame can prove. */
export function loudnessEvidence(
  powers: ArrayLike<number>,
  background: number,
  mostPerFrame = MOST_PER_FRAME,
): MarkLikelihood {
  const quiet = Math.max(background, DIGITAL_SILENCE * quantile(powers, 1), Number.MIN_VALUE);
  const sizes = Float64Array.from(powers, (power) => Math.sqrt(Math.max(0, power - quiet)));
  const level = followLevel({ re: sizes, im: new Float64Array(sizes.length) }, 2 * quiet, DEEPEST_FADE);
  const scores = sizes.map((size, frame) => {
    const usual = level[frame];
    if (usual === 0) return -mostPerFrame;
    return (usual * (2 * Math.min(size, usual) - usual)) / (2 * quiet + (usual * usual) / mostPerFrame);
  });
  const typical = quantile(level, 0.5) ** 2;
  return new FrameLikelihood(scores, typical / (2 * quiet + typical / mostPerFrame) || mostPerFrame);
}

/** Of a tone that comes by many paths, so that it is itself like noise, only louder. */
export function flutterEvidence(signal: Baseband): MarkLikelihood {
  const sharp = powersOf(signal);
  const isWeak = quantile(sharp, 0.85) < WEAK_OVER_NOISE * quietPower(sharp);
  const powers = isWeak ? powersOf({ re: smooth(signal.re), im: smooth(signal.im) }) : sharp;
  const quiet = quietPower(powers);
  const loud = powers.filter((power) => power > 4 * quiet);
  const mean = loud.reduce((sum, power) => sum + power, 0) / loud.length || 0;
  const noise = Math.max(quiet, QUIETEST_NOISE * mean, Number.MIN_VALUE);
  const ratio = Math.max(2, mean / noise);
  const scores = powers.map((power, frame) => {
    const score = ((power / noise) * (1 - 1 / ratio) - Math.log(ratio)) / FRAMES_IN_A_SAMPLE;
    // The skirt of a loud mark stands above the noise too, and would lengthen it.
    const isSkirt = power < SKIRT * Math.max(powers[frame - 2] ?? 0, powers[frame + 2] ?? 0);
    return Math.min(score, isSkirt ? -0.5 : MOST_PER_FRAME);
  });
  return new FrameLikelihood(scores, 0.7 * MOST_PER_FRAME);
}

function smooth(values: Float64Array): Float64Array {
  return values.map((value, index) => ((values[index - 1] ?? value) + value + (values[index + 1] ?? value)) / 3);
}
