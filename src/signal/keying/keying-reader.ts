import type { EncodedMessage } from '../../morse/model.js';
import type { Seconds, WordsPerMinute } from '../../morse/timing/ranges.js';
import { MessageBuilder, symbolOf } from '../../morse/helpers/symbols.js';
import { estimateSpacing, isWordGap, standardSpacing } from '../reading/timing/spacing.js';
import type { KeyDown } from '../sound/synthesiser.js';
import { SpeedTracker } from './speed-tracker.js';
import { BEGINNER_SPREADS, gapLikelihoods, markLikelihoods } from './timing-styles.js';
import { UNITS } from '../../morse/transmission.js';

export type ElementKind = 'dot' | 'dash' | 'markGap' | 'letterGap' | 'wordGap';

/** A mark or a gap, with its classification. */
export interface KeyedElement {
  readonly kind: ElementKind;
  readonly length: Seconds;
}

/** A shorter mark or gap is contact bounce. A dot at 60 WPM lasts 0.02 s, so this must stay well below that. */
const DEBOUNCE_TIME: Seconds = 0.008;
/** More pending marks let a correction reach further back, but make each press slower to read. */
const MAX_PENDING_MARKS = 80;
// A gap of more units than this ends a word, unless the sender leaves even longer gaps between words.
const MAX_LETTER_GAP = 12;
// A gap of more units than this is a pause, and says nothing about the sender's spacing.
const MAX_WORD_GAP = 70;
/** With fewer gaps between letters and words than this, standard spacing is assumed. */
const MIN_GAPS_TO_ESTIMATE_SPACING = 6;
// The spacing model measures gaps in the audio decoder's frames. One unit has this many at 20 WPM.
const FRAMES_PER_UNIT = 12;
/** An element more than this many times as long as a dot or a mark gap is long, whatever the likelihoods say. */
const CERTAINLY_LONG_RATIO = 2.5;
/** The standard deviation of the logarithm of a practised sender's letter gaps. */
const PRACTISED_GAP_SPREAD = 0.25;

/**
 * Reads a key's marks as Morse. The latest marks are pending: they are classified again whenever one is added, so later
 * marks can correct the first letters of a word. Older marks are committed, and no longer change.
 */
export class KeyingReader {
  readonly #committed: KeyedElement[] = [];
  #pendingMarks: KeyDown[] = [];
  #pendingElements: KeyedElement[] = [];
  #tracker: SpeedTracker;

  /** With `usesKeyer`, an electronic keyer makes the marks at exactly `wpm`. Otherwise `wpm` is only a first guess. */
  constructor(
    private wpm: WordsPerMinute,
    private usesKeyer = false,
  ) {
    this.#tracker = new SpeedTracker(wpm, usesKeyer);
  }

  get elements(): KeyedElement[] {
    return [...this.#committed, ...this.#pendingElements];
  }

  /** The marks and gaps that may still be reclassified. None is older than the last `endWord`. */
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
    // To debounce the contact, a very short gap joins two marks, and a very short mark is ignored.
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

  /** Discards the pending marks that began at or after `since`. */
  discardSince(since: Seconds): void {
    this.#pendingMarks = this.#pendingMarks.filter(({ start }) => start < since);
    this.#pendingElements = this.#pendingMarks.length > 0 ? this.#classify() : [];
  }

  /** Ends the word and commits it. The estimate of the sender's timing is kept, unless the key or the speed changes. */
  endWord(wpm: WordsPerMinute, usesKeyer: boolean): void {
    this.#committed.push(...this.#pendingElements, { kind: 'wordGap', length: Infinity });
    if (wpm === this.wpm && usesKeyer === this.usesKeyer) this.#tracker.restart();
    else this.#tracker = new SpeedTracker(wpm, usesKeyer);
    [this.#pendingMarks, this.#pendingElements, this.wpm, this.usesKeyer] = [[], [], wpm, usesKeyer];
  }

  #classify(): KeyedElement[] {
    // Marks are at the even indexes, and the gaps between them at the odd ones.
    const lengths = this.#pendingMarks.flatMap(({ start, end }, index) =>
      index > 0 ? [start - this.#pendingMarks[index - 1].end, end - start] : [end - start],
    );
    const states = this.#tracker.track(lengths);
    const isLong = states.map(({ unit, style }, index) => {
      const length = lengths[index] / unit;
      const [short, long] = (index % 2 ? gapLikelihoods : markLikelihoods)(length, style);
      const shortLength = index % 2 ? style.markGap : UNITS.dot;
      return length > CERTAINLY_LONG_RATIO * shortLength || (length > shortLength && long > short);
    });
    // These lengths are rescaled so that the usual letter gap of any style is 3 units, as the spacing model expects.
    const inUnits = states.map(
      ({ unit, style }, index) => (UNITS.symbolSeparator * lengths[index]) / (unit * style.letterGap),
    );
    const spaces = inUnits
      .filter((length, index) => index % 2 && isLong[index] && length < MAX_WORD_GAP)
      .map((length) => length * FRAMES_PER_UNIT);
    const standard = UNITS.symbolSeparator * FRAMES_PER_UNIT;
    const spread = states.at(-1)?.style.isBeginner ? BEGINNER_SPREADS.letterGap : PRACTISED_GAP_SPREAD;
    const spacing =
      spaces.length >= MIN_GAPS_TO_ESTIMATE_SPACING
        ? estimateSpacing(spaces, standard).spacing
        : standardSpacing(standard, spread);
    const hasWordGaps = spaces.some((space) => isWordGap(space, spacing));
    return lengths.map((length, index) => {
      if (index % 2 === 0) return { kind: isLong[index] ? 'dash' : 'dot', length };
      if (!isLong[index]) return { kind: 'markGap', length };
      const endsWord =
        (!hasWordGaps && inUnits[index] > MAX_LETTER_GAP) || isWordGap(inUnits[index] * FRAMES_PER_UNIT, spacing);
      return { kind: endsWord ? 'wordGap' : 'letterGap', length };
    });
  }
}
