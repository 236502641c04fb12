// Opens the sounds other than the player's. Call these functions inside the user's gesture.
import type { Hertz } from '../../morse/timing/ranges.js';
import { startAudio } from './context.js';
import { loadTone } from './open-speaker.js';
import type { ToneOutput } from './tone-output.js';
import type { Sidetone } from './tone-sidetone.js';

export type { Sidetone };

/** Opens an output for a source that the caller makes, such as a part of a recording. */
export async function openOutput(volume: number, onLost: () => void): Promise<[AudioContext, ToneOutput]> {
  const [context, tone] = await Promise.all([startAudio(), loadTone()]);
  return [context, new tone.ToneOutput(context, volume, onLost)];
}

/** After `onLost`, the sidetone is silent for good and does not need to be closed. */
export async function openSidetone(pitch: Hertz, volume: number, onLost: () => void): Promise<Sidetone> {
  const [context, { ToneOutput, createSidetone }] = await Promise.all([startAudio(), loadTone()]);
  return createSidetone(new ToneOutput(context, volume, onLost), pitch);
}

/** Starts a receiver's hiss, at `level` times the level of a tone. It returns a function that stops the hiss. */
export async function startBandNoise(pitch: Hertz, volume: number, level: number): Promise<() => void> {
  const [context, { ToneOutput, playBandNoise }] = await Promise.all([startAudio(), loadTone()]);
  // The output starts silent, so that the noise fades in.
  const output = new ToneOutput(context, 0, () => undefined);
  playBandNoise(output, pitch, level);
  output.setVolume(volume);
  return () => output.close();
}
