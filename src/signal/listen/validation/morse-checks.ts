// The search finds marks in any sound. These checks tell a keyed tone from a voice, music or a crash of static.
import { inPieces } from '../baseband/baseband.js';
import type { OtherSound } from '../likelihood/interference.js';
import type { Look } from '../receiver.js';
import { speedOf, SPREADS, unitOf, type DecodedLetter, type TimingModel } from '../../reading/timing/timing-model.js';
import { marksOf, type ScoredReading } from '../../reading/search/viterbi.js';
import { sumOf } from '../../reading/statistics.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../../reading/likelihood.js';

/** Noise alone rarely reaches this score, in nats. */
const BEYOND_NOISE = 22;
/** Other pitches below this share of the tone's power are nothing to speak of. */
export const ALONE = 0.16;
const ENOUGH_MARKS = 10;
const FASTEST_HAND = 36;
const SLOWEST_AMONG_NOTES = 10;
/** In nats. */
const CLEAR_MARK = 2;
/** Two steady tones beat against each other, which looks like one endless letter. */
const LONGEST_LETTER = 14;

/** Whether a whole reading is Morse. The more marks it has, the more of an echo or of other stations is forgiven. */
export function isMorse(reading: ScoredReading, evidence: MarkLikelihood, look: Look): boolean {
  const { otherSound } = look;
  const marks = marksOf(reading);
  const others = otherSound.othersDuring(marks);
  const explained = otherSound.shareExplained(marks, { start: 0, end: evidence.frames });
  if (marks.length > LONGEST_LETTER * reading.letters.length) return false;
  if (steadiness(evidence, marks) < 0.55 || steadiness(evidence, gapsWithin(reading.letters)) > -0.1) return false;
  if (!standsApart(reading, look) || isBeyondAnyHand(reading)) return false;
  // In a noisy band the share of others is well below zero.
  if (reading.score < BEYOND_NOISE) return explained > 0.9 && others > -0.03 && others < ALONE;
  if (marks.length < ENOUGH_MARKS) return explained > 0.85 && others < ALONE;
  return explained > (others < ALONE ? 0.6 : 0.93);
}

/** No hand is both so fast and so uneven. A teleprinter is, when it is taken for Morse. */
export function isBeyondAnyHand({ letters, timing: rhythm }: ScoredReading): boolean {
  return rhythm.spread >= SPREADS.hand && speedOf(rhythm) > FASTEST_HAND && marksOf({ letters }).length >= ENOUGH_MARKS;
}

/** One mark with a long pause on either side may as well be a syllable or a click. */
export function isLoneMark(
  letter: DecodedLetter,
  before: Span | undefined,
  after: Span | undefined,
  { wordGap }: TimingModel,
): boolean {
  const pauses = [letter.start - (before?.end ?? -Infinity), (after?.start ?? Infinity) - letter.end];
  return letter.marks.length === 1 && pauses.every((pause) => pause > 1.3 * wordGap);
}

/** Among other notes, one that recurs is music, unless it is cleanly on or off, or clear for long in a good rhythm. */
export function standsApart({ letters, timing: rhythm }: ScoredReading, { otherSound, rough }: Look): boolean {
  if (!otherSound.hasOtherNotes || otherSound.isSquare) return true;
  const { length } = marksOf({ letters });
  const gain = sumOf(rough.contrast.scoreLetters(letters, rhythm), (each) => each);
  return length >= 2 * ENOUGH_MARKS && speedOf(rhythm) > SLOWEST_AMONG_NOTES && gain > CLEAR_MARK * length;
}

/** A quick look, before any search, for a voice or music in both the whole of some audio and its end. */
export function isCrowded(otherSound: OtherSound, frames: number): boolean {
  return [0, Math.max(0, frames - 2 * FRAME_RATE)].every((start) => {
    const span = { start, end: frames };
    const pieces = inPieces(span);
    return (
      otherSound.othersDuring(otherSound.loudestOf(pieces)) > 1.5 * ALONE &&
      otherSound.shareExplained(pieces, span) < 0.6
    );
  });
}

/** Whether one letter of a known station is its own, and not a voice passing through its pitch. */
export function isMorseLetter(
  letter: DecodedLetter,
  rhythm: TimingModel,
  evidence: MarkLikelihood,
  otherSound: OtherSound,
  isAmongMorse: boolean,
): boolean {
  const reach = Math.round(1.5 * unitOf(rhythm));
  const around = { start: Math.max(0, letter.start - reach), end: Math.min(evidence.frames, letter.end + reach) };
  const [isAlone, explained] = [
    otherSound.othersDuring(letter.marks) < ALONE,
    otherSound.shareExplained(letter.marks, around),
  ];
  return isAmongMorse ? isAlone || explained > 0.6 : isAlone && explained > 0.6;
}

/** Where Morse takes over from some other sound, if the reading ends with enough of it. */
export function findMorseStart(
  { letters, timing: rhythm }: ScoredReading,
  evidence: MarkLikelihood,
  otherSound: OtherSound,
): number | undefined {
  // The last letter may be unfinished.
  const lastOther = letters
    .slice(0, -1)
    .findLastIndex((letter) => !isMorseLetter(letter, rhythm, evidence, otherSound, false));
  const run = letters.slice(lastOther + 1);
  if (lastOther < 0 || marksOf({ letters: run }).length < ENOUGH_MARKS - 2) return undefined;
  // A lone tone that reads badly is an echo, which needs all its audio to be undone.
  if (otherSound.othersDuring(marksOf({ letters: letters.slice(0, lastOther + 1) })) < ALONE) return undefined;
  return Math.max(letters[lastOther].end, run[0].start - Math.round(3 * unitOf(rhythm)));
}

/** About 1 for flat, steady tones, less for a sound that glides or swells, and −1 for silence. */
function steadiness(evidence: MarkLikelihood, spans: readonly Span[]): number {
  const pieces = spans.flatMap(inPieces);
  return (
    sumOf(pieces, ({ start, end }) => evidence.llr(start, end)) /
    sumOf(pieces, ({ start, end }) => evidence.expectedLlr(start, end))
  );
}

function gapsWithin(letters: readonly DecodedLetter[]): Span[] {
  return letters.flatMap(({ marks }) =>
    marks.slice(1).map(({ start }, index) => ({ start: marks[index].end, end: start })),
  );
}
