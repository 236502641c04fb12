import type { EncodedMessage } from './model.js';
import { MorseTransformation, type MorseValues } from './transformation.js';

/** The key is down or up for so many dot lengths. */
export interface TransmissionState {
  readonly on: boolean;
  readonly units: number;
}

// Frozen, because every result shares these five objects.
export const STATES: MorseValues<TransmissionState> = {
  dot: Object.freeze({ on: true, units: 1 }),
  dash: Object.freeze({ on: true, units: 3 }),
  markSeparator: Object.freeze({ on: false, units: 1 }),
  symbolSeparator: Object.freeze({ on: false, units: 3 }),
  termSeparator: Object.freeze({ on: false, units: 7 }),
};

export const transmission = new MorseTransformation(STATES);

/** The message as on and off states. */
export function createTransmissionStates(message: EncodedMessage): TransmissionState[] {
  return transmission.apply(message);
}
