import { DOT_AT_1_WPM, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { bestOf, logNormal } from '../reading/statistics.js';
import { UNITS } from '../../morse/transmission.js';

/** The length of a dot at each mark and gap, and the hand's dash-to-dot ratio. */
export interface Pace {
  readonly units: readonly Seconds[];
  readonly dashRatio: number;
}

// From 3 to 60 WPM, in steps of 6%.
const DOT_LENGTHS = Array.from({ length: 52 }, (_, index) => 0.02 * 1.06 ** index);
const DASH_RATIOS = [2.5, 3, 3.5, 4];
const JITTER = 0.17;
// In nats: a hand drifts a step at a time, and may change its speed altogether between words.
const DRIFT_PRICE = 2.5;
const JUMP_PRICE = 9;

/** How likely a length is where `usual` is meant. Hands err by about as much either way, and now and then by far more. */
function near(length: number, usual: number): number {
  const error = (length / usual - 1) / JITTER;
  return (
    Math.exp(-0.5 * error * error) / (usual * JITTER * Math.sqrt(2 * Math.PI)) + 0.01 * logNormal(length, usual, 0.5)
  );
}

/** For a mark of so many units: how likely it is as a dot, and as a dash. */
export function markLikelihoods(units: number, dashRatio: number): [dot: number, dash: number] {
  return [0.55 * near(units, 1), 0.45 * near(units, dashRatio)];
}

/** For a gap: how likely it is inside a letter, and after one, where a learner may take any time to think. */
export function gapLikelihoods(units: number): [inside: number, after: number] {
  return [
    0.62 * near(units, UNITS.markSeparator),
    0.25 * near(units, UNITS.symbolSeparator) +
      0.07 * near(units, UNITS.termSeparator) +
      0.06 * logNormal(units, 8, 0.7),
  ];
}

/** The best score of each speed after one more length, and the speed that it came from. */
interface Step {
  readonly scores: readonly number[];
  readonly origins: readonly number[];
}

/**
 * The likeliest course of the speed through alternating marks and gaps, by a Viterbi search for each dash ratio. Later
 * lengths correct the reading of earlier ones, so `expected` matters only until a hand has shown itself.
 */
export class SpeedFollower {
  #lengths: readonly Seconds[] = [];
  readonly #searches = DASH_RATIOS.map((dashRatio) => ({ dashRatio, steps: [] as Step[] }));
  readonly #prior: readonly number[];

  constructor(expected: WordsPerMinute) {
    this.#prior = DOT_LENGTHS.map((unit) => -Math.min(2, Math.log((unit * expected) / DOT_AT_1_WPM) ** 2));
  }

  /** Only what is new since the last call is searched, since the next press must not wait. */
  follow(lengths: readonly Seconds[]): Pace {
    let known = 0;
    while (known < this.#lengths.length && this.#lengths[known] === lengths[known]) known++;
    this.#lengths = lengths;
    for (const { dashRatio, steps } of this.#searches) {
      steps.length = known;
      for (let index = known; index < lengths.length; index++) {
        steps.push(advance(steps.at(-1)?.scores ?? this.#prior, lengths, index, dashRatio));
      }
    }
    const scoresAfter = (steps: readonly Step[]): readonly number[] => steps.at(-1)?.scores ?? this.#prior;
    const { dashRatio, steps } = bestOf(
      this.#searches,
      (search) => Math.max(...scoresAfter(search.steps)) - Math.abs(search.dashRatio - UNITS.dash),
    );
    const units = new Array<Seconds>(lengths.length);
    let state = indexOfBest(scoresAfter(steps));
    for (let index = lengths.length - 1; index >= 0; state = steps[index--].origins[state])
      units[index] = DOT_LENGTHS[state];
    return { units, dashRatio };
  }

  /** Lets go of the oldest lengths, which must be an even number. */
  forget(count: number): void {
    this.#lengths = this.#lengths.slice(count);
    for (const { steps } of this.#searches) steps.splice(0, count);
  }
}

function advance(before: readonly number[], lengths: readonly Seconds[], index: number, dashRatio: number): Step {
  const [length, isMark, best] = [lengths[index], index % 2 === 0, indexOfBest(before)];
  const mayJump = isMark && lengths[index - 1] > 1.5 * Math.min(length, DOT_LENGTHS[best]);
  const priceOf = (steps: number): number =>
    steps === 0 ? 0 : steps === 1 ? DRIFT_PRICE : mayJump ? JUMP_PRICE : Infinity;
  const arrive = (state: number, from: number): number => (before[from] ?? -Infinity) - priceOf(Math.abs(from - state));
  const origins = DOT_LENGTHS.map((_, state) =>
    bestOf([state, state - 1, state + 1, best], (from) => arrive(state, from)),
  );
  const scores = DOT_LENGTHS.map((unit, state) => {
    const [short, long] = isMark ? markLikelihoods(length / unit, dashRatio) : gapLikelihoods(length / unit);
    return arrive(state, origins[state]) + Math.log((short + long) / unit + 1e-5 / length);
  });
  return { scores, origins };
}

function indexOfBest(scores: readonly number[]): number {
  return scores.indexOf(Math.max(...scores));
}
