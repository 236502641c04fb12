import type { Background } from './background.js';

/** Completes "No Morse was found, only …". */
export const BACKGROUND_WORDS: Readonly<Record<Background, string>> = {
  silence: 'silence',
  'steady-tone': 'a steady tone',
  'no-rhythm': 'sound without a rhythm',
};
