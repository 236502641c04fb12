// An explanation that assumes less of a mark fits a voice or music better too, so more is asked of its reading.
import type { Span } from '../../reading/likelihood.js';
import { speedOf, type DecodedLetter, type TimingModel } from '../../reading/timing/timing-model.js';
import { marksOf, type ScoredReading } from '../../reading/search/viterbi.js';
import { quantile, sumOf } from '../../reading/statistics.js';
import type { Interpretation } from '../model-selector.js';
import type { Look } from '../receiver.js';
import type { RoughKind } from '../likelihood/noncoherent-models.js';
import { ALONE, isBeyondAnyHand, standsApart } from './morse-checks.js';

const FEWEST_MARKS = { usual: 6, flawless: 2 };
/** A rough tone spills beyond the filter, so more power at other pitches is forgiven. */
const NEARLY_ALONE = 3 * ALONE;
/** What a run of letters must gain over silence, in nats. */
const NEW_RUN = 12;
/** Faster dots than this are wider than the filter. */
const SPILLING_SPEED = 60;
const LONGEST_IN_PHASE = 30;
/** What each frame of a mark gains by keeping its phase, which its contrast does not count. */
const STEADY_PHASE = { narrow: 0.05, sloping: 0.15, flat: Infinity };

export function isRoughMorse({ kind, reading }: Interpretation, look: Look): boolean {
  const { rough, otherSound } = look;
  if (kind === 'steady') return false;
  const letters = beyondSilence(reading.letters, reading.timing, kind, look);
  const marks = marksOf({ letters });
  if (marks.length < FEWEST_MARKS.flawless || isBeyondAnyHand(reading)) return false;
  const others = otherSound.othersDuring(marks);
  const between = otherSound.othersBetween(marks);
  const { timbre, loudness } = otherSound.spreadsOf(marks);
  if (marks.length < FEWEST_MARKS.usual)
    return rough.isVerySquare && Math.max(timbre, loudness) < 0.15 && !(between > 0.05 * (1 + others));
  if (others < NEARLY_ALONE && timbre < 0.2) return between < 0.1 && standsApart(reading, look);
  return rough.isSquare && between < 0.2 * (1 + others) && loudness < 0.4;
}

/** Tells the station's own letters from a voice or a neighbour that has come since. Only a buzzer's have harmonics. */
export function roughLetterTest(
  { letters, timing: rhythm }: ScoredReading,
  { otherSound }: Look,
): (letter: DecodedLetter) => boolean {
  const othersOf = ({ marks }: DecodedLetter): number => otherSound.othersDuring(marks);
  const hasHarmonics = quantile(letters.map(othersOf), 0.25) > 2 * ALONE;
  return (letter) => hasHarmonics || speedOf(rhythm) > SPILLING_SPEED || othersOf(letter) < NEARLY_ALONE;
}

/** The letters of those runs that keying explains better than a swell of noise does. */
export function beyondSilence(
  letters: readonly DecodedLetter[],
  rhythm: TimingModel,
  kind: RoughKind | 'steady',
  { rough, reception }: Look,
  before?: Span,
): DecodedLetter[] {
  const bonus = kind === 'steady' ? STEADY_PHASE[reception.noise.shape] : 0;
  // No noise is a square wave.
  if (bonus === Infinity || (kind === 'broad' && rough.isVerySquare)) return [...letters];
  const gains = (kind === 'steady' ? rough : rough.explainedAs(kind)).contrast
    .scoreLetters(letters, rhythm)
    .map(
      (gain, index) =>
        gain + bonus * sumOf(letters[index].marks, ({ start, end }) => Math.min(LONGEST_IN_PHASE, end - start)),
    );
  let kept = { gain: before ? 0 : -Infinity, letters: [] as DecodedLetter[] };
  let dropped = { gain: 0, letters: kept.letters };
  letters.forEach((letter, index) => {
    const pause = letter.start - ((letters[index - 1] ?? before)?.end ?? 0);
    const going = kept.gain - (pause > 1.6 * rhythm.wordGap ? NEW_RUN / 2 : 0);
    const from =
      going > dropped.gain - NEW_RUN ? { ...kept, gain: going } : { ...dropped, gain: dropped.gain - NEW_RUN };
    if (kept.gain > dropped.gain) dropped = kept;
    kept = { gain: from.gain + gains[index], letters: [...from.letters, letter] };
  });
  return (kept.gain > dropped.gain - 2 ? kept : dropped).letters;
}
