import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import type { EncodedMessage } from '../../morse/model.js';
import { checkRange, type Hertz, type Range, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { BackgroundClassifier, type Background } from './spectrum/background.js';
import { DECODABLE_PITCH } from './spectrum/bins.js';
import { codeTreeOf, type CodeTree } from '../reading/search/code-tree.js';
import { FRAMES_PER_SPECTRUM, AudioHistory } from './buffering/audio-history.js';
import { FRAME_SAMPLES, Resampler } from './resampling/resampler.js';
import { speedOf } from '../reading/timing/timing-model.js';
import { Station } from './station.js';
import { chooseStation } from './station-tracker.js';
import { SymbolLog, type SymbolDetail } from '../reading/symbol-log.js';
import { FRAME_RATE } from '../reading/likelihood.js';

export interface ListenOptions {
  /** The sample rate of the input, from 2000 to 384,000 Hz. */
  readonly sampleRate: Hertz;
  /** Makes this alphabet's codes more likely in noise. Codes outside it are still decoded. */
  readonly alphabet?: string;
  /** Receives twenty spectra for each second of audio, for a waterfall. Each has 256 bins of 7.8125 Hz. */
  readonly onSpectrum?: (spectrum: Float32Array) => void;
  /** Receives the same spectra with 576 bins, which cover every pitch that can be decoded. */
  readonly onWideSpectrum?: (spectrum: Float32Array) => void;
}

const INPUT_RATE: Range = { min: 2000, max: 384_000, unit: 'Hz' };
// Audio is processed in fixed steps of 50 ms, so the size of the caller's chunks cannot change the result.
const STEP_SAMPLES = FRAMES_PER_SPECTRUM * FRAME_SAMPLES;
const NARROW_BINS = 256;
/** An analysis pass runs twice a second. More passes would show text sooner and cost more time. */
const STEPS_PER_PASS = 10;
/** A newly found station is decoded from up to this far back, so that its first letters are not lost. */
const MAX_BACKFILL_FRAMES = 11 * FRAME_RATE;

/** Decodes Morse from a stream of mono audio. It finds and tracks the pitch, the speed, the spacing and the level. */
export class MorseListener {
  readonly #resampler: Resampler;
  readonly #tree: CodeTree;
  readonly #audio = new AudioHistory();
  readonly #backgroundClassifier = new BackgroundClassifier();
  readonly #step = new Float32Array(STEP_SAMPLES);
  readonly #log = new SymbolLog();
  #filled = 0;
  #steps = 0;
  #station: Station | undefined;
  #requestedPitch: Hertz | undefined;
  /** The frame at which the last station's text ended. It starts below zero, so that a first mark has a rising edge. */
  #decodedUntil = -FRAME_RATE / 4;

  constructor(private readonly options: ListenOptions) {
    this.#resampler = new Resampler(checkRange('sampleRate', options.sampleRate, INPUT_RATE));
    this.#tree = codeTreeOf(findAlphabet(options.alphabet ?? 'auto'));
  }

  /** Everything decoded so far. Its last `tentative` symbols may still change. */
  get message(): EncodedMessage {
    return this.#log.message;
  }

  /** Has one entry for each symbol of the message. */
  get details(): SymbolDetail[] {
    return this.#log.details;
  }

  /** The kind of sound that the stream has held. It tells the user why no Morse was found. */
  get background(): Background {
    return this.#backgroundClassifier.background;
  }

  /** The number of symbols at the end of the message that may still change. */
  get tentative(): number {
    return this.#log.tentative;
  }

  /** The pitch and speed of the station that is being decoded, if there is one. */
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
      if ((this.#filled += taken.length) === STEP_SAMPLES) this.#processStep();
    }
  }

  /** Ends the stream and returns the whole message. */
  finish(): EncodedMessage {
    // A quarter of a second of silence flushes the last mark through the filters.
    this.push(new Float32Array(Math.ceil(this.options.sampleRate / 4)));
    this.#analyse();
    this.#closeStation();
    return this.message;
  }

  /** Decodes only the station near a pitch. Without a pitch, the listener follows the strongest station again. */
  tune(pitch?: Hertz): void {
    this.#requestedPitch = pitch === undefined ? undefined : checkRange('pitch', pitch, DECODABLE_PITCH);
  }

  #processStep(): void {
    this.#filled = 0;
    const spectrum = this.#audio.add(this.#step);
    this.#backgroundClassifier.add(spectrum);
    this.options.onSpectrum?.(spectrum.slice(0, NARROW_BINS));
    this.options.onWideSpectrum?.(spectrum.slice());
    if (++this.#steps % STEPS_PER_PASS === 0) this.#analyse();
  }

  #analyse(): void {
    const choice = chooseStation(this.#audio, this.#station, this.#requestedPitch);
    if (choice !== 'stay') {
      // A station that never locked leaves its audio for the next one to decode. Its text is kept only if it has ended,
      // or if the user has tuned away from it.
      const keepsText = choice.isTunedAway && this.#log.tentative > 0;
      if (this.#station?.sender.isLocked || choice.hasEnded || keepsText) this.#closeStation();
      const since = Math.max(this.#decodedUntil, this.#audio.frames - MAX_BACKFILL_FRAMES);
      this.#station = choice.pitch === undefined ? undefined : new Station(choice.pitch, since, this.#tree);
    }
    this.#log.update(this.#station?.analyse(this.#audio, false));
  }

  #closeStation(): void {
    this.#log.update(this.#station?.analyse(this.#audio, true));
    this.#decodedUntil = this.#station?.sender.committedUntil ?? this.#decodedUntil;
  }
}
