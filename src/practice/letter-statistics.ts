import { codeOfLetter } from './letters.js';
import type { LetterWeights } from './prompts.js';
import { addTallies, EMPTY_TALLY, type Round, type Tally } from './round.js';
import { clamp } from '../morse/helpers/clamp.js';

/** This many tries are enough to judge a letter by, and few enough that old mistakes stop counting. */
const RECENT_TRIES = 30;
const RECENT_ROUNDS = 20;

/** Sums the latest results for each code, under the letter last used for it. `rounds` are oldest first. */
export function recentTallies(rounds: readonly Round[]): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  const names = new Map<string, string>();
  for (const round of rounds.toReversed()) {
    for (const [written, tally] of Object.entries(round.letters)) {
      const letter = names.get(codeOfLetter(written)) ?? written;
      names.set(codeOfLetter(written), letter);
      const later = tallies.get(letter) ?? EMPTY_TALLY;
      if (later.sent < RECENT_TRIES) tallies.set(letter, addTallies(later, tally));
    }
  }
  return tallies;
}

/** Weights each letter by how much practice it needs, in whichever course it was practised. */
export function letterWeightsAfter(rounds: readonly Round[]): LetterWeights {
  const byCode = new Map([...recentTallies(rounds)].map(([letter, tally]) => [codeOfLetter(letter), tally]));
  return (letter) => weightOf(byCode.get(codeOfLetter(letter)));
}

/**
 * A letter's weight is near 1 when it is recognised at once, and rises to about 8 when it is new, missed or slow. The
 * miss rate uses Laplace smoothing, so a new letter starts at one half. Each second of mean delay beyond 0.6 s adds 1,
 * up to 2.
 */
function weightOf({ sent, right, timed, seconds }: Tally = EMPTY_TALLY): number {
  const missRate = (sent - right + 1) / (sent + 2);
  const slowness = timed > 0 ? clamp(seconds / timed - 0.6, 0, 2) : 0;
  return 1 + 5 * missRate + slowness;
}

/** The pairs of letters that were recently confused, in either direction, with the most frequent first. */
export function confusedPairs(rounds: readonly Round[]): { pair: string[]; times: number }[] {
  const times = new Map<string, number>();
  for (const [key, count] of rounds.slice(-RECENT_ROUNDS).flatMap(({ confusions }) => Object.entries(confusions))) {
    const pair = key.split(' ').sort().join(' ');
    times.set(pair, (times.get(pair) ?? 0) + count);
  }
  return [...times]
    .map(([pair, times]) => ({ pair: pair.split(' '), times }))
    .sort((one, other) => other.times - one.times);
}
