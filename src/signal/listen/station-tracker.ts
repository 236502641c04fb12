import type { Hertz } from '../../morse/timing/ranges.js';
import type { RecentAudio } from './buffering/audio-history.js';
import { BIN_WIDTH } from './spectrum/bins.js';
import type { Peak } from './spectrum/spectrogram.js';
import type { Station } from './station.js';
import { FRAME_RATE } from '../reading/likelihood.js';

/** Stay with the current station, or go to another pitch or to none. */
export type Choice =
  | 'stay'
  | {
      readonly pitch: Hertz | undefined;
      /** The current station fell silent first. */
      readonly hasEnded: boolean;
      /** The user has asked for another pitch. */
      readonly isTunedAway?: boolean;
    };

const SURVEY = 6 * FRAME_RATE;
const FORGET_AFTER = 8 * FRAME_RATE;
const SHORTEST_HANDOVER = 1.5 * FRAME_RATE;
// A spectrum reaches this far back, so it may still hold the last mark.
const SPECTRUM_REACH = 0.3 * FRAME_RATE;
// Keying spreads a tone, so peaks this close may be one station.
const SAME_STATION: { guessed: Hertz; locked: Hertz } = { guessed: 12, locked: 35 };
const TAP_TOLERANCE: Hertz = 60;
// What a codec leaves after a loud tone can have a pitch and a rhythm of its own.
const FAINTEST = 1e-5;
const STRONGER_BY = { guessed: 1.5, locked: 4 };

/** Keeps to one station while it sends, and moves when it has stopped or a far stronger one has begun. */
export function chooseStation(
  audio: RecentAudio,
  station: Station | undefined,
  wantedPitch: Hertz | undefined,
): Choice {
  const isWanted = (pitch: Hertz): boolean =>
    wantedPitch === undefined || Math.abs(pitch - wantedPitch) < TAP_TOLERANCE;
  const faintest = FAINTEST * audio.loudestPower;
  const peaksSince = (frame: number): Peak[] =>
    audio
      .spectrogramSince(Math.max(frame, audio.frames - SURVEY))
      .peaks()
      .filter(
        ({ pitch, strength }) => isWanted(pitch) && (wantedPitch !== undefined || strength * BIN_WIDTH > faintest),
      );
  const peaks = peaksSince(0);
  const strongest = peaks.at(0);
  if (!station) return { pitch: strongest?.pitch, hasEnded: false };
  if (!isWanted(station.pitch)) return { pitch: strongest?.pitch, hasEnded: false, isTunedAway: true };

  const state = station.sender.isLocked ? 'locked' : 'guessed';
  const isCurrent = ({ pitch }: Peak): boolean => Math.abs(pitch - station.pitch) < SAME_STATION[state];
  const { lastLetterEnd, timing: rhythm } = station.sender;
  if (lastLetterEnd !== undefined && rhythm) {
    const silence = audio.frames - lastLetterEnd;
    const hasEnded = silence > Math.max(SHORTEST_HANDOVER, 1.5 * rhythm.wordGap);
    const next = hasEnded ? peaksSince(lastLetterEnd + SPECTRUM_REACH).at(0) : undefined;
    const hasSuccessor = next !== undefined && !isCurrent(next);
    if (hasSuccessor || (hasEnded && silence > Math.max(FORGET_AFTER, 2.5 * rhythm.wordGap)))
      return { pitch: next?.pitch, hasEnded };
    if (!strongest) return 'stay';
  }
  if (!strongest) return { pitch: undefined, hasEnded: false };
  const own = peaks.find(isCurrent)?.strength ?? 0;
  // After a handover, the station before may still be the strongest of the survey.
  const isRival =
    strongest.strength > STRONGER_BY[state] * own &&
    peaksSince(Math.max(station.sender.committedUntil + SPECTRUM_REACH, audio.frames - SURVEY))
      .slice(0, 1)
      .some((peak) => !isCurrent(peak));
  return isRival ? { pitch: strongest.pitch, hasEnded: false } : 'stay';
}
