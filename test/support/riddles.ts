import { encode } from '../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../src/morse/morse-code-text.js';
import type { SeededRandom } from './random.js';

export const morseOf = (text: string, notation = {}) => createMorseCodeText(encode(text).message, notation);

const SIGN_PAIRS = ['01', '10', 'AB', 'ba', 'xo', '12', '+=', '🐟🐍', '🌑🌕', '▲▼', 'SL'].map((pair) => [...pair]);
const swap = (morse: string) => morse.replace(/[.-]/g, (mark) => (mark === '.' ? '-' : '.'));
const reverse = (morse: string) => [...morse].reverse().join('');
const inSigns = (morse: string, [dot, dash]: string[]) => morse.replace(/[.-]/g, (mark) => (mark === '.' ? dot : dash));
const inUnits = (text: string, [off, on]: string[]) =>
  morseOf(text, {
    dot: on,
    dash: on.repeat(3),
    markSeparator: off,
    symbolSeparator: off.repeat(3),
    termSeparator: off.repeat(7),
  });

/** Ways to hide a text that keep the gaps between its letters. */
export const RIDDLES: Record<string, (text: string, random: SeededRandom) => string> = {
  'two signs': (text, { pick }) => inSigns(morseOf(text), pick(SIGN_PAIRS)),
  'a third sign for gaps': (text, { pick }) => {
    const gap = pick('2z#');
    return inSigns(
      morseOf(text, { symbolSeparator: gap, termSeparator: gap + gap }),
      pick([
        ['.', '-'],
        ['0', '1'],
        ['B', 'A'],
      ]),
    );
  },
  'a sign for each unit': (text, { pick }) =>
    inUnits(
      text,
      pick([
        ['0', '1'],
        ['1', '0'],
        ['.', '='],
        ['_', '#'],
      ]),
    ),
  'a blog’s dashes': (text) => morseOf(text).replaceAll('---', '—').replaceAll('--', '–').replaceAll('...', '…'),
  swapped: (text) => swap(morseOf(text)),
  reversed: (text) => reverse(morseOf(text)),
  'swapped and reversed': (text) => reverse(swap(morseOf(text))),
  'two signs, reversed': (text, { pick }) => inSigns(reverse(morseOf(text)), pick(SIGN_PAIRS)),
  'no word gaps': (text) => morseOf(text, { termSeparator: ' ' }),
  'no letter gaps': (text) => morseOf(text, { symbolSeparator: '', termSeparator: ' ' }),
};

export const withoutGaps = (text: string) => morseOf(text, { symbolSeparator: '', termSeparator: '' });

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const DIGITS = '0123456789';

export function callsign({ pick, whole }: SeededRandom): string {
  const prefix = pick([
    'K',
    'W',
    'N',
    'G',
    'M',
    'F',
    'I',
    'AA',
    'KB',
    'WA',
    'DL',
    'JA',
    'VE',
    'VK',
    'EA',
    'SM',
    'OH',
    '9A',
  ]);
  return prefix + pick(DIGITS) + Array.from({ length: whole(1, 3) }, () => pick(LETTERS)).join('');
}

export function randomGroups({ pick, whole }: SeededRandom): string {
  const [characters, length] = [pick([LETTERS, LETTERS + DIGITS, DIGITS]), whole(3, 6)];
  return Array.from({ length: whole(1, 8) }, () => Array.from({ length }, () => pick(characters)).join('')).join(' ');
}
