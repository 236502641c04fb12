import type { Hertz, Range } from '../../../morse/timing/ranges.js';
import { AUDIO_RATE } from '../resampling/resampler.js';

/** Wider than the pitches that Sidetone sends. */
export const DECODABLE_PITCH: Range = { min: 100, max: 4000, unit: 'Hz' };
export const SPECTRUM_SAMPLES = 2048;
export const BIN_WIDTH: Hertz = AUDIO_RATE / SPECTRUM_SAMPLES;
/** Up to 4500 Hz, so that the highest pitch has noise on both sides. */
export const BINS = 576;
