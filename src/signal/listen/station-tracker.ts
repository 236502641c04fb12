import type { Hertz } from '../../morse/timing/ranges.js';
import type { AudioHistory } from './buffering/audio-history.js';
import { BIN_WIDTH } from './spectrum/bins.js';
import type { Peak } from './spectrum/spectrogram.js';
import type { Station } from './station.js';
import { FRAME_RATE } from '../reading/likelihood.js';

/** The decision to stay with the current station, or to move to another pitch or to none. */
export type StationChoice =
  | 'stay'
  | {
      readonly pitch: Hertz | undefined;
      /** Whether the current station fell silent before the move. */
      readonly hasEnded: boolean;
      /** Whether the user has asked for another pitch. */
      readonly isTunedAway?: boolean;
    };

/** Peaks are sought in the mean spectrum of this many frames. A longer mean finds weaker tones but reacts later. */
const SEARCH_FRAMES = 6 * FRAME_RATE;
/** A station that has been silent for this many frames is dropped, unless its word gaps call for a longer wait. */
const STATION_TIMEOUT = 8 * FRAME_RATE;
/** After this many silent frames, a weaker station may take over. */
const MIN_HANDOVER_SILENCE = 1.5 * FRAME_RATE;
/** Spectra up to this many frames after a mark may still contain it, so they are skipped. */
const SPECTRUM_OVERLAP = 0.3 * FRAME_RATE;
/** Keying gives a tone sidebands, so a peak this close to the pitch counts as the same station. */
const SAME_STATION_WIDTH: { unlocked: Hertz; locked: Hertz } = { unlocked: 12, locked: 35 };
/** How far a station may lie from the pitch that the user asked for. */
const TUNING_TOLERANCE: Hertz = 60;
/** Peaks below this fraction of the loudest power are ignored, since codec artefacts can resemble Morse. */
const MIN_RELATIVE_POWER = 1e-5;
/** The power ratio by which another peak must beat a station that is still sending. This is hysteresis. */
const TAKEOVER_RATIO = { unlocked: 1.5, locked: 4 };

/** Stays with one station while it sends, and moves when it has stopped or a much stronger one has begun. */
export function chooseStation(
  audio: AudioHistory,
  station: Station | undefined,
  requestedPitch: Hertz | undefined,
): StationChoice {
  const isRequested = (pitch: Hertz): boolean =>
    requestedPitch === undefined || Math.abs(pitch - requestedPitch) < TUNING_TOLERANCE;
  const minPower = MIN_RELATIVE_POWER * audio.loudestPower;
  const peaksSince = (frame: number): Peak[] =>
    audio
      .spectrogramSince(Math.max(frame, audio.frames - SEARCH_FRAMES))
      .peaks()
      .filter(
        ({ pitch, strength }) =>
          isRequested(pitch) && (requestedPitch !== undefined || strength * BIN_WIDTH > minPower),
      );
  const peaks = peaksSince(0);
  const strongest = peaks.at(0);
  if (!station) return { pitch: strongest?.pitch, hasEnded: false };
  if (!isRequested(station.pitch)) return { pitch: strongest?.pitch, hasEnded: false, isTunedAway: true };

  const state = station.sender.isLocked ? 'locked' : 'unlocked';
  const isCurrent = ({ pitch }: Peak): boolean => Math.abs(pitch - station.pitch) < SAME_STATION_WIDTH[state];
  const { lastLetterEnd, timing } = station.sender;
  if (lastLetterEnd !== undefined && timing) {
    const silence = audio.frames - lastLetterEnd;
    const hasEnded = silence > Math.max(MIN_HANDOVER_SILENCE, 1.5 * timing.wordGap);
    const next = hasEnded ? peaksSince(lastLetterEnd + SPECTRUM_OVERLAP).at(0) : undefined;
    const hasNextStation = next !== undefined && !isCurrent(next);
    if (hasNextStation || (hasEnded && silence > Math.max(STATION_TIMEOUT, 2.5 * timing.wordGap)))
      return { pitch: next?.pitch, hasEnded };
    if (!strongest) return 'stay';
  }
  if (!strongest) return { pitch: undefined, hasEnded: false };
  const currentStrength = peaks.find(isCurrent)?.strength ?? 0;
  // After a handover, the previous station may still dominate the mean spectrum. So the strongest peak in the audio
  // that is not yet committed must also belong to another station.
  const isTakenOver =
    strongest.strength > TAKEOVER_RATIO[state] * currentStrength &&
    peaksSince(Math.max(station.sender.committedUntil + SPECTRUM_OVERLAP, audio.frames - SEARCH_FRAMES))
      .slice(0, 1)
      .some((peak) => !isCurrent(peak));
  return isTakenOver ? { pitch: strongest.pitch, hasEnded: false } : 'stay';
}
