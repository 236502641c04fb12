import type { MorseListener } from '../signal/listen/listener.js';

/** Completes "No Morse was found, only …". */
export const BACKGROUND_WORDS: Readonly<Record<MorseListener['background'], string>> = {
  silence: 'silence',
  'steady-tone': 'a steady tone',
  'no-rhythm': 'sound without a rhythm',
};
