import type { Seconds } from '../../../morse/timing/ranges.js';
import type { Flash } from '../imaging/flashes.js';
import type { FramePair } from '../imaging/motion.js';
import { compensatedChange, colourAt, dot, matchLamp, contrastAt } from '../imaging/patch.js';
import { distance, translate, NO_SHIFT, type Colour, type ImagePyramid, type Point } from '../imaging/pyramid.js';
import type { FrameInterval, BrightnessTrace } from './trace.js';

/** The appearance model of a track, which flashes are compared with. */
interface Appearance {
  /** The pyramid level at which the light fills about one cell. */
  readonly level: number;
  /** The direction in which its colour changes as it brightens, as a unit vector. */
  readonly colour: Colour;
  /** A running mean of the size of its transitions. */
  amplitude: number;
  /** A running mean of the strength of its flashes. */
  strength: number;
}

/** A change counts as a transition (on or off) if it exceeds this fraction of the track's amplitude. */
const TRANSITION_THRESHOLD = 0.35;
/** As a fraction of the track's strength. A fainter flash is more likely to be the shaking edge of a steady lamp. */
const MIN_FLASH_STRENGTH = 0.3;
/** The cosine similarity that a flash's colour must have with the track's. */
const MIN_COLOUR_SIMILARITY = 0.75;
/**
 * The association gate: how far a lamp may move unseen, in fractions of the diagonal. A wider gate follows faster
 * lamps, but confuses more neighbours.
 */
const GATE = { initial: 0.05, perSecond: 0.3, max: 0.5 };
/** How long after its last transition a track can still be reacquired elsewhere. */
const MAX_COAST_TIME: Seconds = 10;
/** The time constant with which an idle track loses priority. */
const PRIORITY_DECAY: Seconds = 4;

/** Follows one flashing light from frame to frame, and records its brightness. */
export class Track {
  /** How many times the light has come on or gone off. */
  transitions = 0;
  /** Whether the light contrasts with its surroundings now, bright or dark, so that its appearance can be followed. */
  isVisible = false;
  /** Tracks that have been visible elsewhere at the same time as this one, and so belong to other lamps. */
  readonly knownDistinct = new WeakSet<Track>();
  #previousPoint: Point;
  /** 1 if the last transition was a rise, -1 if it was a fall, and 0 before the first. */
  #lastDirection = 0;
  /** The change of brightness in the current frame. */
  #amount = 0;
  #hasMoved = false;
  /** How far the light moved relative to the scene in the last frame. */
  #velocity = NO_SHIFT;
  /** The light's contrast just after its last transition. */
  #contrast = 0;

  private constructor(
    public point: Point,
    private readonly appearance: Appearance,
    readonly trace: BrightnessTrace,
    public lastTransitionAt: Seconds,
  ) {
    this.#previousPoint = point;
  }

  /** Starts a track at a flash. */
  static at({ point, level, change, strength }: Flash, trace: BrightnessTrace, time: Seconds): Track {
    const amplitude = Math.hypot(...change);
    const amount = change[0] + change[1] + change[2] < 0 ? -amplitude : amplitude;
    const colour = [change[0] / amount, change[1] / amount, change[2] / amount] as const;
    const track = new Track(point, { level, colour, amplitude, strength }, trace, time);
    track.#amount = amount;
    return track;
  }

  get size(): number {
    return 2 ** this.appearance.level;
  }

  get strength(): number {
    return this.appearance.strength;
  }

