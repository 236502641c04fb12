import type { Hertz } from '../../morse/timing/ranges.js';
import type { Baseband } from './baseband/baseband.js';
import { Mixer } from './baseband/mixer.js';
import { Interference } from './likelihood/interference.js';
import { refineReading } from '../reading/search/speed-search.js';
import { LOW_INTERFERENCE } from './validation/morse-checks.js';
import type { AudioHistory } from './buffering/audio-history.js';
import { CoherentModel } from './likelihood/coherent-model.js';
import { NoncoherentModels } from './likelihood/noncoherent-models.js';
import { measureNoise } from './likelihood/noise.js';
import { searchForEqualiser, refitEqualiser, hasEcho } from './echo/equaliser-search.js';
import type { EqualiserTrial } from './echo/equaliser-trial.js';
import { marksOf } from '../reading/search/viterbi.js';
import type { AudioPass } from './likelihood/hypothesis.js';
import { FRAME_RATE, type Span } from '../reading/likelihood.js';

/** The frames of Morse needed to train the equaliser. With fewer, its many taps are poorly determined. */
const MIN_TRAINING_FRAMES = 7 * FRAME_RATE;
/** Smaller corrections to an unsteady pitch are ignored. */
const MIN_PITCH_CORRECTION: Hertz = 3;
/** The frames to wait after the first search for an equaliser. */
const FIRST_ECHO_BACKOFF = 2 * FRAME_RATE;

/** Mixes one station down to baseband, and tracks its pitch, its amplitude and the equaliser for its echo. */
export class Receiver {
  readonly #mixer = new Mixer();
  #equaliser: Baseband | undefined;
  #echoSearches = 0;
  #nextEchoSearch = 0;

  constructor(public pitch: Hertz) {}

  get isEqualised(): boolean {
    return this.#equaliser !== undefined;
  }

  /** Builds the signal models for a window of audio. */
  receive(audio: AudioHistory, window: Span): Pick<AudioPass, 'coherent' | 'noncoherent' | 'interference'> {
    const signal = this.#mixer.basebandOf(audio, window, this.pitch);
    const spectrogram = audio.spectrogramSince(window.start);
    const interference = new Interference(audio.powersOf(window), signal, () => spectrogram.peaks());
    const noncoherent = new NoncoherentModels(signal, audio.powersOf(window), interference);
    return {
      coherent: new CoherentModel(
        signal,
        measureNoise(spectrogram, this.pitch, noncoherent.narrowband.subarray(Math.max(0, -window.start))),
        this.pitch,
        this.#equaliser,
      ),
      noncoherent,
      interference,
    };
  }

  /** Whether there is an echo for which no equaliser has been sought yet. */
  needsEchoSearch(trial: EqualiserTrial): boolean {
    return this.#echoSearches === 0 && hasEcho(trial);
  }

  /**
   * Corrects the pitch, amplitude and equaliser from a first decoding (decision-directed adaptation). The decoding must
   * have letters, and the pitch is estimated from its last `pitchMarkCount` marks.
   */
  adapt(
    pass: AudioPass,
    reading: EqualiserTrial['reading'],
    pitchMarkCount: number,
    mayHaveEcho: boolean,
  ): EqualiserTrial {
    const tuned = { reading, coherent: pass.coherent.tunedTo(marksOf(reading).slice(-pitchMarkCount)) };
    const compensated = this.#compensate(pass, tuned, mayHaveEcho);
    const trial = compensated.reading.letters.length > 0 ? compensated : tuned;
    this.pitch = trial.coherent.pitch;
    this.#equaliser = trial.coherent.equaliser;
    return trial;
  }

  /** Moves to the mean frequency of a tone whose pitch is too unsteady to be estimated exactly. */
  centreOn({ coherent }: AudioPass, marks: readonly Span[]): void {
    const offset = coherent.meanOffsetOf(marks);
    this.pitch = coherent.pitch + (Math.abs(offset) > MIN_PITCH_CORRECTION ? offset : 0);
  }

  /** Equalises the signal if it has an echo, and otherwise refines its amplitude. */
  #compensate(
    { window, interference, isThorough, isLast }: AudioPass,
    trial: EqualiserTrial,
    mayHaveEcho: boolean,
  ): EqualiserTrial {
    const marks = marksOf(trial.reading);
    const morseFrames = marks[marks.length - 1].end - marks[0].start;
    const isDue =
      window.end >= this.#nextEchoSearch && morseFrames > (isLast ? MIN_TRAINING_FRAMES / 2 : MIN_TRAINING_FRAMES);
    if (isDue && mayHaveEcho && interference.ratioDuring(marks) < LOW_INTERFERENCE && hasEcho(trial)) {
      // The search is expensive, so each one doubles the wait for the next (exponential backoff).
      this.#nextEchoSearch = window.end + FIRST_ECHO_BACKOFF * 2 ** Math.min(5, this.#echoSearches++);
      const compensated = searchForEqualiser(trial);
      if (compensated) return compensated;
    }
    if (this.#equaliser) return isThorough && morseFrames > MIN_TRAINING_FRAMES / 2 ? refitEqualiser(trial) : trial;
    const coherent = trial.coherent.withAmplitudeFrom(marks);
    return {
      coherent,
      reading: isThorough ? refineReading(coherent.likelihood, coherent.whole, trial.reading, true) : trial.reading,
    };
  }
}
