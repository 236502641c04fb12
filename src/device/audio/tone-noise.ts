import { BiquadFilter, gainToDb, Noise } from 'tone';
import type { Hertz } from '../../morse/timing/ranges.js';
import { AMPLITUDE } from '../../signal/sound/synthesiser.js';
import type { ToneOutput } from './tone-output.js';

// The width of a receiver's usual filter for Morse.
const BANDWIDTH: Hertz = 500;
// Each of Tone's two channels of white noise is uniform from −1 to 1, with a power of 1/3. Their mean has half of that.
const WHITE_NOISE_POWER = 1 / 6;

/** Plays hiss around a pitch until the output closes. Its RMS level is `level` times that of a tone. */
export function playBandNoise(output: ToneOutput, pitch: Hertz, level: number): void {
  const { context } = output;
  // A second-order band-pass has an equivalent noise bandwidth of π/2 times its width, out of half the sample rate.
  const passedPower = (WHITE_NOISE_POWER * Math.PI * BANDWIDTH) / context.sampleRate;
  const wantedPower = (level * AMPLITUDE) ** 2 / 2;
  const volume = gainToDb(Math.sqrt(wantedPower / passedPower));
  const noise = output.own(new Noise({ context, type: 'white', volume }));
  const filter = output.own(new BiquadFilter({ context, type: 'bandpass', frequency: pitch, Q: pitch / BANDWIDTH }));
  // The noise is mixed down to mono, since in stereo the ears could tell it from the tone by its direction.
  filter.channelCount = 1;
  filter.channelCountMode = 'explicit';
  noise.chain(filter, output.input).start();
}
