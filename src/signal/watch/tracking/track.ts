import type { Seconds } from '../../../morse/timing/ranges.js';
import type { Flash } from '../imaging/flashes.js';
import type { Step } from '../imaging/motion.js';
import { changeBetween, colourAt, dot, ownShift, prominenceAt } from '../imaging/patch.js';
import { distance, moved, STILL, type Colour, type Picture, type Point } from '../imaging/pyramid.js';
import type { Interval, Trace } from './trace.js';

/** What a spot's flashes are like. */
interface Looks {
  /** The layer of which it fills about one cell. */
  readonly level: number;
  /** Of length one, and towards brighter. */
  readonly colour: Colour;
  /** The usual size of a switch, as it is measured and as a flash. */
  swing: number;
  strength: number;
}

/** A share of the usual swing that counts as a switch. */
const SWITCH = 0.35;
/** A fainter flash than this share of the usual is more likely the shaking edge of a steady lamp. */
const FAINTEST_OWN = 0.3;
const SAME_COLOUR = 0.75;
/** How far a lamp may move unseen, as shares of the diagonal. */
const WANDER = { atOnce: 0.05, eachSecond: 0.3, most: 0.5 };
const LONGEST_DARK: Seconds = 10;
const FADING: Seconds = 4;

/** A place in the scene that has flashed, and is followed from then on. */
export class Spot {
  /** How often it has come on or gone off. */
  switches = 0;
  /** Whether it stands out now, bright or dark, so that it can be followed by its own looks. */
  shows = false;
  /** Those that have shown at the same time as this one, and so are other lamps. */
  readonly others = new WeakSet<Spot>();
  #cameFrom: Point;
  #lastSwitch = 0;
  /** This frame's change. */
  #amount = 0;
  #hasMoved = false;
  /** How far it moved by itself in the last frame. */
  #speed = STILL;
  /** Its prominence when it last switched. */
  #stoodOut = 0;

  private constructor(
    public point: Point,
    private readonly looks: Looks,
    readonly trace: Trace,
    public switchedAt: Seconds,
  ) {
    this.#cameFrom = point;
  }

  static at({ point, level, change, strength }: Flash, trace: Trace, time: Seconds): Spot {
    const swing = Math.hypot(...change);
    const amount = change[0] + change[1] + change[2] < 0 ? -swing : swing;
    const colour = [change[0] / amount, change[1] / amount, change[2] / amount] as const;
    const spot = new Spot(point, { level, colour, swing, strength }, trace, time);
    spot.#amount = amount;
    return spot;
  }

  get size(): number {
    return 2 ** this.looks.level;
  }

  get strength(): number {
    return this.looks.strength;
  }

