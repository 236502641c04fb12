// A noncoherent model assumes less about a mark, so it also fits speech and music better. Its checks are stricter.
import type { Span } from '../../reading/likelihood.js';
import { speedOf, type DecodedLetter, type TimingModel } from '../../reading/timing/timing-model.js';
import { marksOf, type ScoredReading } from '../../reading/search/viterbi.js';
import { quantile, sumOf } from '../../reading/statistics.js';
import type { AudioPass, Hypothesis } from '../likelihood/hypothesis.js';
import type { NoncoherentKind } from '../likelihood/noncoherent-models.js';
import { LOW_INTERFERENCE, isTooFastAndUneven, isDistinctFromMusic } from './morse-checks.js';

/** The number of marks needed. Fewer will do if they are cleanly keyed and all alike. */
const MIN_MARKS = { usual: 6, clean: 2 };
/** An unsteady tone spreads beyond the narrow filter, so more power at other frequencies is tolerated. */
const MODERATE_INTERFERENCE = 3 * LOW_INTERFERENCE;
/** The score, in nats, by which a run of letters must beat silence. A higher one loses short, weak messages. */
const NEW_RUN_PENALTY = 12;
/** Above this speed, the keying sidebands are wider than the narrow filter. */
const WIDE_KEYING_WPM = 60;
/** At most this many frames of a mark earn the coherence bonus. */
const MAX_BONUS_FRAMES = 30;
/**
 * The nats that each frame of a coherent mark earns for keeping its phase, which the keying contrast ignores. In flat
 * noise the coherent likelihood is reliable by itself, so every letter is kept.
 */
const COHERENCE_BONUS = { narrow: 0.05, sloping: 0.15, flat: Infinity };

/** Whether a window that was decoded with a noncoherent model is Morse. */
export function isNoncoherentMorse({ kind, reading }: Hypothesis, pass: AudioPass): boolean {
  const { noncoherent, interference } = pass;
  if (kind === 'coherent') return false;
  const letters = keepSignificantRuns(reading.letters, reading.timing, kind, pass);
  const marks = marksOf({ letters });
  if (marks.length < MIN_MARKS.clean || isTooFastAndUneven(reading)) return false;
  const during = interference.ratioDuring(marks);
  const between = interference.ratioBetween(marks);
  const { timbre, loudness } = interference.deviationsOf(marks);
  if (marks.length < MIN_MARKS.usual)
    return noncoherent.isStronglyTwoLevel && Math.max(timbre, loudness) < 0.15 && !(between > 0.05 * (1 + during));
  if (during < MODERATE_INTERFERENCE && timbre < 0.2) return between < 0.1 && isDistinctFromMusic(reading, pass);
  return noncoherent.isTwoLevel && between < 0.2 * (1 + during) && loudness < 0.4;
}

/**
 * Returns a test that tells the station's letters from a voice or a neighbour that began later. Power at other
 * frequencies is accepted if most letters have it, as those of a buzzer do.
 */
export function noncoherentLetterTest(
  { letters, timing }: ScoredReading,
  { interference }: AudioPass,
): (letter: DecodedLetter) => boolean {
  const interferenceOf = ({ marks }: DecodedLetter): number => interference.ratioDuring(marks);
  const hasHarmonics = quantile(letters.map(interferenceOf), 0.25) > 2 * LOW_INTERFERENCE;
  return (letter) =>
    hasHarmonics || speedOf(timing) > WIDE_KEYING_WPM || interferenceOf(letter) < MODERATE_INTERFERENCE;
}

/**
 * Keeps the runs of letters that fit the power better than a swell of noise does. This is a Viterbi search with two
 * states, in which a letter is either kept or dropped, and each new run pays a penalty.
 */
export function keepSignificantRuns(
  letters: readonly DecodedLetter[],
  timing: TimingModel,
  kind: NoncoherentKind | 'coherent',
  { noncoherent, coherent }: AudioPass,
  before?: Span,
): DecodedLetter[] {
  const bonus = kind === 'coherent' ? COHERENCE_BONUS[coherent.noise.shape] : 0;
  // Noise never has an envelope with two clean levels.
  if (bonus === Infinity || (kind === 'wideband' && noncoherent.isStronglyTwoLevel)) return [...letters];
  const gains = (kind === 'coherent' ? noncoherent : noncoherent.modelOf(kind)).contrast
    .scoreLetters(letters, timing)
    .map(
      (gain, index) =>
        gain + bonus * sumOf(letters[index].marks, ({ start, end }) => Math.min(MAX_BONUS_FRAMES, end - start)),
    );
  let kept = { gain: before ? 0 : -Infinity, letters: [] as DecodedLetter[] };
  let dropped = { gain: 0, letters: kept.letters };
  letters.forEach((letter, index) => {
    const pause = letter.start - ((letters[index - 1] ?? before)?.end ?? 0);
    const continued = kept.gain - (pause > 1.6 * timing.wordGap ? NEW_RUN_PENALTY / 2 : 0);
    const from =
      continued > dropped.gain - NEW_RUN_PENALTY
        ? { ...kept, gain: continued }
        : { ...dropped, gain: dropped.gain - NEW_RUN_PENALTY };
    if (kept.gain > dropped.gain) dropped = kept;
    kept = { gain: from.gain + gains[index], letters: [...from.letters, letter] };
  });
  return (kept.gain > dropped.gain - 2 ? kept : dropped).letters;
}