  copy(): Track {
    const copy = new Track(this.point, { ...this.appearance }, this.trace.copy(), this.lastTransitionAt);
    [copy.transitions, copy.#lastDirection, copy.#amount] = [this.transitions, this.#lastDirection, this.#amount];
    return copy;
  }

  isApartFrom(other: Track): boolean {
    return distance(this.point, other.point) > 2.5 * Math.max(this.size, other.size);
  }

  /** Ranks the track against others. Strong lights that have flashed repeatedly and recently come first. */
  priorityAt(time: Seconds): number {
    return (
      this.strength * Math.min(4, 1 + this.transitions) * Math.exp((this.lastTransitionAt - time) / PRIORITY_DECAY)
    );
  }

  /** Moves the track with the scene and, if the lamp is visible, with the lamp. Then it measures the change there. */
  advance(pair: FramePair): void {
    const { level, colour, amplitude } = this.appearance;
    const ownShift = this.isVisible
      ? matchLamp(pair, level, this.point, colour, TRANSITION_THRESHOLD * amplitude, this.#velocity)
      : NO_SHIFT;
    this.#previousPoint = this.point;
    this.point = translate(translate(this.point, pair.shift), ownShift);
    this.#hasMoved = Math.hypot(ownShift.x, ownShift.y) > Math.max(0.6, 0.3 * this.size);
    if (this.#hasMoved && !this.#hasArrived(pair))
      [this.point, this.#hasMoved] = [translate(this.#previousPoint, pair.shift), false];
    this.#velocity = this.#hasMoved ? ownShift : NO_SHIFT;
    this.#amount = this.#measure(pair, this.#previousPoint, this.point);
  }

  /** Returns whether a flash belongs to this track, and moves the track there if that gives a better measurement. */
  claim(pair: FramePair, flash: Flash): boolean {
    if (this.#hasLeftFor(flash, pair.now.diagonal)) {
      [this.point, this.#hasMoved] = [flash.point, true];
      this.#amount = this.#measure(pair, this.#previousPoint, flash.point);
      return true;
    }
    const gate = 2.5 * Math.max(this.size, 2 ** flash.level);
    if (distance(flash.point, this.point) > gate || !this.#resembles(flash, 2, 3)) return false;
    const amount = this.#measure(pair, translate(flash.point, pair.shift, -1), flash.point);
    const { amplitude } = this.appearance;
    if (Math.abs(amount) > 3 * amplitude) return false;
    // Rises and falls must alternate. This rejects the two ends of a moving lamp, and flashes of a neighbour.
    const isNext = amount * this.#lastDirection <= 0 || amount * this.#amount > 0.5 * amount ** 2;
    const isClearer = Math.abs(amount) > Math.max(TRANSITION_THRESHOLD * amplitude, 0.8 * Math.abs(this.#amount));
    if (!this.#hasMoved && isNext && isClearer && flash.strength > MIN_FLASH_STRENGTH * this.strength) {
      [this.point, this.#amount] = [flash.point, amount];
      this.appearance.strength += 0.3 * (flash.strength - this.strength);
    }
    return true;
  }

  /** Returns whether a flash could be this lamp reappearing after it has moved unseen. */
  canReacquire(pair: FramePair, flash: Flash, time: Seconds): boolean {
    const coastTime = time - this.lastTransitionAt;
    const gate = pair.now.diagonal * Math.min(GATE.max, GATE.initial + GATE.perSecond * coastTime);
    return (
      coastTime < MAX_COAST_TIME &&
      distance(flash.point, this.point) < gate &&
      Math.abs(this.#amount) < TRANSITION_THRESHOLD * this.appearance.amplitude &&
      dot(flash.change, this.appearance.colour) * this.#lastDirection < 0 &&
      flash.strength > MIN_FLASH_STRENGTH * this.strength &&
      this.#resembles(flash, 2, 3.5) &&
      (!this.isVisible || this.#hasLostItsLamp(pair)) &&
      Math.abs(this.#measure(pair, translate(flash.point, pair.shift, -1), flash.point)) >
        TRANSITION_THRESHOLD * this.appearance.amplitude
    );
  }

  reacquire(pair: FramePair, { point }: Flash): void {
    this.#amount = this.#measure(pair, translate(point, pair.shift, -1), point);
    this.point = point;
  }

  /**
   * Appends this frame's change to the trace. After a transition, it also updates the appearance and the polarity
   * prior.
   */
  record({ before, now, shift }: FramePair, interval: FrameInterval): void {
    const [amount, { level, colour, amplitude }] = [this.#amount, this.appearance];
    this.trace.add({ ...interval, amount });
    if (Math.abs(amount) <= TRANSITION_THRESHOLD * amplitude) return;
    this.appearance.amplitude += (Math.abs(amount) > amplitude ? 0.4 : 0.1) * (Math.abs(amount) - amplitude);
    this.lastTransitionAt = interval.time;
    if (amount * this.#lastDirection > 0) return;
    this.transitions++;
    this.#lastDirection = Math.sign(amount);
    const oldContrast = contrastAt(before, level, translate(this.point, shift, -1), colour);
    this.#contrast = contrastAt(now, level, this.point, colour);
    this.isVisible = Math.abs(this.#contrast) > Math.abs(oldContrast);
    // Three scales are used, because the lamp may be larger than the track and lie over a detail with its own contrast.
    const multiScaleContrast = (pyramid: ImagePyramid, point: Point): number =>
      Math.hypot(...[0, 1, 2].map((coarser) => contrastAt(pyramid, level + coarser, point, colour)));
    const hasGainedContrast =
      multiScaleContrast(now, this.point) > multiScaleContrast(before, translate(this.point, shift, -1));
    this.trace.polarityPrior += 0.25 * ((hasGainedContrast ? 1 : -1) * this.#lastDirection - this.trace.polarityPrior);
  }

  #hasLostItsLamp({ now }: FramePair): boolean {
    return contrastAt(now, this.appearance.level, this.point, this.appearance.colour) / this.#contrast < 0.25;
  }

  /**
   * Confirms a move: if the old position lost the lamp, the new one must have gained it. Otherwise the lamp has gone
   * out, and the match is a similar object that was there all along.
   */
  #hasArrived(pair: FramePair): boolean {
    const left = this.#measure(pair, this.#previousPoint, translate(this.#previousPoint, pair.shift));
    const came = this.#measure(pair, translate(this.point, pair.shift, -1), this.point);
    return Math.abs(left) < TRANSITION_THRESHOLD * this.appearance.amplitude || came / left < -0.3;
  }

  /** A lamp that seems to go out while a similar one comes on close by is taken to have moved. */
  #hasLeftFor(flash: Flash, diagonal: number): boolean {
    const seen = -Math.sign(this.#amount) * dot(flash.change, this.appearance.colour);
    return (
      this.isVisible &&
      this.#amount * this.#lastDirection < 0 &&
      Math.min(seen, Math.abs(this.#amount)) > TRANSITION_THRESHOLD * this.appearance.amplitude &&
      distance(flash.point, this.point) < GATE.initial * diagonal + 2 * this.size &&
      this.#resembles(flash, 2, 2.5)
    );
  }

  /** Compares colours, allowing a difference of `levels` in scale and a flash up to `factor` times as strong. */
  #resembles({ change, level, strength }: Flash, levels: number, factor: number): boolean {
    return (
      Math.abs(level - this.appearance.level) <= levels &&
      strength < factor * this.strength &&
      Math.abs(dot(change, this.appearance.colour)) > MIN_COLOUR_SIMILARITY * Math.hypot(...change)
    );
  }

  /** The change along the track's colour, between `from` in the previous frame and `to` in the current one. */
  #measure({ before, now, gain }: FramePair, from: Point, to: Point): number {
    const { level, colour } = this.appearance;
    return dot(compensatedChange(colourAt(before, level, from), colourAt(now, level, to), gain), colour);
  }
}
