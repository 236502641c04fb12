import { BiquadFilter, Oscillator, Signal } from 'tone';
import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { AMPLITUDE } from '../../signal/sound/synthesiser.js';
import { createGain } from './tone-gain.js';
import type { ToneOutput } from './tone-output.js';

// Two of these in series turn a step into an edge of about 5 ms. A low-pass's Q is in dB, and −5.5 dB is close to
// critical damping, so the edge does not overshoot.
const EDGE_FILTER = { type: 'lowpass', frequency: 130, Q: -5.5 } as const;

/** The tone that sounds while a key is down. */
export interface Sidetone {
  readonly now: Seconds;
  key(isDown: boolean, at?: Seconds): void;
  change(pitch: Hertz, volume: number): void;
  close(): void;
}

/**
 * A press must sound at once, and a curve that is scheduled for now would lose its start and click. So the key is a
 * signal that steps between off and on, and filters round its edges before it controls the oscillator's gain.
 */
export function createSidetone(output: ToneOutput, pitch: Hertz): Sidetone {
  const { context } = output;
  const oscillator = output.own(new Oscillator({ context, frequency: pitch }));
  const amplifier = output.own(createGain(context, 0));
  const key = output.own(new Signal({ context, value: 0 }));
  const createEdgeFilter = (): BiquadFilter => output.own(new BiquadFilter({ context, ...EDGE_FILTER }));
  key.chain(createEdgeFilter(), createEdgeFilter(), amplifier.gain);
  oscillator.chain(amplifier, output.input).start();
  return {
    get now() {
      return context.currentTime;
    },
    key(isDown, at = context.currentTime) {
      key.setValueAtTime(isDown ? AMPLITUDE : 0, at);
    },
    change(nextPitch, volume) {
      oscillator.frequency.value = nextPitch;
      output.setVolume(volume);
    },
    close: () => output.close(),
  };
}
