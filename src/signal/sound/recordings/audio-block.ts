import type { Hertz } from '../../../morse/timing/ranges.js';

/** Some audio, a channel at a time, and how far through its file it ends. */
export interface AudioBlock {
  readonly channels: readonly Float32Array[];
  readonly sampleRate: Hertz;
  readonly share: number;
}

/** The sum of the channels, each by its weight. */
export function mix(channels: readonly Float32Array[], weights: readonly number[]): Float32Array<ArrayBuffer> {
  const mono = new Float32Array(channels[0].length);
  for (const [index, channel] of channels.entries()) {
    const weight = weights[index];
    if (weight) for (let frame = 0; frame < mono.length; frame++) mono[frame] += weight * channel[frame];
  }
  return mono;
}
