import type { Seconds } from '../../../morse/timing/ranges.js';
import { maxBy } from '../../reading/statistics.js';
import { findFlashes, type Flash } from '../imaging/flashes.js';
import type { Step } from '../imaging/motion.js';
import { distance, type Picture } from '../imaging/pyramid.js';
import { Spot } from './track.js';
import { Trace, type Interval } from './trace.js';

/** What a spot has left behind when it jumped, in case it has jumped to another lamp. */
interface Remnant {
  readonly spot: Spot;
  readonly leftAt: Seconds;
}

const MOST_SPOTS = 32;
/** As a share of the diagonal. */
const NEARBY = 0.08;
const FORGOTTEN: Seconds = 40;
const REMNANT_LIFE: Seconds = 6;

/**
 * Shares flashes out among spots. A lamp may move while it is dark, so a dark spot jumps to a flash like its own. Only
 * showing at the same time proves two lamps to be two, and then the jump is undone.
 */
export class Spots {
  all: Spot[] = [];
  readonly #remnants = new Map<Spot, Remnant>();
  #lastFlashes: readonly Flash[] = [];

  /** `since` is when watching began. */
  constructor(private readonly since: Seconds) {}

  /** `kept` is never given up for another spot. */
  follow(step: Step, interval: Interval, kept: Spot | undefined): void {
    const withRemnants = (): Spot[] => [...this.all, ...[...this.#remnants.values()].map(({ spot }) => spot)];
    for (const spot of withRemnants()) spot.follow(step);
    const flashes = findFlashes(step);
    const owners = flashes.map((flash) => this.all.filter((spot) => spot.claim(step, flash)));
    flashes.forEach((flash, index) => this.#place(step, flash, owners[index], interval.time));
    for (const spot of withRemnants()) spot.record(step, interval);
    this.#lastFlashes = flashes;
    this.#tellApart(interval.time);
    this.#thinOut(step.now, interval.time, kept);
  }

  #place(step: Step, flash: Flash, owners: readonly Spot[], time: Seconds): void {
    const { diagonal } = step.now;
    // A faint spot that happens to lie there has no claim on a bright lamp's flash.
    const givesWay = (owner: Spot, spot: Spot): boolean =>
      owner.strength < 0.6 * Math.min(spot.strength, flash.strength) ||
      (owner.switches <= spot.switches && !owner.others.has(spot));
    // The edge of a passer-by flashes in every frame, and a lamp only now and then.
    const isRestless = this.#lastFlashes.some(
      ({ point, strength }) => strength > 0.6 * flash.strength && distance(point, flash.point) < NEARBY * diagonal,
    );
    const makers = this.all.filter(
      (spot) =>
        (!isRestless || distance(spot.point, flash.point) < 2 * NEARBY * diagonal) &&
        spot.mayHaveMade(step, flash, time) &&
        owners.every((owner) => owner !== spot && givesWay(owner, spot)),
    );
    if (makers.length === 0) {
      if (owners.length === 0) this.all.push(Spot.at(flash, new Trace(this.since), time));
      return;
    }
    const maker = maxBy(makers, (spot) => spot.worthAt(time) / (distance(spot.point, flash.point) + 0.05 * diagonal));
    // One lamp may have several spots, of different sizes.
    for (const spot of makers.filter((each) => !each.isApartFrom(maker))) {
      if (!this.#remnants.has(spot)) this.#remnants.set(spot, { spot: spot.copy(), leftAt: time });
      spot.jumpTo(step, flash);
    }
  }

  #tellApart(time: Seconds): void {
    // Not in the frame of a switch, in which one lamp that moves can be in two places.
    const isShowing = ({ shows, switchedAt }: Spot): boolean => shows && switchedAt < time;
    for (const [spot, { spot: left, leftAt }] of this.#remnants) {
      const areTwo = [spot, left].every(isShowing) && spot.isApartFrom(left);
      if (areTwo) {
        spot.trace.forgetBefore(leftAt);
        spot.switches = 1;
        this.all.push(left);
      }
      if (areTwo || time - leftAt > REMNANT_LIFE) this.#remnants.delete(spot);
    }
    const showing = this.all.filter(isShowing);
    for (const spot of showing) for (const other of showing) if (spot.isApartFrom(other)) spot.others.add(other);
  }

  #thinOut({ width, height }: Picture, time: Seconds, kept: Spot | undefined): void {
    // One that has left the view may come back.
    const isNear = ({ point: { x, y } }: Spot): boolean =>
      Math.abs(x / width - 0.5) < 1 && Math.abs(y / height - 0.5) < 1;
    const worthOf = (spot: Spot): number => (spot === kept ? Number.MAX_VALUE : spot.worthAt(time));
    this.all = this.all.filter((spot) => spot === kept || (isNear(spot) && time - spot.switchedAt < FORGOTTEN));
    if (this.all.length > MOST_SPOTS) this.all.sort((one, other) => worthOf(other) - worthOf(one)).splice(MOST_SPOTS);
    for (const spot of this.#remnants.keys()) if (!this.all.includes(spot)) this.#remnants.delete(spot);
  }
}
