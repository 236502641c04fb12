import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import type { EncodedMessage } from '../../morse/model.js';
import { checkRange, type Hertz, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import { SymbolLog, type SymbolDetail } from '../reading/symbol-log.js';
import { codeTreeOf, type CodeTree } from '../reading/search/code-tree.js';
import { speedOf } from '../reading/timing/timing-model.js';
import { brightnessPlotOf } from './brightness.js';
import { hasMissedEdges, hasSameKeying, overlaps, sharesEdges, type Candidate } from './candidate.js';
import { FrameClock } from './frame-clock.js';
import { LightSelector, otherLights } from './light-selector.js';
import type { Frame, Point } from './imaging/pyramid.js';
import { LightDecoder } from './light-decoder.js';
import { Scene } from './tracking/scene.js';
import { nextWordAfter } from './keying.js';

export interface WatchOptions {
  /** Makes this alphabet's codes more likely where marks are unclear. Any code can be read without it. */
  readonly alphabet?: string;
}

/** A position, as fractions of the frame's width and height from its top left corner. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

/** The position and size of a light. `size` is a fraction of the frame's width, and is 1 for the whole view. */
export interface Focus extends Place {
  readonly size: number;
}

/** Describes what the frames showed, to explain why no Morse was found. */
export type Backdrop = 'no-flashes' | 'no-rhythm' | 'too-fast';

/** How often lights are classified and decoded. A shorter interval shows letters sooner, but takes more time. */
const ANALYSIS_INTERVAL: Seconds = 0.5;
const LONG_FRAME: Seconds = 20;
/** Two start times that are closer than this count as the same. */
const START_TOLERANCE: Seconds = 0.1;
const UNIT_RANGE = { min: 0, max: 1, unit: '' };
const WHOLE_VIEW: Focus = { x: 0.5, y: 0.5, size: 1 };

/** Reads Morse from frames of video. It finds and follows the light, its speed and its spacing. */
export class MorseWatcher {
  readonly #tree: CodeTree;
  readonly #clock = new FrameClock();
  readonly #scene = new Scene();
  readonly #selector = new LightSelector();
  readonly #log = new SymbolLog();
  #reading: { readonly decoder: LightDecoder; readonly candidate: Candidate } | undefined;
  /** The light that was read before the current one. */
  #previous: Candidate | undefined;
  /** The decoder frame up to which earlier lights have been read. */
  #readUntil = -FRAME_RATE;
  #analysedAt: Seconds = 0;
  #aim: Place | undefined;
  #backdrop: Backdrop = 'no-flashes';

  constructor({ alphabet = 'auto' }: WatchOptions = {}) {
    this.#tree = codeTreeOf(findAlphabet(alphabet));
  }

  /** The message so far. Its last `tentative` symbols may still change. */
  get message(): EncodedMessage {
    return this.#log.message;
  }

  /** One entry for each symbol of the message, timed from the first frame. */
  get details(): SymbolDetail[] {
    return this.#log.details;
  }

  get tentative(): number {
    return this.#log.tentative;
  }

  /** What the frames have shown. It is meaningful only if no Morse was found. */
  get background(): Backdrop {
    return this.#backdrop;
  }

  get frameRate(): Hertz {
    return 1 / this.#clock.frameTime;
  }

  /** The speed of the light that is being read, if there is one, and whether it is too fast for the frame rate. */
  get signal(): { readonly wpm: WordsPerMinute; readonly isTooFast: boolean } | undefined {
    const timing = this.#reading?.decoder.sender.timing;
    return timing && { wpm: speedOf(timing), isTooFast: this.#reading?.candidate.classification.isTooFast ?? false };
  }

  /** The light that is being read, or else the brightest one that flashes. */
  get focus(): Focus | undefined {
    const { pyramid } = this.#scene;
    const { displayed } = this.#selector;
    if (!pyramid || !displayed) return undefined;
    if (!displayed.track) return WHOLE_VIEW;
    const { point, size } = displayed.track;
    return { x: point.x / pyramid.width, y: point.y / pyramid.height, size: Math.min(1, size / pyramid.width) };
  }

  /** Up to three other lights that have flashed recently, which can be passed to `aim`. */
  get otherLights(): Place[] {
    const { pyramid, tracks } = this.#scene;
    const shown = this.#selector.displayed?.track;
    return otherLights(tracks, shown, this.#clock.now).flatMap(({ point }) =>
      pyramid ? { x: point.x / pyramid.width, y: point.y / pyramid.height } : [],
    );
  }

  /** The brightness of the focus, or else of the whole view, over the last six seconds, as 180 values from 0 to 1. */
  get brightness(): Float32Array {
    return brightnessPlotOf(this.#selector.displayed?.trace ?? this.#scene.wholeView, this.#clock.now);
  }

  /** Adds the next frame, which is shown from `time` on. A frame that is no later than the previous one is ignored. */
  push(frame: Frame, time: Seconds): void {
    checkFrame(frame);
    const interval = this.#clock.tick(time);
    if (!interval) return;
    // A very long frame can push unread changes out of the traces, so they are analysed first.
    if (interval.time - interval.from > LONG_FRAME) this.#analyse(interval.from + LONG_FRAME / 2);
    this.#scene.addFrame(frame, interval, this.#selector.chosen?.track);
    if (interval.time - this.#analysedAt >= ANALYSIS_INTERVAL) this.#analyse(interval.time);
  }

  /** Ends the stream, and returns the whole message. `time` is when the last frame stopped showing. */
  finish(time?: Seconds): EncodedMessage {
    const end = this.#clock.endAt(time);
    this.#analyse(end, true);
    this.#finishReading(end);
    return this.message;
  }

  /** Reads only the light near a place, and follows it from there. Without a place, selection is automatic again. */
  aim(place?: Place): void {
    this.#aim = place && { x: checkRange('x', place.x, UNIT_RANGE), y: checkRange('y', place.y, UNIT_RANGE) };
    this.#selector.chosen = this.#selector.displayed = undefined;
  }

  #analyse(now: Seconds, isLast = false): void {
    this.#analysedAt = now;
    const { frameTime } = this.#clock;
    this.#selector.update(this.#scene, { now, frameTime, isLast }, this.#aimedPoint());
    const { chosen, displayed } = this.#selector;
    if (displayed && this.#backdrop !== 'too-fast')
      this.#backdrop = displayed.classification.isTooFast ? 'too-fast' : 'no-rhythm';
    if (this.#reading?.decoder.isProvisional && this.#wasMistaken(this.#reading.candidate)) {
      this.#reading = undefined;
      this.#log.update(undefined);
    }
    const last = this.#reading?.candidate;
    const isSame = chosen && last && (chosen.track === last.track || hasSameKeying(chosen, last, frameTime));
    if (!isSame) this.#finishReading(now);
    if (!chosen) return;
    const decoder = this.#reading?.decoder ?? this.#startReading(chosen);
    if (!decoder) return;
    this.#reading = { decoder, candidate: chosen };
    this.#log.update(decoder.decode(chosen, now, false));
  }

  /**
   * Returns whether a provisional reading must be discarded, because its light is now classified differently or another
   * view of the lamp should replace it.
   */
  #wasMistaken(candidate: Candidate): boolean {
    const { track, classification: before } = candidate;
    const { chosen, previousChoice } = this.#selector;
    const { frameTime } = this.#clock;
    const isAnotherView = chosen && chosen.track !== track && sharesEdges(chosen, candidate, frameTime);
    if (isAnotherView) {
      const showsAll =
        chosen.classification.start < before.start + START_TOLERANCE &&
        !hasMissedEdges(chosen.classification, before, frameTime);
      return showsAll || !hasSameKeying(chosen, candidate, frameTime);
    }
    if (!previousChoice) return false;
    const { isMorse, polarity, start, durations } = previousChoice.classification;
    const isRescaled = (['dot', 'markGap'] as const).some(
      (kind) => Math.abs(Math.log(durations[kind] / before.durations[kind])) > Math.LN2,
    );
    const hasShrunk = start > before.start + START_TOLERANCE && !this.#reading?.decoder.sender.isLocked;
    return (
      !isMorse || polarity !== before.polarity || start < before.start - START_TOLERANCE || hasShrunk || isRescaled
    );
  }

  /** Returns the aim in pyramid cells. Once a light has been found there, the aim follows it. */
  #aimedPoint(): Point | undefined {
    const { pyramid } = this.#scene;
    if (this.#aim && this.#selector.chosen?.track) this.#aim = this.focus;
    return this.#aim && pyramid && { x: this.#aim.x * pyramid.width, y: this.#aim.y * pyramid.height };
  }

  /** Starts decoding a light. If it was already sending while another was read, decoding waits for its next word. */
  #startReading(candidate: Candidate): LightDecoder | undefined {
    const { classification } = candidate;
    const hasOverlapped = this.#previous && overlaps(candidate, this.#previous, this.#clock.frameTime);
    const start = hasOverlapped ? nextWordAfter(classification, this.#readUntil / FRAME_RATE) : classification.start;
    if (start === undefined) return undefined;
    return new LightDecoder(
      Math.max(this.#readUntil, Math.round(Math.max(start, classification.start) * FRAME_RATE)),
      this.#tree,
    );
  }

  /** Commits the rest of the current light's message. */
  #finishReading(now: Seconds): void {
    if (!this.#reading) return;
    const { decoder, candidate } = this.#reading;
    this.#log.update(decoder.decode(candidate, now, true));
    this.#previous = candidate;
    this.#readUntil = decoder.sender.committedUntil;
    this.#reading = undefined;
  }
}

function checkFrame({ width, height, data }: Frame): void {
  const isSized = [width, height].every((length) => Number.isInteger(length) && length > 0);
  if (isSized && data?.length === 4 * width * height) return;
  throw new RangeError(
    `A frame needs a width, a height and four bytes a pixel, not ${width} × ${height} with ${data?.length ?? 0} bytes`,
  );
}
