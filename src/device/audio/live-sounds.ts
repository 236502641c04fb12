// Sounds whose length is not known when they start, so that the synthesiser cannot render them ahead.
import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { AMPLITUDE } from '../../signal/sound/synthesiser.js';
import { startAudio } from './context.js';
import { loadTone } from './open-speaker.js';
import type { ToneOutput } from './tone-output.js';

// Two low-passes without overshoot turn a step into an edge of about 5 ms. A filter cannot be late, so it cannot click.
const EDGE_FILTER = { type: 'lowpass', frequency: 130, Q: -5.5 } as const;
const NOISE_SECONDS = 5;
const NOISE_WIDTH: Hertz = 500;

export async function openOutput(volume: number, onLost: () => void): Promise<[AudioContext, ToneOutput]> {
  const [context, tone] = await Promise.all([startAudio(), loadTone()]);
  return [context, new tone.ToneOutput(context, volume, onLost)];
}

/** The tone of a key. */
export interface Sidetone {
  readonly now: Seconds;
  key(isDown: boolean, at?: Seconds): void;
  change(pitch: Hertz, volume: number): void;
  close(): void;
}

/** After `onLost`, it is silent for good and needs no closing. */
export async function openSidetone(pitch: Hertz, volume: number, onLost: () => void): Promise<Sidetone> {
  const [context, output] = await openOutput(volume, onLost);
  const carrier = new OscillatorNode(context, { frequency: pitch });
  const keyed = new GainNode(context, { gain: 0 });
  const key = new ConstantSourceNode(context, { offset: 0 });
  key
    .connect(new BiquadFilterNode(context, EDGE_FILTER))
    .connect(new BiquadFilterNode(context, EDGE_FILTER))
    .connect(keyed.gain);
  carrier.addEventListener('ended', () => key.stop());
  output.add(carrier, carrier.connect(keyed));
  carrier.start();
  key.start();
  return {
    get now() {
      return context.currentTime;
    },
    key: (isDown, at = context.currentTime) => void key.offset.setValueAtTime(isDown ? AMPLITUDE : 0, at),
    change(nextPitch, nextVolume) {
      carrier.frequency.value = nextPitch;
      output.setVolume(nextVolume);
    },
    close: () => output.close(),
  };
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
