import type { Seconds } from '../morse/timing/ranges.js';
import type { AlignedPair } from './alignment.js';

/** The drills whose answers the hands-free voice can say. */
export const SPOKEN_DRILLS = ['letters', 'groups', 'words', 'callsigns'] as const;
export const DRILLS = [...SPOKEN_DRILLS, 'own'] as const;
export type Drill = (typeof DRILLS)[number];

/**
 * The results for one letter. `timed` counts the right answers whose delay was measured, and `seconds` is the sum of
 * those delays.
 */
export interface Tally {
  readonly sent: number;
  readonly right: number;
  readonly timed: number;
  readonly seconds: Seconds;
}

/** The results of one round. Rounds are stored in this form, so its field names must not change. */
export interface Round {
  readonly id: string;
  /** The time of the last answer, in milliseconds since 1970. */
  readonly finishedAt: number;
  /** A round without a course belongs to LCWO's. */
  readonly course?: string;
  readonly lesson: number;
  readonly drill: Drill;
  readonly letters: Readonly<Record<string, Tally>>;
  /** The number of letters that were copied but never sent. */
  readonly extras: number;
  /** How often each letter was mistaken for another. A key is the sent letter, a space and the copied letter. */
  readonly confusions: Readonly<Record<string, number>>;
}

export const EMPTY_TALLY: Tally = { sent: 0, right: 0, timed: 0, seconds: 0 };
// Delays are capped at this length, because a longer one means that the learner was distracted.
const MAX_DELAY: Seconds = 5;

export function addTallies(one: Tally, other: Tally): Tally {
  return {
    sent: one.sent + other.sent,
    right: one.right + other.right,
    timed: one.timed + other.timed,
    seconds: one.seconds + other.seconds,
  };
}

/**
 * Adds an answer to a round. `delay` is given only for a single letter, where it shows how quickly that letter is
 * recognised.
 */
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

/** The share of letters that were right, from 0 to 1. An extra letter costs as much as a wrong one. */
export function accuracyOf(round: Round): number {
  const { sent, right } = totalOf(round);
  return sent > 0 ? Math.max(0, right - round.extras) / sent : 0;
}

/** The letters that were missed, with the most often missed first. */
export function missedLetters({ letters }: Round): { letter: string; times: number }[] {
  return Object.entries(letters)
    .map(([letter, { sent, right }]) => ({ letter, times: sent - right }))
    .filter(({ times }) => times > 0)
    .sort((one, other) => other.times - one.times);
}
