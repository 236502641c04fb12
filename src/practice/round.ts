import type { Seconds } from '../morse/timing/ranges.js';
import type { AlignedPair } from './alignment.js';

/** Those whose answers the voice can say. */
export const SPOKEN_DRILLS = ['letters', 'groups', 'words', 'callsigns'] as const;
export const DRILLS = [...SPOKEN_DRILLS, 'own'] as const;
export type Drill = (typeof DRILLS)[number];

/** How one letter went. `seconds` is the sum of the `timed` answers' delays. */
export interface Tally {
  readonly sent: number;
  readonly right: number;
  readonly timed: number;
  readonly seconds: Seconds;
}

/** The results of one sitting. This is the stored form. */
export interface Round {
  readonly id: string;
  /** Milliseconds since 1970, at the last answer. */
  readonly finishedAt: number;
  /** Left out, it is LCWO's. */
  readonly course?: string;
  readonly lesson: number;
  readonly drill: Drill;
  readonly letters: Readonly<Record<string, Tally>>;
  /** Letters that were copied but never sent. */
  readonly extras: number;
  /** How often each letter was taken for another, by `"sent copied"`. */
  readonly confusions: Readonly<Record<string, number>>;
}

export const EMPTY_TALLY: Tally = { sent: 0, right: 0, timed: 0, seconds: 0 };
// A longer delay is a distraction, not a slow letter.
const MAX_DELAY: Seconds = 5;

export function addTallies(one: Tally, other: Tally): Tally {
  return {
    sent: one.sent + other.sent,
    right: one.right + other.right,
    timed: one.timed + other.timed,
    seconds: one.seconds + other.seconds,
  };
}

/** `delay` is given only for a single letter, where it shows how quickly that letter is recognised. */
export function withAnswer(round: Round, pairs: readonly AlignedPair[], now: number, delay?: Seconds): Round {
  const letters = { ...round.letters };
  const confusions = { ...round.confusions };
  for (const { sent, copied } of pairs) {
    if (sent === undefined) continue;
    const right = Number(sent === copied);
    const timed = delay === undefined ? 0 : right;
    letters[sent] = addTallies(letters[sent] ?? EMPTY_TALLY, {
      sent: 1,
      right,
      timed,
      seconds: timed * Math.min(delay ?? 0, MAX_DELAY),
    });
    if (!right && copied !== undefined) confusions[`${sent} ${copied}`] = (confusions[`${sent} ${copied}`] ?? 0) + 1;
  }
  const extras = round.extras + pairs.filter(({ sent }) => sent === undefined).length;
  return { ...round, finishedAt: now, letters, confusions, extras };
}

export function totalOf(round: Round): Tally {
  return Object.values(round.letters).reduce(addTallies, EMPTY_TALLY);
}

/** From 0 to 1. An extra letter costs as much as a wrong one. */
export function accuracyOf(round: Round): number {
  const { sent, right } = totalOf(round);
  return sent > 0 ? Math.max(0, right - round.extras) / sent : 0;
}

/** The letters that were missed, worst first. */
export function missedLetters({ letters }: Round): { letter: string; times: number }[] {
  return Object.entries(letters)
    .map(([letter, { sent, right }]) => ({ letter, times: sent - right }))
    .filter(({ times }) => times > 0)
    .sort((one, other) => other.times - one.times);
}
