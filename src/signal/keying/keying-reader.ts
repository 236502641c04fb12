import type { EncodedMessage } from '../../morse/model.js';
import type { Seconds, WordsPerMinute } from '../../morse/timing/ranges.js';
import { MessageBuilder, symbolOf } from '../../morse/helpers/symbols.js';
import { estimateSpacing, isWordGap, standardSpacing } from '../reading/timing/spacing.js';
import type { KeyDown } from '../sound/synthesiser.js';
import { SpeedTracker } from './speed-tracker.js';
import { BEGINNER_SPREADS, gapLikelihoods, markLikelihoods } from './timing-styles.js';
import { UNITS } from '../../morse/transmission.js';

export type ElementKind = 'dot' | 'dash' | 'markGap' | 'letterGap' | 'wordGap';

/** A mark or a gap, and what it was taken for. */
export interface KeyedElement {
  readonly kind: ElementKind;
  readonly length: Seconds;
}

const DEBOUNCE_TIME: Seconds = 0.008;
const MAX_PENDING_MARKS = 80;
// In units. A longer gap ends a word, unless the sender leaves still longer ones between words.
const MAX_LETTER_GAP = 12;
// In units. A longer gap is a pause, and says nothing about the spacing.
const MAX_WORD_GAP = 70;
const MIN_GAPS_TO_ESTIMATE_SPACING = 6;
// The spacing is worked out in the listener's frames, here those of 20 WPM.
const FRAMES_PER_UNIT = 12;

/** Reads what is keyed. The latest marks are read again at each new one, so the first letters of a word are put right. */
export class KeyingReader {
  readonly #committed: KeyedElement[] = [];
  #pendingMarks: KeyDown[] = [];
  #pendingElements: KeyedElement[] = [];
  #tracker: SpeedTracker;

  /** With `isExact`, a keyer makes the marks at that very speed. Otherwise it is only a first guess. */
  constructor(
    private wpm: WordsPerMinute,
    private usesKeyer = false,
  ) {
    this.#tracker = new SpeedTracker(wpm, usesKeyer);
  }

  get elements(): KeyedElement[] {
    return [...this.#committed, ...this.#pendingElements];
  }

  /** The latest marks and gaps since the last `change`. */
  get pendingElements(): readonly KeyedElement[] {
    return this.#pendingElements;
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
    const last = this.#pendingMarks.at(-1);
    if (last && mark.start - last.end < DEBOUNCE_TIME)
      this.#pendingMarks[this.#pendingMarks.length - 1] = { start: last.start, end: mark.end };
    else if (mark.end - mark.start >= DEBOUNCE_TIME) this.#pendingMarks.push(mark);
    this.#pendingElements = this.#classify();
    if (this.#pendingMarks.length <= MAX_PENDING_MARKS) return;
    const committing = MAX_PENDING_MARKS / 4;
    this.#committed.push(...this.#pendingElements.splice(0, 2 * committing));
    this.#tracker.dropOldest(2 * committing);
    this.#pendingMarks = this.#pendingMarks.slice(committing);
  }

  /** Forgets the marks that began at a time or later. */
  discardSince(since: Seconds): void {
    this.#pendingMarks = this.#pendingMarks.filter(({ start }) => start < since);
    this.#pendingElements = this.#pendingMarks.length > 0 ? this.#classify() : [];
  }

  /** Ends the word and leaves it as it was read. What is known of the sender stays, unless the key or speed changes. */
  endWord(wpm: WordsPerMinute, usesKeyer: boolean): void {
    this.#committed.push(...this.#pendingElements, { kind: 'wordGap', length: Infinity });
    if (wpm === this.wpm && usesKeyer === this.usesKeyer) this.#tracker.restart();
    else this.#tracker = new SpeedTracker(wpm, usesKeyer);
    [this.#pendingMarks, this.#pendingElements, this.wpm, this.usesKeyer] = [[], [], wpm, usesKeyer];
  }

  #classify(): KeyedElement[] {
    const lengths = this.#pendingMarks.flatMap(({ start, end }, index) =>
      index > 0 ? [start - this.#pendingMarks[index - 1].end, end - start] : [end - start],
    );
    const states = this.#tracker.track(lengths);
    const isLong = states.map(({ unit, style }, index) => {
      const length = lengths[index] / unit;
      const [short, long] = (index % 2 ? gapLikelihoods : markLikelihoods)(length, style);
      const shortLength = index % 2 ? style.markGap : UNITS.dot;
      return length > 2.5 * shortLength || (length > shortLength && long > short);
    });
    // In the units of the spacing, where a letter gap is 3 in any style.
    const inUnits = states.map(
      ({ unit, style }, index) => (UNITS.symbolSeparator * lengths[index]) / (unit * style.letterGap),
    );
    const spaces = inUnits
      .filter((length, index) => index % 2 && isLong[index] && length < MAX_WORD_GAP)
      .map((length) => length * FRAMES_PER_UNIT);
    const standard = UNITS.symbolSeparator * FRAMES_PER_UNIT;
    const spread = states.at(-1)?.style.isBeginner ? BEGINNER_SPREADS.letterGap : 0.25;
    const spacing =
      spaces.length >= MIN_GAPS_TO_ESTIMATE_SPACING
        ? estimateSpacing(spaces, standard).spacing
        : standardSpacing(standard, spread);
    const hasWordGaps = spaces.some((space) => isWordGap(space, spacing));
    return lengths.map((length, index) => {
      if (index % 2 === 0) return { kind: isLong[index] ? 'dash' : 'dot', length };
      if (!isLong[index]) return { kind: 'markGap', length };
      const endsTerm =
        (!hasWordGaps && inUnits[index] > MAX_LETTER_GAP) || isWordGap(inUnits[index] * FRAMES_PER_UNIT, spacing);
      return { kind: endsTerm ? 'wordGap' : 'letterGap', length };
    });
  }
}
