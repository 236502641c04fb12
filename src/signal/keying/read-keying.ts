import type { EncodedMessage } from '../../morse/model.js';
import { DOT_AT_1_WPM, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { MessageBuilder, symbolOf } from '../../morse/building/symbols.js';
import { findSpacing, partsTerms, standardSpacing } from '../reading/spacing/spacing.js';
import type { KeyDown } from '../sound/synthesiser.js';
import { gapLikelihoods, markLikelihoods, SpeedFollower } from './follow-speed.js';
import { UNITS } from '../../morse/transmission.js';

export type ElementKind = 'dot' | 'dash' | 'markGap' | 'letterGap' | 'wordGap';

/** A mark or a gap, and what it was taken for. */
export interface Element {
  readonly kind: ElementKind;
  readonly length: Seconds;
}

const BOUNCE: Seconds = 0.008;
const OPEN_MARKS = 80;
// In units. Learners stretch their letter gaps, but past this it is a pause.
const LONGEST_LETTER_GAP = 12;
const GAPS_TO_LEARN_FROM = 6;
// The spacing is worked out in the listener's frames, here those of 20 WPM.
const FRAMES_IN_A_UNIT = 12;

/** Reads what is keyed. The latest marks are read again at each new one, so the first letters of a word are put right. */
export class KeyingReader {
  readonly #closed: Element[] = [];
  #open: KeyDown[] = [];
  #openElements: Element[] = [];
  #follower: SpeedFollower;

  /** With `isExact`, a keyer makes the marks at that very speed. Otherwise it is only a first guess. */
  constructor(
    private wpm: WordsPerMinute,
    private isExact = false,
  ) {
    this.#follower = new SpeedFollower(wpm);
  }

  get elements(): Element[] {
    return [...this.#closed, ...this.#openElements];
  }

  get message(): EncodedMessage {
    const builder = new MessageBuilder();
    let code = '';
    for (const { kind } of [...this.elements, { kind: 'wordGap' }]) {
      if (kind === 'dot' || kind === 'dash') code += kind === 'dot' ? '.' : '-';
      else if (kind !== 'markGap' && code) {
        builder.add(symbolOf(code));
        code = '';
      }
      if (kind === 'wordGap') builder.endTerm();
    }
    return builder.message;
  }

  add(mark: KeyDown): void {
    // Contacts bounce.
    const last = this.#open.at(-1);
    if (last && mark.start - last.end < BOUNCE)
      this.#open[this.#open.length - 1] = { start: last.start, end: mark.end };
    else if (mark.end - mark.start >= BOUNCE) this.#open.push(mark);
    this.#openElements = this.#classify();
    if (this.#open.length <= OPEN_MARKS) return;
    const closing = OPEN_MARKS / 4;
    this.#closed.push(...this.#openElements.splice(0, 2 * closing));
    this.#follower.forget(2 * closing);
    this.#open = this.#open.slice(closing);
  }

  /** Forgets the marks that began at a time or later. */
  takeBack(since: Seconds): void {
    this.#open = this.#open.filter(({ start }) => start < since);
    this.#openElements = this.#open.length > 0 ? this.#classify() : [];
  }

  /** Ends the word and leaves it as it was read, before another key or speed is used. */
  change(wpm: WordsPerMinute, isExact: boolean): void {
    this.#closed.push(...this.#openElements, { kind: 'wordGap', length: Infinity });
    [this.#open, this.#openElements, this.wpm, this.isExact] = [[], [], wpm, isExact];
    this.#follower = new SpeedFollower(wpm);
  }

  #classify(): Element[] {
    const lengths = this.#open.flatMap(({ start, end }, index) =>
      index > 0 ? [start - this.#open[index - 1].end, end - start] : [end - start],
    );
    const { units, dashRatio } = this.isExact
      ? { units: lengths.map(() => DOT_AT_1_WPM / this.wpm), dashRatio: UNITS.dash }
      : this.#follower.follow(lengths);
    const inUnits = lengths.map((length, index) => length / units[index]);
    const isLong = inUnits.map((length, index) => {
      const [short, long] = index % 2 ? gapLikelihoods(length) : markLikelihoods(length, dashRatio);
      return length > 2.5 || (length > 1 && long > short);
    });
    const spaces = inUnits
      .filter((length, index) => index % 2 && isLong[index] && length < 2.5 * LONGEST_LETTER_GAP)
      .map((length) => length * FRAMES_IN_A_UNIT);
    const standard = UNITS.symbolSeparator * FRAMES_IN_A_UNIT;
    const spacing =
      spaces.length >= GAPS_TO_LEARN_FROM ? findSpacing(spaces, standard).spacing : standardSpacing(standard, 0.25);
    return lengths.map((length, index) => {
      if (index % 2 === 0) return { kind: isLong[index] ? 'dash' : 'dot', length };
      if (!isLong[index]) return { kind: 'markGap', length };
      const endsTerm = inUnits[index] > LONGEST_LETTER_GAP || partsTerms(inUnits[index] * FRAMES_IN_A_UNIT, spacing);
      return { kind: endsTerm ? 'wordGap' : 'letterGap', length };
    });
  }
}
