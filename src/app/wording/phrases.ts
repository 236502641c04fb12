import type { MorseSymbol } from '../../morse/model.js';
import type { Seconds, WordsPerMinute } from '../../morse/timing/ranges.js';

/** `0:07`, or `1:02:03`. */
export function clockTime(time: Seconds): string {
  const whole = Math.floor(time);
  const [hours, minutes, seconds] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds)}`;
}

/** `20 WPM`, or `20/10 WPM` where the gaps are stretched. */
export function speedInWords(wpm: WordsPerMinute, farnsworth: WordsPerMinute | null): string {
  return `${farnsworth !== null && farnsworth < wpm ? `${wpm}/${farnsworth}` : wpm} WPM`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The start of a text on one line. */
export function preview(text: string, length = 24): string {
  const characters = [
    ...text
      .trimStart()
      .slice(0, length * 4)
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return characters.length > length ? `${characters.slice(0, length).join('')}…` : characters.join('');
}

/** Screen readers pass over `.` and `-`, or read them slowly. */
export function spokenCode({ marks }: MorseSymbol): string {
  return marks
    .slice(0, 32)
    .map((mark) => (mark === '.' ? 'dot' : 'dash'))
    .join(' ');
}

/** A combining mark needs something to sit on. */
export function standalone(letter: string): string {
  return /^\p{M}/u.test(letter) ? `◌${letter}` : letter;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const KEPT_IN_RECENT = 'The earlier text is kept in Recent.';
