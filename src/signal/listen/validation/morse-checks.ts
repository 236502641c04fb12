// The search finds marks in any sound. These checks tell a keyed tone from speech, music or a crash of static.
import { splitIntoSegments } from '../baseband/baseband.js';
import type { Interference } from '../likelihood/interference.js';
import type { AudioPass } from '../likelihood/hypothesis.js';
import { speedOf, SPREADS, unitOf, type DecodedLetter, type TimingModel } from '../../reading/timing/timing-model.js';
import { marksOf, type ScoredReading } from '../../reading/search/viterbi.js';
import { sumOf } from '../../reading/statistics.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../../reading/likelihood.js';

/** Noise alone rarely reaches this score, in nats. */
const SIGNIFICANT_SCORE = 22;
/** Below this interference-to-signal power ratio, a tone counts as the only sound. */
export const LOW_INTERFERENCE = 0.16;
/** This many marks are enough to judge a signal by its timing. */
const ENOUGH_MARKS = 10;
/** Above this speed, timing as uneven as hand keying is not believed. */
const MAX_HAND_WPM = 36;
/** Among other tones, anything slower than this is taken for a recurring note. */
const MIN_WPM_IN_MUSIC = 10;
/** Among other tones, the keying contrast must give each mark this many nats on average. */
const MIN_CONTRAST_PER_MARK = 2;
/** Two steady tones beat against each other, which decodes as one endless letter. */
const MAX_MARKS_PER_LETTER = 14;

/** Whether a whole decoded window is Morse. The more marks it has, the more echo or interference is tolerated. */
export function isMorse(reading: ScoredReading, likelihood: MarkLikelihood, pass: AudioPass): boolean {
  const { interference } = pass;
  const marks = marksOf(reading);
  const interferenceRatio = interference.ratioDuring(marks);
  const coherentFraction = interference.coherentFraction(marks, { start: 0, end: likelihood.frames });
  if (marks.length > MAX_MARKS_PER_LETTER * reading.letters.length) return false;
  if (
    normalisedLikelihood(likelihood, marks) < 0.55 ||
    normalisedLikelihood(likelihood, gapsWithin(reading.letters)) > -0.1
  )
    return false;
  if (!isDistinctFromMusic(reading, pass) || isTooFastAndUneven(reading)) return false;
  // A low score is accepted only on a quiet band. In noise, the interference ratio falls well below zero.
  if (reading.score < SIGNIFICANT_SCORE)
    return coherentFraction > 0.9 && interferenceRatio > -0.03 && interferenceRatio < LOW_INTERFERENCE;
  if (marks.length < ENOUGH_MARKS) return coherentFraction > 0.85 && interferenceRatio < LOW_INTERFERENCE;
  return coherentFraction > (interferenceRatio < LOW_INTERFERENCE ? 0.6 : 0.93);
}

/** No person keys both this fast and this unevenly, but a teleprinter that is decoded as Morse appears to. */
export function isTooFastAndUneven({ letters, timing }: ScoredReading): boolean {
  return timing.spread >= SPREADS.hand && speedOf(timing) > MAX_HAND_WPM && marksOf({ letters }).length >= ENOUGH_MARKS;
}

/** Whether a letter is one mark with a long pause on each side, which could just as well be a syllable or a click. */
export function isIsolatedMark(
  letter: DecodedLetter,
  before: Span | undefined,
  after: Span | undefined,
  { wordGap }: TimingModel,
): boolean {
  const pauses = [letter.start - (before?.end ?? -Infinity), (after?.start ?? Infinity) - letter.end];
  return letter.marks.length === 1 && pauses.every((pause) => pause > 1.3 * wordGap);
}

/**
 * Among other tones, a recurring tone is taken for a note of music. It passes only if it is cleanly on or off, or if it
 * has many clear marks with good timing.
 */
export function isDistinctFromMusic(
  { letters, timing }: ScoredReading,
  { interference, noncoherent }: AudioPass,
): boolean {
  if (!interference.hasOtherTones || interference.isTwoLevel) return true;
  const { length } = marksOf({ letters });
  const gain = sumOf(noncoherent.contrast.scoreLetters(letters, timing), (each) => each);
  return length >= 2 * ENOUGH_MARKS && speedOf(timing) > MIN_WPM_IN_MUSIC && gain > MIN_CONTRAST_PER_MARK * length;
}

/** A cheap test before any search, for speech or music in both the whole window and its last two seconds. */
export function isDominatedByInterference(interference: Interference, frames: number): boolean {
  return [0, Math.max(0, frames - 2 * FRAME_RATE)].every((start) => {
    const span = { start, end: frames };
    const segments = splitIntoSegments(span);
    return (
      interference.ratioDuring(interference.loudestOf(segments)) > 1.5 * LOW_INTERFERENCE &&
      interference.coherentFraction(segments, span) < 0.6
    );
  });
}

/** Whether one letter comes from the station, and not from a voice that passes through its pitch. */
export function isMorseLetter(
  letter: DecodedLetter,
  timing: TimingModel,
  likelihood: MarkLikelihood,
  interference: Interference,
  isWindowMorse: boolean,
): boolean {
  const padding = Math.round(1.5 * unitOf(timing));
  const around = { start: Math.max(0, letter.start - padding), end: Math.min(likelihood.frames, letter.end + padding) };
  const [isIsolated, coherentFraction] = [
    interference.ratioDuring(letter.marks) < LOW_INTERFERENCE,
    interference.coherentFraction(letter.marks, around),
  ];
  return isWindowMorse ? isIsolated || coherentFraction > 0.6 : isIsolated && coherentFraction > 0.6;
}

/** Returns the frame at which Morse takes over from another sound, if the window ends with enough Morse. */
export function findMorseStart(
  { letters, timing }: ScoredReading,
  likelihood: MarkLikelihood,
  interference: Interference,
): number | undefined {
  // The last letter is left out, because it may be unfinished.
  const lastRejected = letters
    .slice(0, -1)
    .findLastIndex((letter) => !isMorseLetter(letter, timing, likelihood, interference, false));
  const run = letters.slice(lastRejected + 1);
  if (lastRejected < 0 || marksOf({ letters: run }).length < ENOUGH_MARKS - 2) return undefined;
  // A tone that decodes badly without any interference has an echo, and the equaliser needs all of its audio.
  if (interference.ratioDuring(marksOf({ letters: letters.slice(0, lastRejected + 1) })) < LOW_INTERFERENCE)
    return undefined;
  return Math.max(letters[lastRejected].end, run[0].start - Math.round(3 * unitOf(timing)));
}

/**
 * Returns the spans' score relative to that of ideal marks. It is about 1 for a steady tone, less for a sound that
 * glides or swells, and −1 for silence.
 */
function normalisedLikelihood(likelihood: MarkLikelihood, spans: readonly Span[]): number {
  const segments = spans.flatMap(splitIntoSegments);
  return (
    sumOf(segments, ({ start, end }) => likelihood.llr(start, end)) /
    sumOf(segments, ({ start, end }) => likelihood.expectedLlr(start, end))
  );
}

function gapsWithin(letters: readonly DecodedLetter[]): Span[] {
  return letters.flatMap(({ marks }) =>
    marks.slice(1).map(({ start }, index) => ({ start: marks[index].end, end: start })),
  );
}