  copy(): Spot {
    const copy = new Spot(this.point, { ...this.looks }, this.trace.copy(), this.switchedAt);
    [copy.switches, copy.#lastSwitch, copy.#amount] = [this.switches, this.#lastSwitch, this.#amount];
    return copy;
  }

  isApartFrom(other: Spot): boolean {
    return distance(this.point, other.point) > 2.5 * Math.max(this.size, other.size);
  }

  /** How much it deserves one of the few places among the spots. */
  worthAt(time: Seconds): number {
    return this.strength * Math.min(4, 1 + this.switches) * Math.exp((this.switchedAt - time) / FADING);
  }

  /** Moves with what it shows, and measures the change there. */
  follow(step: Step): void {
    const { level, colour, swing } = this.looks;
    const own = this.shows ? ownShift(step, level, this.point, colour, SWITCH * swing, this.#speed) : STILL;
    this.#cameFrom = this.point;
    this.point = moved(moved(this.point, step.shift), own);
    this.#hasMoved = Math.hypot(own.x, own.y) > Math.max(0.6, 0.3 * this.size);
    if (this.#hasMoved && !this.#hasArrived(step))
      [this.point, this.#hasMoved] = [moved(this.#cameFrom, step.shift), false];
    this.#speed = this.#hasMoved ? own : STILL;
    this.#amount = this.#measure(step, this.#cameFrom, this.point);
  }

  /** Whether a flash is this spot's own. If it is, the spot goes to it. */
  claim(step: Step, flash: Flash): boolean {
    if (this.#hasLeftFor(flash, step.now.diagonal)) {
      [this.point, this.#hasMoved] = [flash.point, true];
      this.#amount = this.#measure(step, this.#cameFrom, flash.point);
      return true;
    }
    const reach = 2.5 * Math.max(this.size, 2 ** flash.level);
    if (distance(flash.point, this.point) > reach || !this.#resembles(flash, 2, 3)) return false;
    const amount = this.#measure(step, moved(flash.point, step.shift, -1), flash.point);
    const { swing } = this.looks;
    if (Math.abs(amount) > 3 * swing) return false;
    // The two ends of a moving lamp flash too, and a neighbour may flash the way that this spot already has.
    const isNext = amount * this.#lastSwitch <= 0 || amount * this.#amount > 0.5 * amount ** 2;
    const isPlainer = Math.abs(amount) > Math.max(SWITCH * swing, 0.8 * Math.abs(this.#amount));
    if (!this.#hasMoved && isNext && isPlainer && flash.strength > FAINTEST_OWN * this.strength) {
      [this.point, this.#amount] = [flash.point, amount];
      this.looks.strength += 0.3 * (flash.strength - this.strength);
    }
    return true;
  }

  /** Whether a flash could be this spot's, after it has moved unseen. */
  mayHaveMade(step: Step, flash: Flash, time: Seconds): boolean {
    const dark = time - this.switchedAt;
    const reach = step.now.diagonal * Math.min(WANDER.most, WANDER.atOnce + WANDER.eachSecond * dark);
    return (
      dark < LONGEST_DARK &&
      distance(flash.point, this.point) < reach &&
      Math.abs(this.#amount) < SWITCH * this.looks.swing &&
      dot(flash.change, this.looks.colour) * this.#lastSwitch < 0 &&
      flash.strength > FAINTEST_OWN * this.strength &&
      this.#resembles(flash, 2, 3.5) &&
      (!this.shows || this.#hasLostItsLamp(step)) &&
      Math.abs(this.#measure(step, moved(flash.point, step.shift, -1), flash.point)) > SWITCH * this.looks.swing
    );
  }

  jumpTo(step: Step, { point }: Flash): void {
    this.#amount = this.#measure(step, moved(point, step.shift, -1), point);
    this.point = point;
  }

  /** Writes down this frame's change. */
  record({ before, now, shift }: Step, interval: Interval): void {
    const [amount, { level, colour, swing }] = [this.#amount, this.looks];
    this.trace.add({ ...interval, amount });
    if (Math.abs(amount) <= SWITCH * swing) return;
    this.looks.swing += (Math.abs(amount) > swing ? 0.4 : 0.1) * (Math.abs(amount) - swing);
    this.switchedAt = interval.time;
    if (amount * this.#lastSwitch > 0) return;
    this.switches++;
    this.#lastSwitch = Math.sign(amount);
    const was = prominenceAt(before, level, moved(this.point, shift, -1), colour);
    this.#stoodOut = prominenceAt(now, level, this.point, colour);
    this.shows = Math.abs(this.#stoodOut) > Math.abs(was);
    // The lamp may be larger than the spot, and lie over something that stands out by itself.
    const boldness = (picture: Picture, point: Point): number =>
      Math.hypot(...[0, 1, 2].map((coarser) => prominenceAt(picture, level + coarser, point, colour)));
    const isBolder = boldness(now, this.point) > boldness(before, moved(this.point, shift, -1));
    this.trace.standsOut += 0.25 * ((isBolder ? 1 : -1) * this.#lastSwitch - this.trace.standsOut);
  }

  #hasLostItsLamp({ now }: Step): boolean {
    return prominenceAt(now, this.looks.level, this.point, this.looks.colour) / this.#stoodOut < 0.25;
  }

  /** A lamp that goes out must not be taken to have moved to something like it, which was there all along. */
  #hasArrived(step: Step): boolean {
    const left = this.#measure(step, this.#cameFrom, moved(this.#cameFrom, step.shift));
    const came = this.#measure(step, moved(this.point, step.shift, -1), this.point);
    return Math.abs(left) < SWITCH * this.looks.swing || came / left < -0.3;
  }

  /** A lamp that seems to go out, while one like it comes on close by, has moved. */
  #hasLeftFor(flash: Flash, diagonal: number): boolean {
    const seen = -Math.sign(this.#amount) * dot(flash.change, this.looks.colour);
    return (
      this.shows &&
      this.#amount * this.#lastSwitch < 0 &&
      Math.min(seen, Math.abs(this.#amount)) > SWITCH * this.looks.swing &&
      distance(flash.point, this.point) < WANDER.atOnce * diagonal + 2 * this.size &&
      this.#resembles(flash, 2, 2.5)
    );
  }

  #resembles({ change, level, strength }: Flash, levels: number, factor: number): boolean {
    return (
      Math.abs(level - this.looks.level) <= levels &&
      strength < factor * this.strength &&
      Math.abs(dot(change, this.looks.colour)) > SAME_COLOUR * Math.hypot(...change)
    );
  }

  #measure({ before, now, gain }: Step, from: Point, to: Point): number {
    const { level, colour } = this.looks;
    return dot(changeBetween(colourAt(before, level, from), colourAt(now, level, to), gain), colour);
  }
}
