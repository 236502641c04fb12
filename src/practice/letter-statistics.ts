import { codeOfLetter } from './letters.js';
import type { LetterWeights } from './prompts.js';
import { addTallies, EMPTY_TALLY, type Round, type Tally } from './round.js';
import { clamp } from '../morse/helpers/clamp.js';

/** Enough tries to judge a letter by, and few enough that old mistakes are forgiven. */
const RECENT_TRIES = 30;
const RECENT_ROUNDS = 20;

/** Each code's latest results, under the letter that it last had. `rounds` are oldest first. */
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

/** What each letter needs, in whichever course it was practised. */
export function letterWeightsAfter(rounds: readonly Round[]): LetterWeights {
  const byCode = new Map([...recentTallies(rounds)].map(([letter, tally]) => [codeOfLetter(letter), tally]));
  return (letter) => weightOf(byCode.get(codeOfLetter(letter)));
}

/** How often a letter should come: 1 when it is known at once, and up to about 8 when it is new, missed or slow. */
function weightOf({ sent, right, timed, seconds }: Tally = EMPTY_TALLY): number {
  const missed = (sent - right + 1) / (sent + 2);
  const slowness = timed > 0 ? clamp(seconds / timed - 0.6, 0, 2) : 0;
  return 1 + 5 * missed + slowness;
}

/** The pairs that were mixed up lately, in either direction, worst first. */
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
