import international from './tables/international.js';
import type { Letter } from './letter.js';
import { symbolOf } from '../helpers/symbols.js';

export interface Prosign {
  readonly name: string;
  readonly alias?: string;
  readonly meaning: string;
}

export const PROSIGNS: readonly Prosign[] = [
  { name: 'AR', meaning: 'End of message' },
  { name: 'AS', meaning: 'Wait' },
  { name: 'BT', meaning: 'New section, or a pause' },
  { name: 'KA', alias: 'CT', meaning: 'Start of transmission' },
  { name: 'KN', meaning: 'Go ahead, named station only' },
  { name: 'SK', alias: 'VA', meaning: 'End of contact' },
  { name: 'SN', alias: 'VE', meaning: 'Understood; in Wabun, end of kana' },
  { name: 'HH', meaning: 'Error, a correction follows' },
  { name: 'SOS', meaning: 'Distress' },
  { name: 'BK', meaning: 'Break in, or a quick hand-over' },
  { name: 'CL', meaning: 'Closing down' },
  { name: 'DO', meaning: 'Kana follow' },
];

/** The letters A to Z of a name, run together as one symbol. */
export function prosignOf(name: string): Letter {
  return { text: `<${name}>`, symbol: symbolOf([...name].map((letter) => international.codes[letter]).join('')) };
}
