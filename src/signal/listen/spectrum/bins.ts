import type { Hertz, Range } from '../../../morse/timing/ranges.js';
import { AUDIO_RATE } from '../resampling/resampler.js';

/** The pitches that can be decoded. This range is wider than the one that Sidetone sends. */
export const DECODABLE_PITCH: Range = { min: 100, max: 4000, unit: 'Hz' };
/** The FFT size, which spans 128 ms. */
export const SPECTRUM_SAMPLES = 2048;
export const BIN_WIDTH: Hertz = AUDIO_RATE / SPECTRUM_SAMPLES;
/** The bins reach 4500 Hz, so that the noise can be measured on both sides of the highest pitch. */
export const BINS = 576;
