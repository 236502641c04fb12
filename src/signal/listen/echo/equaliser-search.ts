import { ANY_CODE } from '../../reading/search/code-tree.js';
import { refineReading } from '../../reading/search/speed-search.js';
import type { CoherentModel } from '../likelihood/coherent-model.js';
import { speedOf, SPREADS, standardTiming, type TimingModel } from '../../reading/timing/timing-model.js';
import { marksOf, viterbiSearch } from '../../reading/search/viterbi.js';
import { maxBy } from '../../reading/statistics.js';
import { costOf, type EqualiserTrial } from './equaliser-trial.js';

/** The speeds to try, from 11 to 42 WPM. Slower marks last longer than the echo of any room. */
const SPEEDS = Array.from({ length: 10 }, (_, index) => 11 * 1.16 ** index);
/** An echo can run marks together until they seem this slow. */
const MIN_APPARENT_WPM = 4;
/** There is an echo if the power after marks exceeds this fraction of the power in them. */
const MIN_ECHO_RATIO = 0.02;
/** A trial that costs less than this needs no better equaliser. */
const GOOD_COST = 0.15;
/** An equaliser is rejected if its trial costs more than this. */
const MAX_COST = 0.4;

/** Whether a signal has an echo that is bad enough to justify a search for an equaliser. */
export function hasEcho(trial: EqualiserTrial): boolean {
  const { coherent, reading } = trial;
  if (speedOf(reading.timing) < MIN_APPARENT_WPM) return false;
  // An equaliser could shape filtered noise into letters.
  if (!coherent.isTonal) return false;
  // Both halves must show the echo, because a new, faster sender who is decoded wrongly fills only the latest gaps.
  const marks = marksOf(reading);
  const halves = [marks.slice(0, marks.length >> 1), marks.slice(marks.length >> 1)];
  const areGapsFilled =
    coherent.equaliser !== undefined || halves.every((half) => coherent.echoRatioOf(half) > MIN_ECHO_RATIO);
  return areGapsFilled && costOf(trial) > GOOD_COST;
}

/**
 * Returns an equalised trial that is clearly better than `before`, if there is one. An echo fills the gaps, which
 * misleads the speed estimate, and it can make a sideband stronger than the carrier. So the search starts from several
 * pitches and speeds, and keeps the pair that can be equalised best.
 */
export function searchForEqualiser(before: EqualiserTrial): EqualiserTrial | undefined {
  const direct = before.coherent.withEqualiser(undefined);
  const start = (coherent: CoherentModel, timing: TimingModel): EqualiserTrial =>
    iterate(iterate(decodeTrial(coherent, timing)));
  const finish = (trial: EqualiserTrial): EqualiserTrial => iterate(iterate(iterate(trial)));
  let best = finish(start(direct, { ...before.reading.timing, spread: SPREADS.keyer }));
  for (const coherent of direct.candidateTunings()) {
    if (costOf(best) < GOOD_COST) break;
    const starts = SPEEDS.map((wpm) => start(coherent, standardTiming(wpm, SPREADS.keyer)));
    const finalists = starts.sort((one, other) => costOf(one) - costOf(other)).slice(0, 2);
    best = maxBy([best, ...finalists.map(finish)], (trial) => -costOf(trial));
  }
  if (costOf(best) > Math.min(MAX_COST, (before.coherent.equaliser ? 0.9 : 0.7) * costOf(before))) return undefined;
  return refitEqualiser(refitEqualiser(best));
}

/** Fits the equaliser again, because the echo changes when the microphone or a person moves. */
export function refitEqualiser({ coherent, reading }: EqualiserTrial): EqualiserTrial {
  const better = coherent.tunedTo(marksOf(reading)).equalisedFor(marksOf(reading));
  return { coherent: better, reading: refineReading(better.likelihood, better.whole, reading, true) };
}

/** Fits the equaliser and decodes once more. The timing is held fixed, or it would adapt to the echo. */
function iterate({ coherent, reading }: EqualiserTrial): EqualiserTrial {
  return decodeTrial(coherent.tunedTo(marksOf(reading)).equalisedFor(marksOf(reading)), reading.timing);
}

function decodeTrial(coherent: CoherentModel, timing: TimingModel): EqualiserTrial {
  return { coherent, reading: viterbiSearch(coherent.likelihoodAtFixedAmplitude(), coherent.whole, timing, ANY_CODE) };
}
