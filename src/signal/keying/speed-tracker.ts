import { DOT_AT_1_WPM, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { gapLikelihoods, markLikelihoods, TIMING_STYLES, type TimingStyle } from './timing-styles.js';

/** How the sender is keying at one moment. */
export interface TimingState {
  /** The length of a dot. */
  readonly unit: Seconds;
  readonly style: TimingStyle;
}

// From 3 to 60 WPM, in steps of 6%.
const DOT_LENGTHS = Array.from({ length: 52 }, (_, index) => 0.02 * 1.06 ** index);
// In nats: a hand drifts a step at a time, and may change its speed or style altogether between words.
const DRIFT_COST = 2.5;
const JUMP_COST = 9;
/** In nats, for another sender after a restart. It trades a steady reading of one hand against following the next. */
const NEW_SENDER_COST = 4;

/** The best score of each pace after one more length, and the pace that it came from. */
interface TrellisColumn {
  readonly scores: Float64Array;
  readonly origins: Uint16Array;
}

/**
 * The likeliest course of the speed and the timing style through alternating marks and gaps, by a Viterbi search. Later
 * lengths correct the reading of earlier ones, so `expected` matters only until a hand has shown itself.
 */
export class SpeedTracker {
  readonly #states: readonly TimingState[];
  readonly #prior: Float64Array;
  #initial: Float64Array;
  #lengths: readonly Seconds[] = [];
  readonly #trellis: TrellisColumn[] = [];

  /** With `isExact`, a keyer makes the marks at the expected speed, and only the gaps are the sender's own. */
  constructor(
    expected: WordsPerMinute,
    private readonly usesKeyer: boolean,
  ) {
    const expectedUnit = DOT_AT_1_WPM / expected;
    const units = usesKeyer ? [expectedUnit] : DOT_LENGTHS;
    this.#states = TIMING_STYLES.flatMap((style) => units.map((unit) => ({ unit, style })));
    this.#initial = this.#prior = Float64Array.from(
      this.#states,
      ({ unit, style }) => -Math.min(2, Math.log(unit / expectedUnit) ** 2) - style.cost,
    );
  }

  /** The pace at each length. Only what is new since the last call is searched, since the next press must not wait. */
  track(lengths: readonly Seconds[]): TimingState[] {
    let known = 0;
    while (known < this.#lengths.length && this.#lengths[known] === lengths[known]) known++;
    this.#lengths = lengths;
    this.#trellis.length = known;
    for (let index = known; index < lengths.length; index++) this.#trellis.push(this.#advance(index));
    const path = new Array<TimingState>(lengths.length);
    let state = indexOfBest(this.#scores);
    for (let index = lengths.length - 1; index >= 0; state = this.#trellis[index--].origins[state])
      path[index] = this.#states[state];
    return path;
  }

  /** Lets go of the oldest lengths, which must be an even number. */
  dropOldest(count: number): void {
    this.#lengths = this.#lengths.slice(count);
    this.#initial = this.#trellis.splice(0, count)[count - 1].scores;
  }

  /** Lets go of all lengths, and expects the same sender to go on. */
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
    const column = { scores: new Float64Array(states.length), origins: new Uint16Array(states.length) };
    states.forEach(({ unit, style }, state) => {
      let [origin, score] = [state, before[state]];
      const tryFrom = (from: number, cost: number): void => {
        if (before[from] - cost > score) [origin, score] = [from, before[from] - cost];
      };
      if (states[state - 1]?.style === style) tryFrom(state - 1, DRIFT_COST);
      if (states[state + 1]?.style === style) tryFrom(state + 1, DRIFT_COST);
      if (mayJump) tryFrom(best, JUMP_COST + (states[best].style === style ? 0 : style.cost));
      const [short, long] = (isMark ? markLikelihoods : gapLikelihoods)(length / unit, style);
      column.scores[state] = score + (isMark && this.usesKeyer ? 0 : Math.log((short + long) / unit + 1e-5 / length));
      column.origins[state] = origin;
    });
    return column;
  }
}

function indexOfBest(scores: Float64Array): number {
  return scores.indexOf(Math.max(...scores));
}
