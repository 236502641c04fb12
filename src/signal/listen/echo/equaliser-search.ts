import { ANY_CODE } from '../../reading/search/code-tree.js';
import { refineReading } from '../../reading/search/speed-search.js';
import type { Reception } from '../likelihood/coherent-model.js';
import {
  gapsBetween,
  estimateTiming,
  speedOf,
  SPREADS,
  standardTiming,
  type TimingModel,
} from '../../reading/timing/timing-model.js';
import { marksOf, viterbiSearch, type ScoredReading } from '../../reading/search/viterbi.js';
import { maxBy, sumOf } from '../../reading/statistics.js';

/** A reception and what was read in it. */
export interface EchoTrial {
  readonly reception: Reception;
  readonly reading: ScoredReading;
}

// Slower marks outlast any room's echo.
const SPEEDS = Array.from({ length: 10 }, (_, index) => 11 * 1.16 ** index);
// An echo can make marks seem this slow, by running them together.
const SLOWEST_ECHOED = 4;
const AUDIBLE_ECHO = 0.02;
const SMALL_FAULT = 0.15;
const LARGE_FAULT = 0.4;

export function isEchoing(attempt: EchoTrial): boolean {
  const { reception, reading } = attempt;
  if (speedOf(reading.timing) < SLOWEST_ECHOED) return false;
  // An equaliser could carve letters out of a narrow filter's hiss.
  if (!reception.isTonal) return false;
  // A room echoes throughout, while a faster sender who is being misread fills only the latest gaps.
  const marks = marksOf(reading);
  const halves = [marks.slice(0, marks.length >> 1), marks.slice(marks.length >> 1)];
  const hasEcho = reception.equaliser !== undefined || halves.every((half) => reception.echoIn(half) > AUDIBLE_ECHO);
  return hasEcho && faultOf(attempt) > SMALL_FAULT;
}

/**
 * Looks for an equaliser that makes an echoing signal clearly better. An echo fills the gaps, which misleads the
 * search for the speed, and it can favour a sideband over the true pitch. So likely pitches and speeds each get a
 * try, and the pair that can be equalised best is the true one.
 */
export function cancelEcho(before: EchoTrial): EchoTrial | undefined {
  const direct = before.reception.withEqualiser(undefined);
  const start = (reception: Reception, rhythm: TimingModel): EchoTrial => improve(improve(read(reception, rhythm)));
  const finish = (attempt: EchoTrial): EchoTrial => improve(improve(improve(attempt)));
  let best = finish(start(direct, { ...before.reading.timing, spread: SPREADS.keyer }));
  for (const reception of direct.likelyTunings()) {
    if (faultOf(best) < SMALL_FAULT) break;
    const starts = SPEEDS.map((wpm) => start(reception, standardTiming(wpm, SPREADS.keyer)));
    const finalists = starts.sort((one, other) => faultOf(one) - faultOf(other)).slice(0, 2);
    best = maxBy([best, ...finalists.map(finish)], (attempt) => -faultOf(attempt));
  }
  if (faultOf(best) > Math.min(LARGE_FAULT, (before.reception.equaliser ? 0.9 : 0.7) * faultOf(before)))
    return undefined;
  return followRoom(followRoom(best));
}

/** Fits the equaliser again, since phones and people move. */
export function followRoom({ reception, reading }: EchoTrial): EchoTrial {
  const better = reception.tunedTo(marksOf(reading)).equalisedFor(marksOf(reading));
  return { reception: better, reading: refineReading(better.evidence, better.whole, reading, true) };
}

/** Holds the rhythm still, or it would bend to fit the echo. */
function improve({ reception, reading }: EchoTrial): EchoTrial {
  return read(reception.tunedTo(marksOf(reading)).equalisedFor(marksOf(reading)), reading.timing);
}

function read(reception: Reception, rhythm: TimingModel): EchoTrial {
  return { reception, reading: viterbiSearch(reception.evidenceAtOneLevel(), reception.whole, rhythm, ANY_CODE) };
}

/** An equaliser can bend a wrong reading into the right shape, but not also into a regular rhythm and likely letters. */
function faultOf({ reception, reading }: EchoTrial): number {
  const { dot, dash, markGap } = estimateTiming(reading.letters, reading.timing);
  const errors = reading.letters.flatMap(({ marks }) => [
    ...marks.map(({ mark, start, end }) => Math.log((end - start) / (mark === '.' ? dot : dash))),
    ...gapsBetween(marks).map((gap) => Math.log(gap / markGap)),
  ]);
  const irregularity = Math.sqrt(sumOf(errors, (error) => error ** 2) / Math.max(1, errors.length));
  return reception.misfitOf(marksOf(reading)) + 0.7 * irregularity + 0.5 * oddness(reading);
}

/** How unlike any real text a reading is: nearly all dashes, mostly lone marks, or letters longer than any code. */
function oddness(reading: ScoredReading): number {
  const shareOf = <T>(items: readonly T[], matches: (item: T) => boolean): number =>
    items.filter(matches).length / Math.max(1, items.length);
  const dashes = shareOf(marksOf(reading), ({ mark }) => mark === '-');
  const lone = shareOf(reading.letters, ({ marks }) => marks.length === 1);
  const overlong = shareOf(reading.letters, ({ marks }) => marks.length > 6);
  return Math.max(0, Math.abs(dashes - 0.45) - 0.2) + Math.max(0, lone - 0.35) + overlong;
}
