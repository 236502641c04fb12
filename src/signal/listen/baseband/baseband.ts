import FFT from 'fft.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { AUDIO_RATE, FRAME_SAMPLES } from '../resampling/resampler.js';
import { maxBy, prefixSums } from '../../reading/statistics.js';
import { FRAME_RATE, type Span } from '../../reading/likelihood.js';

/** A complex baseband (I/Q) signal, which holds the amplitude and phase at one pitch in each frame. */
export interface Baseband {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A Hann window of three frames passes fast keying, and has nulls where other stations would alias onto the pitch. */
const TAPS = 3 * FRAME_SAMPLES;
/** A slightly drifting tone keeps its phase for about this many frames. */
const SEGMENT_FRAMES = 18;
/** The resolution of the search for a frequency offset. */
const TUNING_STEP: Hertz = 0.4;

export function emptyBaseband(frames: number): Baseband {
  return { re: new Float64Array(frames), im: new Float64Array(frames) };
}

/**
 * Applies a complex band-pass filter at the pitch, and decimates to one value for each frame. The phase of the result
 * still rotates at the pitch until `shiftFrequency` removes that. `audio` has one extra frame at each end.
 */
export function mixDown(audio: Float32Array, pitch: Hertz): Baseband {
  const step = (-2 * Math.PI * pitch) / AUDIO_RATE;
  const kernel = emptyBaseband(TAPS);
  for (let tap = 0; tap < TAPS; tap++) {
    const weight = (4 / TAPS) * Math.sin((Math.PI * (tap + 0.5)) / TAPS) ** 2;
    kernel.re[tap] = weight * Math.cos(step * tap);
    kernel.im[tap] = weight * Math.sin(step * tap);
  }
  const mixed = emptyBaseband(audio.length / FRAME_SAMPLES - 2);
  for (let frame = 0; frame < mixed.re.length; frame++) {
    let re = 0;
    let im = 0;
    for (let tap = 0, first = frame * FRAME_SAMPLES; tap < TAPS; tap++) {
      re += kernel.re[tap] * audio[first + tap];
      im += kernel.im[tap] * audio[first + tap];
    }
    mixed.re[frame] = re;
    mixed.im[frame] = im;
  }
  return mixed;
}

/** Multiplies a signal by a rotating phasor, so that a tone at `offset` moves to 0 Hz. */
export function shiftFrequency({ re, im }: Baseband, offset: Hertz): Baseband {
  const shifted = emptyBaseband(re.length);
  const [stepRe, stepIm] = [
    Math.cos((2 * Math.PI * offset) / FRAME_RATE),
    -Math.sin((2 * Math.PI * offset) / FRAME_RATE),
  ];
  for (let frame = 0, phasorRe = 1, phasorIm = 0; frame < re.length; frame++) {
    shifted.re[frame] = re[frame] * phasorRe - im[frame] * phasorIm;
    shifted.im[frame] = re[frame] * phasorIm + im[frame] * phasorRe;
    const nextRe = phasorRe * stepRe - phasorIm * stepIm;
    phasorIm = phasorRe * stepIm + phasorIm * stepRe;
    phasorRe = nextRe;
  }
  return shifted;
}

/** Splits a span into equal segments that are short enough for coherent integration. */
export function splitIntoSegments({ start, end }: Span): Span[] {
  const count = Math.ceil((end - start) / SEGMENT_FRAMES);
  const edge = (index: number): number => start + Math.round((index * (end - start)) / count);
  return Array.from({ length: count }, (_, index) => ({ start: edge(index), end: edge(index + 1) }));
}

export function sumOfSpan({ re, im }: Baseband, { start, end }: Span): [re: number, im: number] {
  let [sumRe, sumIm] = [0, 0];
  for (let frame = start; frame < end; frame++) {
    sumRe += re[frame];
    sumIm += im[frame];
  }
  return [sumRe, sumIm];
}

/** Cross-correlates over a span: it sums each frame of `one` times the conjugate of `other`, `lag` frames earlier. */
export function correlate(one: Baseband, other: Baseband, { start, end }: Span, lag: number): [re: number, im: number] {
  let re = 0;
  let im = 0;
  for (let frame = Math.max(start, start + lag); frame < Math.min(end, end + lag); frame++) {
    re += one.re[frame] * other.re[frame - lag] + one.im[frame] * other.im[frame - lag];
    im += one.im[frame] * other.re[frame - lag] - one.re[frame] * other.im[frame - lag];
  }
  return [re, im];
}

/**
 * Finds the tone's offset from 0 Hz, within ±20 Hz, as the peak of a correlogram (the Fourier transform of the
 * autocorrelation). It correlates only within marks, because a sender may not keep the phase between them.
 */
export function estimateFrequencyOffset(signal: Baseband, marks: readonly Span[]): Hertz {
  const lags = [2, 4, 6, 9, 12, 16, 20, 25, 30].map((lag) => {
    const parts = marks.map((mark) => correlate(signal, signal, mark, lag));
    return { lag, re: parts.reduce((sum, [re]) => sum + re, 0), im: parts.reduce((sum, [, im]) => sum + im, 0) };
  });
  const offsets = Array.from({ length: 101 }, (_, index) => (index % 2 ? -1 : 1) * Math.ceil(index / 2) * TUNING_STEP);
  return maxBy(offsets, (offset) => {
    const radiansPerFrame = (2 * Math.PI * offset) / FRAME_RATE;
    return lags.reduce(
      (sum, { lag, re, im }) => sum + re * Math.cos(radiansPerFrame * lag) + im * Math.sin(radiansPerFrame * lag),
      0,
    );
  });
}

/**
 * Returns the peaks of the periodogram within ±20 Hz, sharpest first. A sender that keeps its phase between marks
 * leaves a sharp line at the true pitch.
 */
export function findSpectralLines({ re, im }: Baseband): Hertz[] {
  const size = 4096;
  const [input, output] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  re.subarray(0, size).forEach((value, frame) => input.set([value, im[frame]], 2 * frame));
  new FFT(size).transform(output, input);
  const binsIn = (width: Hertz): number => Math.round((width * size) / FRAME_RATE);
  const [reach, near] = [binsIn(20), binsIn(1.5)];
  const powers = Float64Array.from({ length: 2 * reach }, (_, index) => {
    const bin = (index - reach + size) % size;
    return output[2 * bin] ** 2 + output[2 * bin + 1] ** 2;
  });
  const sums = prefixSums(powers);
  return [...powers.keys()]
    .filter((index) => index >= near && index < powers.length - near)
    .filter((index) => powers.subarray(index - near, index + near).every((power) => power <= powers[index]))
    .map((index) => ({
      offset: ((index - reach) * FRAME_RATE) / size,
      sharpness: powers[index] / (sums[index + near] - sums[index - near]),
    }))
    .sort((one, other) => other.sharpness - one.sharpness)
    .map(({ offset }) => offset);
}
