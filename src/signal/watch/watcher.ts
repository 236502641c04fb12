import { findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import type { EncodedMessage } from '../../morse/model.js';
import { checkRange, type Hertz, type Seconds, type WordsPerMinute } from '../../morse/timing/ranges.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import { SymbolLog, type SymbolDetail } from '../reading/symbol-log.js';
import { codeTreeOf, type CodeTree } from '../reading/search/code-tree.js';
import { speedOf } from '../reading/timing/timing-model.js';
import { brightnessOf } from './brightness.js';
import { FrameClock } from './frame-clock.js';
import { hasHole, Lookout, otherLights, overlaps, sendsTheSame, sharesEdges, type Sighting } from './light-selector.js';
import type { Frame, Point } from './imaging/pyramid.js';
import { Signaller } from './light-decoder.js';
import { Scene } from './tracking/scene.js';
import { nextWordAfter } from './keying.js';

export interface WatchOptions {
  /** Makes that alphabet's codes likelier where marks are unclear. Any code is read without it. */
  readonly alphabet?: string;
}

/** As shares of a frame's width and height, from its top left corner. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

/** Where the watcher is looking. `size` is a share of the frame's width, and 1 for the whole view. */
export interface Focus extends Place {
  readonly size: number;
}

/** What there has been to see, other than Morse. */
export type Backdrop = 'no-flashes' | 'no-rhythm' | 'too-fast';

const LOOK_EVERY: Seconds = 0.5;
const LONG_FRAME: Seconds = 20;
const SAME_START: Seconds = 0.1;
const SHARE = { min: 0, max: 1, unit: '' };
const WHOLE_VIEW: Focus = { x: 0.5, y: 0.5, size: 1 };

/** Reads Morse from frames of video. It finds and follows the light, its speed and its spacing. */
export class MorseWatcher {
  readonly #tree: CodeTree;
  readonly #clock = new FrameClock();
  readonly #scene = new Scene();
  readonly #lookout = new Lookout();
  readonly #record = new SymbolLog();
  #reading: { readonly signaller: Signaller; readonly sighting: Sighting } | undefined;
  /** The light that was read before this one. */
  #previous: Sighting | undefined;
  #readUntil = -FRAME_RATE;
  #lookedAt: Seconds = 0;
  #aim: Place | undefined;
  #backdrop: Backdrop = 'no-flashes';

  constructor({ alphabet = 'auto' }: WatchOptions = {}) {
    this.#tree = codeTreeOf(findAlphabet(alphabet));
  }

  /** All that has been seen. Its last `tentative` symbols may still change. */
  get message(): EncodedMessage {
    return this.#record.message;
  }

  /** One entry for each symbol of the message, timed from the first frame. */
  get details(): SymbolDetail[] {
    return this.#record.details;
  }

  get tentative(): number {
    return this.#record.tentative;
  }

  /** What the frames have held, for when they have held no Morse. */
  get background(): Backdrop {
    return this.#backdrop;
  }

  get frameRate(): Hertz {
    return 1 / this.#clock.frameTime;
  }

  /** The speed of the light that is being read, if there is one, and whether the frames are too few for it. */
  get signal(): { readonly wpm: WordsPerMinute; readonly isTooFast: boolean } | undefined {
    const rhythm = this.#reading?.signaller.sender.timing;
    return rhythm && { wpm: speedOf(rhythm), isTooFast: this.#reading?.sighting.verdict.isTooFast ?? false };
  }

  /** The light that is being read, or else the likeliest. */
  get focus(): Focus | undefined {
    const { picture } = this.#scene;
    const { likeliest } = this.#lookout;
    if (!picture || !likeliest) return undefined;
    if (!likeliest.spot) return WHOLE_VIEW;
    const { point, size } = likeliest.spot;
    return { x: point.x / picture.width, y: point.y / picture.height, size: Math.min(1, size / picture.width) };
  }

  /** Up to three more lights that have flashed lately, at which it could be aimed. */
  get otherLights(): Place[] {
    const { picture, spots } = this.#scene;
    const shown = this.#lookout.likeliest?.spot;
    return otherLights(spots, shown, this.#clock.now).flatMap(({ point }) =>
      picture ? { x: point.x / picture.width, y: point.y / picture.height } : [],
    );
  }

  /** The last six seconds of the focus, or of the whole view, in 180 values from 0 to 1. */
  get brightness(): Float32Array {
    return brightnessOf(this.#lookout.likeliest?.trace ?? this.#scene.whole, this.#clock.now);
  }

  /** Takes the next frame, which shows from `time` on. One that is no later than the last is left out. */
  push(frame: Frame, time: Seconds): void {
    checkFrame(frame);
    const interval = this.#clock.tick(time);
    if (!interval) return;
    // A trace would forget what came before a very long frame, unread.
    if (interval.time - interval.from > LONG_FRAME) this.#look(interval.from + LONG_FRAME / 2);
    this.#scene.see(frame, interval, this.#lookout.chosen?.spot);
    if (interval.time - this.#lookedAt >= LOOK_EVERY) this.#look(interval.time);
  }

  /** Ends the stream, and returns all that it held. `time` is when the last frame stopped showing. */
  finish(time?: Seconds): EncodedMessage {
    const end = this.#clock.endAt(time);
    this.#look(end, true);
    this.#leave(end);
    return this.message;
  }

  /** Reads only the light at a place, and follows it from there. With no place, it finds one by itself again. */
  aim(place?: Place): void {
    this.#aim = place && { x: checkRange('x', place.x, SHARE), y: checkRange('y', place.y, SHARE) };
    this.#lookout.chosen = this.#lookout.likeliest = undefined;
  }

  #look(now: Seconds, isLast = false): void {
    this.#lookedAt = now;
    const { frameTime } = this.#clock;
    this.#lookout.look(this.#scene, { now, frameTime, isLast }, this.#aimedPoint());
    const { chosen, likeliest } = this.#lookout;
    if (likeliest && this.#backdrop !== 'too-fast')
      this.#backdrop = likeliest.verdict.isTooFast ? 'too-fast' : 'no-rhythm';
    if (this.#reading?.signaller.isOnTrial && this.#wasMistaken(this.#reading.sighting)) {
      this.#reading = undefined;
      this.#record.update(undefined);
    }
    const last = this.#reading?.sighting;
    const isSame = chosen && last && (chosen.spot === last.spot || sendsTheSame(chosen, last, frameTime));
    if (!isSame) this.#leave(now);
    if (!chosen) return;
    const signaller = this.#reading?.signaller ?? this.#startReading(chosen);
    if (!signaller) return;
    this.#reading = { signaller, sighting: chosen };
    this.#record.update(signaller.look(chosen, now, false));
  }

  /** Whether a light has turned out to hold something else, or another view shows all of it better. */
  #wasMistaken(sighting: Sighting): boolean {
    const { spot, verdict: before } = sighting;
    const { chosen, former } = this.#lookout;
    const { frameTime } = this.#clock;
    const isAnotherView = chosen && chosen.spot !== spot && sharesEdges(chosen, sighting, frameTime);
    if (isAnotherView) {
      const showsAll = chosen.verdict.start < before.start + SAME_START && !hasHole(chosen.verdict, before, frameTime);
      return showsAll || !sendsTheSame(chosen, sighting, frameTime);
    }
    if (!former) return false;
    const { isMorse, polarity, start, lengths } = former.verdict;
    const isRescaled = (['dot', 'markGap'] as const).some(
      (kind) => Math.abs(Math.log(lengths[kind] / before.lengths[kind])) > Math.LN2,
    );
    const hasShrunk = start > before.start + SAME_START && !this.#reading?.signaller.sender.isLocked;
    return !isMorse || polarity !== before.polarity || start < before.start - SAME_START || hasShrunk || isRescaled;
  }

  /** Once a light has been found there, the aim goes with it. */
  #aimedPoint(): Point | undefined {
    const { picture } = this.#scene;
    if (this.#aim && this.#lookout.chosen?.spot) this.#aim = this.focus;
    return this.#aim && picture && { x: this.#aim.x * picture.width, y: this.#aim.y * picture.height };
  }

  /** A lamp that was sending while another was read is joined at its next word, once that has begun. */
  #startReading(sighting: Sighting): Signaller | undefined {
    const { verdict } = sighting;
    const hasOverlapped = this.#previous && overlaps(sighting, this.#previous, this.#clock.frameTime);
    const start = hasOverlapped ? nextWordAfter(verdict, this.#readUntil / FRAME_RATE) : verdict.start;
    if (start === undefined) return undefined;
    return new Signaller(
      Math.max(this.#readUntil, Math.round(Math.max(start, verdict.start) * FRAME_RATE)),
      this.#tree,
    );
  }

  #leave(now: Seconds): void {
    if (!this.#reading) return;
    const { signaller, sighting } = this.#reading;
    this.#record.update(signaller.look(sighting, now, true));
    this.#previous = sighting;
    this.#readUntil = signaller.sender.committedUntil;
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
