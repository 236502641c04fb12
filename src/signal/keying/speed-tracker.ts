import { DOT_AT_1_WPM, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { gapLikelihoods, markLikelihoods, TIMING_STYLES, type TimingStyle } from './timing-styles.js';

/** How the sender is keying at one moment. */
export interface TimingState {
  /** The length of a dot. */
  readonly unit: Seconds;
  readonly style: TimingStyle;
}

// The candidate dot lengths, in seconds. They cover 60 down to 3 WPM in steps of 6%.
const DOT_LENGTHS = Array.from({ length: 52 }, (_, index) => 0.02 * 1.06 ** index);
// The costs are negative log probabilities, in nats. Higher ones give a steadier estimate, which follows a real change
// more slowly.
/** The cost of moving to the next faster or slower speed. */
const DRIFT_COST = 2.5;
/** The cost of jumping to any speed and style, which is allowed only after a long gap. */
const JUMP_COST = 9;
/** The cost of assuming, after a restart, that a different person is now keying. */
const NEW_SENDER_COST = 4;

/** One column of the Viterbi trellis: each state's best log probability, and the previous state on that path. */
interface TrellisColumn {
  readonly scores: Float64Array;
  readonly backPointers: Uint16Array;
}

/**
 * Tracks a sender's speed and timing style with a hidden Markov model, whose observations are the lengths of
 * alternating marks and gaps. The Viterbi algorithm finds the likeliest sequence of states. Later lengths correct
 * earlier estimates, so the expected speed matters only for the first few marks.
 */
export class SpeedTracker {
  readonly #states: readonly TimingState[];
  readonly #prior: Float64Array;
  #initial: Float64Array;
  #lengths: readonly Seconds[] = [];
  readonly #trellis: TrellisColumn[] = [];

  /** With `usesKeyer`, a keyer makes the marks at the expected speed, and the sender times only the gaps. */
  constructor(
    expected: WordsPerMinute,
    private readonly usesKeyer: boolean,
  ) {
    const expectedUnit = DOT_AT_1_WPM / expected;
    const units = usesKeyer ? [expectedUnit] : DOT_LENGTHS;
    this.#states = TIMING_STYLES.flatMap((style) => units.map((unit) => ({ unit, style })));
    // The prior is a Gaussian on the logarithm of the speed. Its cost is capped at 2 nats, in case the guess is far off.
    this.#initial = this.#prior = Float64Array.from(
      this.#states,
      ({ unit, style }) => -Math.min(2, Math.log(unit / expectedUnit) ** 2) - style.cost,
    );
  }

  /**
   * Returns the likeliest state at each length. The trellis is reused as far as the lengths are the same as in the last
   * call, so that the next press is not delayed.
   */
  track(lengths: readonly Seconds[]): TimingState[] {
    let known = 0;
    while (known < this.#lengths.length && this.#lengths[known] === lengths[known]) known++;
    this.#lengths = lengths;
    this.#trellis.length = known;
    for (let index = known; index < lengths.length; index++) this.#trellis.push(this.#advance(index));
    const path = new Array<TimingState>(lengths.length);
    let state = indexOfBest(this.#scores);
    for (let index = lengths.length - 1; index >= 0; state = this.#trellis[index--].backPointers[state])
      path[index] = this.#states[state];
    return path;
  }

  /** Drops the oldest lengths. `count` must be even, so that the first remaining length is a mark. */
  dropOldest(count: number): void {
    this.#lengths = this.#lengths.slice(count);
    this.#initial = this.#trellis.splice(0, count)[count - 1].scores;
  }

  /** Drops all lengths, but keeps the final scores as the prior, since the same sender will probably continue. */
  restart(): void {
    if (this.#trellis.length === 0) return;
    const best = Math.max(...this.#scores);
    this.#initial = this.#scores.map((score, state) => Math.max(score - best, this.#prior[state] - NEW_SENDER_COST));
    this.#lengths = [];
    this.#trellis.length = 0;
  }

  get #scores(): Float64Array {
    return this.#trellis.at(-1)?.scores ?? this.#initial;
  }

  #advance(index: number): TrellisColumn {
    const [before, states] = [this.#scores, this.#states];
    const [length, isMark, best] = [this.#lengths[index], index % 2 === 0, indexOfBest(before)];
    const mayJump = isMark && this.#lengths[index - 1] > 1.5 * Math.min(length, states[best].unit);
    const column = { scores: new Float64Array(states.length), backPointers: new Uint16Array(states.length) };
    states.forEach(({ unit, style }, state) => {
      let [origin, score] = [state, before[state]];
      const tryFrom = (from: number, cost: number): void => {
        if (before[from] - cost > score) [origin, score] = [from, before[from] - cost];
      };
      if (states[state - 1]?.style === style) tryFrom(state - 1, DRIFT_COST);
      if (states[state + 1]?.style === style) tryFrom(state + 1, DRIFT_COST);
      if (mayJump) tryFrom(best, JUMP_COST + (states[best].style === style ? 0 : style.cost));
      const [short, long] = (isMark ? markLikelihoods : gapLikelihoods)(length / unit, style);
      // Dividing by `unit` turns a density per dot into one per second, so that speeds can be compared. The small floor
      // keeps one wild length from ruling out a state. A keyer's marks say nothing about the sender.
      column.scores[state] = score + (isMark && this.usesKeyer ? 0 : Math.log((short + long) / unit + 1e-5 / length));
      column.backPointers[state] = origin;
    });
    return column;
  }
}

function indexOfBest(scores: Float64Array): number {
  return scores.indexOf(Math.max(...scores));
}
