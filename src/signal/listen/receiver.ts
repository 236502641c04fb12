import type { Hertz } from '../../morse/timing/ranges.js';
import type { Baseband } from './baseband/baseband.js';
import { Mixer } from './baseband/mixer.js';
import { OtherSound } from './likelihood/interference.js';
import { refineReading } from '../reading/search/speed-search.js';
import { ALONE } from './validation/morse-checks.js';
import type { RecentAudio } from './buffering/audio-history.js';
import { Reception } from './likelihood/coherent-model.js';
import { RoughSound } from './likelihood/noncoherent-models.js';
import { measureNoise } from './likelihood/noise.js';
import { cancelEcho, followRoom, isEchoing, type EchoTrial } from './echo/equaliser-search.js';
import { marksOf } from '../reading/search/viterbi.js';
import type { AnalysisPass } from '../reading/sender-state.js';
import { FRAME_RATE, type Span } from '../reading/likelihood.js';

/** One look at a station. */
export interface Look extends AnalysisPass {
  readonly reception: Reception;
  readonly rough: RoughSound;
  readonly otherSound: OtherSound;
}

/** An equaliser has many taps, and less Morse than this cannot pin them down. */
const ECHO_NEEDS = 7 * FRAME_RATE;
const LEAST_SHIFT: Hertz = 3;
const FIRST_ECHO_WAIT = 2 * FRAME_RATE;

/** Takes in one sender, and undoes what lies between: the pitch, the level and the room. */
export class Receiver {
  readonly #mixer = new Mixer();
  #equaliser: Baseband | undefined;
  #echoSearches = 0;
  #nextEchoSearch = 0;

  constructor(public pitch: Hertz) {}

  get isEqualised(): boolean {
    return this.#equaliser !== undefined;
  }

  receive(audio: RecentAudio, window: Span): Pick<Look, 'reception' | 'rough' | 'otherSound'> {
    const signal = this.#mixer.basebandOf(audio, window, this.pitch);
    const spectrogram = audio.spectrogramSince(window.start);
    const otherSound = new OtherSound(audio.powersOf(window), signal, () => spectrogram.peaks());
    const rough = new RoughSound(signal, audio.powersOf(window), otherSound);
    return {
      reception: new Reception(
        signal,
        measureNoise(spectrogram, this.pitch, rough.narrow.subarray(Math.max(0, -window.start))),
        this.pitch,
        this.#equaliser,
      ),
      rough,
      otherSound,
    };
  }

  /** Whether there is an echo that has not yet been worked on. */
  awaitsEchoSearch(attempt: EchoTrial): boolean {
    return this.#echoSearches === 0 && isEchoing(attempt);
  }

  /** Learns from a first reading, which must have letters. The pitch is taken from its last `pitchMarks` marks. */
  adapt(look: Look, reading: EchoTrial['reading'], pitchMarks: number, mayEcho: boolean): EchoTrial {
    const tuned = { reading, reception: look.reception.tunedTo(marksOf(reading).slice(-pitchMarks)) };
    const cleared = this.#clear(look, tuned, mayEcho);
    const attempt = cleared.reading.letters.length > 0 ? cleared : tuned;
    this.pitch = attempt.reception.pitch;
    this.#equaliser = attempt.reception.equaliser;
    return attempt;
  }

  /** Moves to the middle of a pitch that is too unsteady to be found exactly. */
  centreOn({ reception }: Look, marks: readonly Span[]): void {
    const offset = reception.meanOffsetOf(marks);
    this.pitch = reception.pitch + (Math.abs(offset) > LEAST_SHIFT ? offset : 0);
  }

  #clear({ window, otherSound, isThorough, isLast }: Look, attempt: EchoTrial, mayEcho: boolean): EchoTrial {
    const marks = marksOf(attempt.reading);
    const heardFor = marks[marks.length - 1].end - marks[0].start;
    const isDue = window.end >= this.#nextEchoSearch && heardFor > (isLast ? ECHO_NEEDS / 2 : ECHO_NEEDS);
    if (isDue && mayEcho && otherSound.othersDuring(marks) < ALONE && isEchoing(attempt)) {
      // The search is costly, so each one doubles the wait for the next.
      this.#nextEchoSearch = window.end + FIRST_ECHO_WAIT * 2 ** Math.min(5, this.#echoSearches++);
      const cleared = cancelEcho(attempt);
      if (cleared) return cleared;
    }
    if (this.#equaliser) return isThorough && heardFor > ECHO_NEEDS / 2 ? followRoom(attempt) : attempt;
    const reception = attempt.reception.levelledBy(marks);
    return {
      reception,
      reading: isThorough ? refineReading(reception.evidence, reception.whole, attempt.reading, true) : attempt.reading,
    };
  }
}
