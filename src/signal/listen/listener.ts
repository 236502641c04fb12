import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import type { EncodedMessage } from '../../morse/model.js';
import { checkRange, type Hertz, type Range, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { BackgroundSurvey, type Background } from './spectrum/background.js';
import { DECODABLE_PITCH } from './spectrum/bins.js';
import { codeTreeOf, type CodeTree } from '../reading/search/code-tree.js';
import { FRAMES_PER_SPECTRUM, RecentAudio } from './buffering/audio-history.js';
import { FRAME_SAMPLES, Resampler } from './resampling/resampler.js';
import { speedOf } from '../reading/timing/timing-model.js';
import { Station } from './station.js';
import { chooseStation } from './station-tracker.js';
import { SymbolLog, type SymbolDetail } from '../reading/symbol-log.js';
import { FRAME_RATE } from '../reading/likelihood.js';

export interface ListenOptions {
  /** 2000 to 384,000 Hz. */
  readonly sampleRate: Hertz;
  /** Makes that alphabet's codes likelier in noise. Any code is read without it. */
  readonly alphabet?: string;
  /** Gets twenty spectra for each second of audio, for a waterfall. Its 256 bins are 7.8125 Hz wide. */
  readonly onSpectrum?: (spectrum: Float32Array) => void;
  /** The same with 576 bins, which hold every pitch that is heard. */
  readonly onWideSpectrum?: (spectrum: Float32Array) => void;
}

const INPUT_RATE: Range = { min: 2000, max: 384_000, unit: 'Hz' };
// Work is done at fixed places in the stream, so how it is cut into chunks changes nothing.
const STEP_SAMPLES = FRAMES_PER_SPECTRUM * FRAME_SAMPLES;
const NARROW_BINS = 256;
const STEPS_IN_A_LOOK = 10;
const LOOK_BACK = 11 * FRAME_RATE;

/** Reads Morse from a stream of mono audio. It finds and follows the pitch, the speed, the spacing and the level. */
export class MorseListener {
  readonly #resampler: Resampler;
  readonly #tree: CodeTree;
  readonly #audio = new RecentAudio();
  readonly #survey = new BackgroundSurvey();
  readonly #step = new Float32Array(STEP_SAMPLES);
  readonly #record = new SymbolLog();
  #filled = 0;
  #steps = 0;
  #station: Station | undefined;
  #wantedPitch: Hertz | undefined;
  /** Silence is taken to come before the stream, so that a mark at its very start has an edge. */
  #readUntil = -FRAME_RATE / 4;

  constructor(private readonly options: ListenOptions) {
    this.#resampler = new Resampler(checkRange('sampleRate', options.sampleRate, INPUT_RATE));
    this.#tree = codeTreeOf(findAlphabet(options.alphabet ?? 'auto'));
  }

  /** All that has been heard. Its last `tentative` symbols may still change. */
  get message(): EncodedMessage {
    return this.#record.message;
  }

  /** One entry for each symbol of the message. */
  get details(): SymbolDetail[] {
    return this.#record.details;
  }

  /** What the stream has held, for when it has held no Morse. */
  get background(): Background {
    return this.#survey.background;
  }

  get tentative(): number {
    return this.#record.tentative;
  }

  /** The pitch and speed of the station that is being read, if there is one. */
  get signal(): { readonly pitch: Hertz; readonly wpm: WordsPerMinute } | undefined {
    const station = this.#station;
    return station?.sender.timing && station.sender.lastLetterEnd !== undefined
      ? { pitch: station.pitch, wpm: speedOf(station.sender.timing) }
      : undefined;
  }

  /** Takes the next samples, in chunks of any size and at any level. */
  push(samples: ArrayLike<number>): void {
    for (let rest = this.#resampler.push(samples); rest.length > 0;) {
      const taken = rest.subarray(0, STEP_SAMPLES - this.#filled);
      this.#step.set(taken, this.#filled);
      rest = rest.subarray(taken.length);
      if ((this.#filled += taken.length) === STEP_SAMPLES) this.#takeStep();
    }
  }

  /** Ends the stream, and returns all that it held. */
  finish(): EncodedMessage {
    // Silence pushes the last mark through the filters.
    this.push(new Float32Array(Math.ceil(this.options.sampleRate / 4)));
    this.#look();
    this.#leaveStation();
    return this.message;
  }

  /** Reads only the station near a pitch. With no pitch, it follows the strongest again. */
  tune(pitch?: Hertz): void {
    this.#wantedPitch = pitch === undefined ? undefined : checkRange('pitch', pitch, DECODABLE_PITCH);
  }

  #takeStep(): void {
    this.#filled = 0;
    const spectrum = this.#audio.add(this.#step);
    this.#survey.add(spectrum);
    this.options.onSpectrum?.(spectrum.slice(0, NARROW_BINS));
    this.options.onWideSpectrum?.(spectrum.slice());
    if (++this.#steps % STEPS_IN_A_LOOK === 0) this.#look();
  }

  #look(): void {
    const choice = chooseStation(this.#audio, this.#station, this.#wantedPitch);
    if (choice !== 'stay') {
      // A station that was only a guess leaves its audio to the next, unless the user has tuned away from its text.
      const keepsText = choice.isTunedAway && this.#record.tentative > 0;
      if (this.#station?.sender.isLocked || choice.hasEnded || keepsText) this.#leaveStation();
      const since = Math.max(this.#readUntil, this.#audio.frames - LOOK_BACK);
      this.#station = choice.pitch === undefined ? undefined : new Station(choice.pitch, since, this.#tree);
    }
    this.#record.update(this.#station?.look(this.#audio, false));
  }

  #leaveStation(): void {
    this.#record.update(this.#station?.look(this.#audio, true));
    this.#readUntil = this.#station?.sender.committedUntil ?? this.#readUntil;
  }
}
