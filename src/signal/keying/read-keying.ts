import type { EncodedMessage } from '../../morse/model.js';
import type { Seconds, WordsPerMinute } from '../../morse/timing/ranges.js';
import { MessageBuilder, symbolOf } from '../../morse/helpers/symbols.js';
import { findSpacing, partsTerms, standardSpacing } from '../reading/spacing/spacing.js';
import type { KeyDown } from '../sound/synthesiser.js';
import { SpeedFollower } from './follow-speed.js';
import { BEGINNER_SPREADS, gapLikelihoods, markLikelihoods } from './timing-styles.js';
import { UNITS } from '../../morse/transmission.js';

export type ElementKind = 'dot' | 'dash' | 'markGap' | 'letterGap' | 'wordGap';

/** A mark or a gap, and what it was taken for. */
export interface Element {
  readonly kind: ElementKind;
  readonly length: Seconds;
}

const BOUNCE: Seconds = 0.008;
const OPEN_MARKS = 80;
// In units. A longer gap ends a word, unless the sender leaves still longer ones between words.
const LONGEST_LETTER_GAP = 12;
// In units. A longer gap is a pause, and says nothing about the spacing.
const LONGEST_WORD_GAP = 70;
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
    this.#follower = new SpeedFollower(wpm, isExact);
  }

  get elements(): Element[] {
    return [...this.#closed, ...this.#openElements];
  }

  /** The latest marks and gaps since the last `change`. */
  get recentElements(): readonly Element[] {
    return this.#openElements;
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

  /** Ends the word and leaves it as it was read. What is known of the sender stays, unless the key or speed changes. */
  change(wpm: WordsPerMinute, isExact: boolean): void {
    this.#closed.push(...this.#openElements, { kind: 'wordGap', length: Infinity });
    if (wpm === this.wpm && isExact === this.isExact) this.#follower.restart();
    else this.#follower = new SpeedFollower(wpm, isExact);
    [this.#open, this.#openElements, this.wpm, this.isExact] = [[], [], wpm, isExact];
  }

  #classify(): Element[] {
    const lengths = this.#open.flatMap(({ start, end }, index) =>
      index > 0 ? [start - this.#open[index - 1].end, end - start] : [end - start],
    );
    const paces = this.#follower.follow(lengths);
    const isLong = paces.map(({ unit, style }, index) => {
      const length = lengths[index] / unit;
      const [short, long] = (index % 2 ? gapLikelihoods : markLikelihoods)(length, style);
      const shortLength = index % 2 ? style.markGap : UNITS.dot;
      return length > 2.5 * shortLength || (length > shortLength && long > short);
    });
    // In the units of the spacing, where a letter gap is 3 in any style.
    const inUnits = paces.map(
      ({ unit, style }, index) => (UNITS.symbolSeparator * lengths[index]) / (unit * style.letterGap),
    );
    const spaces = inUnits
      .filter((length, index) => index % 2 && isLong[index] && length < LONGEST_WORD_GAP)
      .map((length) => length * FRAMES_IN_A_UNIT);
    const standard = UNITS.symbolSeparator * FRAMES_IN_A_UNIT;
    const spread = paces.at(-1)?.style.isBeginner ? BEGINNER_SPREADS.letterGap : 0.25;
    const spacing =
      spaces.length >= GAPS_TO_LEARN_FROM ? findSpacing(spaces, standard).spacing : standardSpacing(standard, spread);
    const hasWordGaps = spaces.some((space) => partsTerms(space, spacing));
    return lengths.map((length, index) => {
      if (index % 2 === 0) return { kind: isLong[index] ? 'dash' : 'dot', length };
      if (!isLong[index]) return { kind: 'markGap', length };
      const endsTerm =
        (!hasWordGaps && inUnits[index] > LONGEST_LETTER_GAP) || partsTerms(inUnits[index] * FRAMES_IN_A_UNIT, spacing);
      return { kind: endsTerm ? 'wordGap' : 'letterGap', length };
    });
  }
}
