import type { Hertz } from '../../../morse/timing/ranges.js';

/** Some audio, a channel at a time, and how far through its file it ends. The next block may overwrite it. */
export interface AudioBlock {
  readonly channels: readonly Float32Array[];
  readonly sampleRate: Hertz;
  readonly share: number;
}

/** The sum of the channels, each by its weight. It is written to the start of `scratch`, if that is given. */
export function mix(
  channels: readonly Float32Array[],
  weights: readonly number[],
  scratch?: Float32Array,
): Float32Array {
  const mono = scratch?.subarray(0, channels[0].length).fill(0) ?? new Float32Array(channels[0].length);
  for (const [index, channel] of channels.entries()) {
    const weight = weights[index];
    if (weight) for (let frame = 0; frame < mono.length; frame++) mono[frame] += weight * channel[frame];
  }
  return mono;
}
