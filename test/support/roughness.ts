// What real transmitters, paths and receivers do to a tone.
import type { SeededRandom } from './random.js';

export const BAND_RATE = 8000;

export interface Roughness {
  harmonics?: number[];
  /** The deviation of the pitch, as a share of it. */
  wobble?: number;
  /** How many hertz the pitch sags while the key is down. */
  chirp?: number;
  /** The width in hertz over which many paths spread the tone. */
  flutter?: number;
}

const STAGES = 4;

/** A value that closes on its target with a time constant. */
function lag(seconds: number, value = 0) {
  return (target: number, within = seconds) => (value += (target - value) / (within * BAND_RATE));
}

/** Of power 1, in a bell that is `width` hertz wide at half power. */
export function bandOfNoise(length: number, centre: number, width: number, random: SeededRandom): Float32Array {
  const corner = width / 2 / Math.sqrt(2 ** (1 / STAGES) - 1);
  const slowNoise = () => {
    const noise = Float32Array.from({ length }, random.gauss);
    for (let stage = 0; stage < STAGES; stage++) {
      const follow = lag(0.5 / BAND_RATE + 1 / (2 * Math.PI * corner));
      for (let index = 0; index < length; index++) noise[index] = follow(noise[index]);
    }
    return noise;
  };
  const [inPhase, across, turn] = [slowNoise(), slowNoise(), (2 * Math.PI * centre) / BAND_RATE];
  const noise = inPhase.map((value, index) => value * Math.cos(turn * index) + across[index] * Math.sin(turn * index));
  const size = Math.sqrt(noise.reduce((sum, value) => sum + value * value, 0) / length);
  return noise.map((value) => value / size);
}

export function addRoughTone(
  samples: Float32Array,
  marks: { start: number; end: number }[],
  pitch: number,
  { harmonics = [1], wobble = 0, chirp = 0, flutter }: Roughness,
  random: SeededRandom,
): void {
  const key = new Uint8Array(samples.length);
  for (const { start, end } of marks) key.fill(1, Math.round(start * BAND_RATE), Math.round(end * BAND_RATE));
  const disturbance = bandOfNoise(samples.length, flutter ? pitch : 0, flutter ?? 30, random);
  const [envelope, sag] = [lag(0.002), lag(0.3)];
  const audible = harmonics.filter((_, order) => (order + 1) * pitch < 0.48 * BAND_RATE);
  for (let index = 0, phase = 0; index < samples.length; index++) {
    phase += (2 * Math.PI * (pitch * (1 + wobble * disturbance[index]) - chirp * sag(key[index]))) / BAND_RATE;
    const tone = flutter
      ? Math.SQRT1_2 * disturbance[index]
      : audible.reduce((sum, gain, order) => sum + gain * Math.sin((order + 1) * phase), 0);
    samples[index] += envelope(key[index]) * tone;
  }
}

/** It ducks at once and recovers slowly, so the noise swells in every pause. */
export function throughGainControl(samples: Float32Array, recovery: number): Float32Array {
  const follow = lag(recovery, 0.5);
  let level = 0.5;
  return samples.map(
    (sample) => sample / (level = follow(Math.abs(sample), Math.abs(sample) > level ? 0.002 : recovery)),
  );
}
