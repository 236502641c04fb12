// Automatic exposure is a feedback loop on the logarithm of the light, so it acts as a high-pass filter: a mark fades
// while it lasts, and the gap after it is darker than the resting level. This undoes that by blind deconvolution.
import { maxBy, sumOf } from '../../reading/statistics.js';
import type { BrightnessChange } from '../tracking/trace.js';

/** With light x and exposure e as logarithms: e[n] = e[n − 1] − gain × (correction × x[n − delay] + e[n − delay]). */
interface ExposureLoop {
  /** The share of its error that the camera removes in each frame. */
  readonly gain: number;
  /** In frames, from a measurement to its effect. */
  readonly delay: number;
  /** The share of a step in the light that is removed in the end. Below 1, the inverse filter forgets its errors. */
  readonly correction: number;
}

/** The loops that are tried. Those whose gain times delay is 1 or more would ring, and are left out. */
const LOOPS: readonly ExposureLoop[] = [0.06, 0.12, 0.2, 0.3, 0.45, 0.65]
  .flatMap((gain) => [1, 2, 3, 4].map((delay) => ({ gain, delay })))
  .filter(({ gain, delay }) => gain * delay < 1)
  .flatMap((loop) => [0.65, 0.92].map((correction) => ({ ...loop, correction })));

/** In levels of 255. It is added before the logarithm, which would otherwise magnify the noise of a black frame. */
const BLACK_OFFSET = 8;

/**
 * Returns the changes of the whole view as a fixed exposure would have shown them. A lamp changes only at its edges, so
 * the right inverse filter is the one with the sparsest output (minimum entropy deconvolution). That criterion ignores
 * the timing, and so cannot favour a filter for making flashes look like Morse.
 */
export function withoutAutoExposure(changes: readonly BrightnessChange[]): BrightnessChange[] {
  const logChanges = changes.map(({ amount, level = 0 }) => Math.log1p(amount / (level + BLACK_OFFSET)));
  const restored = maxBy(
    LOOPS.map((loop) => inverseFilter(logChanges, loop)),
    sparsityOf,
  );
  // Converts the result back to levels of 255, the unit of an edge's size.
  const scale = sumOf(changes, ({ level = 0 }) => level + BLACK_OFFSET) / changes.length;
  return changes.map((change, index) => ({ ...change, amount: scale * restored[index] }));
}

/** Recovers x from the observed x + e. The loop is linear, so its equation also holds for first differences. */
function inverseFilter(seen: readonly number[], { gain, delay, correction }: ExposureLoop): Float64Array {
  const light = Float64Array.from(seen);
  for (let at = delay, exposure = 0; at < seen.length; at++) {
    const earlierExposure = seen[at - delay] - light[at - delay];
    exposure -= gain * (correction * light[at - delay] + earlierExposure);
    light[at] -= exposure;
  }
  return light;
}

/** The ratio of the L2 norm to the L1 norm, which is largest when a few values hold all the energy. */
function sparsityOf(values: Float64Array): number {
  let [squares, sizes] = [0, 0];
  for (const value of values) {
    squares += value * value;
    sizes += Math.abs(value);
  }
  return Math.sqrt(squares) / sizes;
}
