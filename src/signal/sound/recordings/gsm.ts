// A decoder for GSM 06.10 full-rate speech, as voicemail and call recorders store it in WAV files. It follows the
// standard's stages and names in floating point, so it is close to the reference decoder but not bit-exact.
import { clamp } from '../../../morse/helpers/clamp.js';
import type { Coding } from './coding.js';

// A WAV block packs two frames of 260 bits, lowest bit first.
const BLOCK_BYTES = 65;
const FRAME_SAMPLES = 160;
const SUBFRAME_SAMPLES = 40;
const PULSES = 13;
const LAG = { min: 40, max: 120 };
const LONG_TERM_GAINS = [0.1, 0.35, 0.65, 1];
const DE_EMPHASIS = 28_180 / 32_768;
// Each log-area ratio was quantised to this many bits as `scale * ratio + offset`.
const LOG_AREA_RATIOS = [
  { bits: 6, scale: 20, offset: 0 },
  { bits: 6, scale: 20, offset: 0 },
  { bits: 5, scale: 20, offset: 4 },
  { bits: 5, scale: 20, offset: -5 },
  { bits: 4, scale: 13.637, offset: 0.184 },
  { bits: 4, scale: 15, offset: -3.5 },
  { bits: 3, scale: 8.334, offset: -0.666 },
  { bits: 3, scale: 8.824, offset: -2.235 },
];
// Up to each of these samples, a frame's own ratios have this weight against those of the frame before.
const INTERPOLATION = [
  { end: 13, weight: 0.25 },
  { end: 27, weight: 0.5 },
  { end: 40, weight: 0.75 },
  { end: FRAME_SAMPLES, weight: 1 },
];

type ReadBits = (count: number) => number;

/** The decoder has a short memory, so reading may start at any block. Undefined if such blocks cannot be read. */
export function gsmCoding(blockBytes: number): Coding | undefined {
  if (blockBytes !== BLOCK_BYTES) return undefined;
  const decoder = new GsmDecoder();
  return {
    blockBytes,
    blockFrames: 2 * FRAME_SAMPLES,
    decode(bytes) {
      let position = 0;
      const readBits: ReadBits = (count) => {
        const pair = bytes[position >> 3] | (bytes[(position >> 3) + 1] << 8);
        const value = (pair >> (position & 7)) & ((1 << count) - 1);
        position += count;
        return value;
      };
      const samples = new Float32Array((bytes.length / BLOCK_BYTES) * 2 * FRAME_SAMPLES);
      for (let at = 0; at < samples.length; at += FRAME_SAMPLES)
        decoder.decodeFrame(readBits, samples.subarray(at, at + FRAME_SAMPLES));
      return [samples];
    },
  };
}

class GsmDecoder {
  /** The short-term residual: as much of the past as a lag can reach, and then the present frame. */
  readonly #residual = new Float64Array(LAG.max + FRAME_SAMPLES);
  readonly #lattice = new Float64Array(LOG_AREA_RATIOS.length + 1);
  #ratios = LOG_AREA_RATIOS.map(() => 0);
  #lag = LAG.min;
  #lastSample = 0;

  decodeFrame(readBits: ReadBits, output: Float32Array): void {
    const before = this.#ratios;
    this.#ratios = LOG_AREA_RATIOS.map(
      ({ bits, scale, offset }) => (readBits(bits) - 2 ** (bits - 1) - offset) / scale,
    );
    this.#residual.copyWithin(0, FRAME_SAMPLES);
    for (let start = LAG.max; start < this.#residual.length; start += SUBFRAME_SAMPLES) this.#excite(readBits, start);
    let at = 0;
    for (const { end, weight } of INTERPOLATION) {
      const reflections = this.#ratios.map((ratio, index) =>
        reflectionOf(weight * ratio + (1 - weight) * before[index]),
      );
      for (; at < end; at++) {
        const sample = this.#filter(this.#residual[LAG.max + at], reflections);
        this.#lastSample = saturate(sample + DE_EMPHASIS * this.#lastSample);
        output[at] = saturate(2 * this.#lastSample);
      }
    }
  }

  /** A subframe is the long-term prediction plus a pulse on every third sample. */
  #excite(readBits: ReadBits, start: number): void {
    const [lag, gain, grid, peak] = [readBits(7), LONG_TERM_GAINS[readBits(2)], readBits(2), peakOf(readBits(6))];
    if (lag >= LAG.min && lag <= LAG.max) this.#lag = lag;
    const residual = this.#residual;
    for (let at = start; at < start + SUBFRAME_SAMPLES; at++) residual[at] = gain * residual[at - this.#lag];
    for (let pulse = 0, at = start + grid; pulse < PULSES; pulse++, at += 3)
      residual[at] = saturate(residual[at] + (peak * (2 * readBits(3) - 7)) / 8);
  }

  /** The short-term synthesis filter, which is a lattice. */
  #filter(sample: number, reflections: readonly number[]): number {
    const lattice = this.#lattice;
    for (let stage = reflections.length - 1; stage >= 0; stage--) {
      sample -= reflections[stage] * lattice[stage];
      lattice[stage + 1] = lattice[stage] + reflections[stage] * sample;
    }
    return (lattice[0] = saturate(sample));
  }
}

/** The largest pulse is coded as a small floating-point number, with three bits of mantissa. */
function peakOf(code: number): number {
  const exponent = Math.max(0, (code >> 3) - 1);
  return ((code - 8 * exponent + 1) * 2 ** exponent) / 1024;
}

/** The standard's approximation in three straight pieces. */
function reflectionOf(ratio: number): number {
  const size = Math.abs(ratio);
  return Math.sign(ratio) * (size < 0.675 ? size : size < 1.225 ? 0.5 * size + 0.3375 : 0.125 * size + 0.796875);
}

function saturate(value: number): number {
  return clamp(value, -1, 1);
}
