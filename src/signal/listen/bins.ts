import type { Hertz } from '../../morse/ranges.js';
import { AUDIO_RATE } from './resampler.js';

export const SPECTRUM_SAMPLES = 512;
export const BIN_WIDTH: Hertz = AUDIO_RATE / SPECTRUM_SAMPLES;
