// Sounds whose length is not known when they start, so that the synthesiser cannot render them ahead.
import type { Hertz } from '../../morse/timing/ranges.js';
import { AMPLITUDE } from '../../signal/sound/synthesiser.js';
import { startAudio } from './context.js';
import { loadTone } from './open-speaker.js';
import type { ToneOutput } from './tone-output.js';
import type { Sidetone } from './tone-sidetone.js';

export type { Sidetone };

const NOISE_SECONDS = 5;
const NOISE_WIDTH: Hertz = 500;

export async function openOutput(volume: number, onLost: () => void): Promise<[AudioContext, ToneOutput]> {
  const [context, tone] = await Promise.all([startAudio(), loadTone()]);
  return [context, new tone.ToneOutput(context, volume, onLost)];
}

/** After `onLost`, the sidetone is silent for good and does not need to be closed. */
export async function openSidetone(pitch: Hertz, volume: number, onLost: () => void): Promise<Sidetone> {
  const [context, { ToneOutput, createSidetone }] = await Promise.all([startAudio(), loadTone()]);
  return createSidetone(new ToneOutput(context, volume, onLost), pitch);
}

/** Hiss as a receiver's filter passes it, at `level` times the amplitude of a tone. Returns what stops it. */
export async function startBandNoise(pitch: Hertz, volume: number, level: number): Promise<() => void> {
  const [context, output] = await openOutput(0, () => undefined);
  // The filter keeps only this share of white noise's power.
  const share = (Math.PI * NOISE_WIDTH) / context.sampleRate;
  const peak = level * AMPLITUDE * Math.sqrt(1.5 / share);
  const buffer = context.createBuffer(1, NOISE_SECONDS * context.sampleRate, context.sampleRate);
  buffer.copyToChannel(new Float32Array(buffer.length).map(() => peak * (2 * Math.random() - 1)), 0);
  const noise = new AudioBufferSourceNode(context, { buffer, loop: true });
  output.add(
    noise,
    noise.connect(new BiquadFilterNode(context, { type: 'bandpass', frequency: pitch, Q: pitch / NOISE_WIDTH })),
  );
  noise.start();
  output.setVolume(volume);
  return () => output.close();
}
