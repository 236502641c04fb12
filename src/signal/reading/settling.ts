// When letters are certain enough to be final.
import { ANY_CODE } from './searching/code-tree.js';
import { findRhythm } from './searching/find-rhythm.js';
import { SPREADS, unitOf, type HeardLetter, type Rhythm } from './searching/rhythm.js';
import { marksOf, search } from './searching/search.js';
import { sumOf } from './statistics.js';
import { FRAME_RATE, type Span, type Evidence } from './evidence.js';

/** How many marks it takes to be sure of a station or its pitch, and how many frames of hindsight for a letter. */
export interface Patience {
  readonly marks: number;
  readonly lag: number;
}

export const PATIENCE = {
  strong: { marks: 12, lag: 0.6 * FRAME_RATE },
  weak: { marks: 40, lag: 1.5 * FRAME_RATE },
} satisfies Record<string, Patience>;

/** In nats. */
const WEAK_DOT = 14;
const NEW_RHYTHM_MARGIN = 20;

export function patienceFor(evidence: Evidence, marks: readonly Span[], rhythm: Rhythm): Patience {
  const perFrame =
    sumOf(marks, ({ start, end }) => evidence.expected(start, end)) / sumOf(marks, ({ start, end }) => end - start);
  // At 60 WPM even a clean dot proves little, but there the limit is not noise.
  return perFrame * Math.max(unitOf(rhythm), 6) < WEAK_DOT ? PATIENCE.weak : PATIENCE.strong;
}

/** Whether a letter is as its rhythm says: the lengths are right, and the gaps in and after it are silent. */
export function suitsRhythm({ marks }: HeardLetter, rhythm: Rhythm, evidence: Evidence): boolean {
  const tolerance = 0.15 + 1.5 * rhythm.spread + 1 / unitOf(rhythm);
  return marks.every(({ mark, start, end }, index) => {
    const gapEnd = marks.at(index + 1)?.start ?? Math.min(evidence.frames, end + Math.round(2 * rhythm.dot));
    return (
      Math.abs(Math.log((end - start) / (mark === '.' ? rhythm.dot : rhythm.dash))) < tolerance &&
      evidence.ofMark(start, end) > 0.6 * evidence.expected(start, end) - 6 &&
      evidence.ofMark(end, gapEnd) < 4
    );
  });
}

/** Whether a span reads far better at a clearly different speed. */
export function hasNewRhythm(evidence: Evidence, span: Span, rhythm: Rhythm): boolean {
  const { reading } = findRhythm(evidence, span);
  const change = Math.abs(Math.log(unitOf(reading.rhythm) / unitOf(rhythm)));
  const lead =
    reading.score - Math.max(...[rhythm, loosened(rhythm)].map((old) => search(evidence, span, old, ANY_CODE).score));
  return change > 0.25 && marksOf(reading).length >= 5 && lead > NEW_RHYTHM_MARGIN;
}

export function loosened(rhythm: Rhythm): Rhythm {
  return { ...rhythm, spread: SPREADS.hand, gapSpread: Math.max(SPREADS.hand, rhythm.gapSpread) };
}
