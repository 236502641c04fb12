import type { Hertz } from '../../../morse/timing/ranges.js';
import { AUDIO_RATE } from '../resampling/resampler.js';

export const SPECTRUM_SAMPLES = 512;
export const BIN_WIDTH: Hertz = AUDIO_RATE / SPECTRUM_SAMPLES;
