import type { EncodedMessage } from './model.js';
import { MorseTransformation, type MorseValues } from './transformation.js';

/** The key is down or up for so many dot lengths. */
export interface TransmissionState {
  readonly on: boolean;
  readonly units: number;
}

/** The ITU's proportions, in dots. */
export const UNITS: MorseValues<number> = { dot: 1, dash: 3, markSeparator: 1, symbolSeparator: 3, termSeparator: 7 };

// Frozen, because every result shares these five objects.
export const STATES: MorseValues<TransmissionState> = {
  dot: Object.freeze({ on: true, units: UNITS.dot }),
  dash: Object.freeze({ on: true, units: UNITS.dash }),
  markSeparator: Object.freeze({ on: false, units: UNITS.markSeparator }),
  symbolSeparator: Object.freeze({ on: false, units: UNITS.symbolSeparator }),
  termSeparator: Object.freeze({ on: false, units: UNITS.termSeparator }),
};

export const transmission = new MorseTransformation(STATES);

/** The message as on and off states. */
export function createTransmissionStates(message: EncodedMessage): TransmissionState[] {
  return transmission.apply(message);
}
