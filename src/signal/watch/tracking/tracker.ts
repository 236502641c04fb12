import type { Seconds } from '../../../morse/timing/ranges.js';
import { maxBy } from '../../reading/statistics.js';
import { detectFlashes, type Flash } from '../imaging/flashes.js';
import type { FramePair } from '../imaging/motion.js';
import { distance, type ImagePyramid } from '../imaging/pyramid.js';
import { Track } from './track.js';
import { BrightnessTrace, type FrameInterval } from './trace.js';

/** A copy of a track that stays behind when the track jumps to a flash, in case that flash was another lamp. */
interface Fallback {
  readonly track: Track;
  readonly jumpedAt: Seconds;
}

/** More tracks cope with busier scenes, but each one is measured in every frame. */
const MAX_TRACKS = 32;
/** A distance, as a fraction of the diagonal. */
const NEARBY = 0.08;
const MAX_IDLE_TIME: Seconds = 40;
const FALLBACK_LIFETIME: Seconds = 6;

/**
 * A multi-object tracker, which associates each frame's flashes with tracks. A lamp may move while it is dark, so a
 * dark track jumps to a flash that resembles it. If both positions are later visible at once, they are two lamps and
 * the jump is undone.
 */
export class LightTracker {
  all: Track[] = [];
  readonly #fallbacks = new Map<Track, Fallback>();
  #lastFlashes: readonly Flash[] = [];

  /** `since` is when tracking began. */
  constructor(private readonly since: Seconds) {}

  /** Advances all tracks by one frame. `protectedTrack` is never pruned. */
  update(pair: FramePair, interval: FrameInterval, protectedTrack: Track | undefined): void {
    const withFallbacks = (): Track[] => [...this.all, ...[...this.#fallbacks.values()].map(({ track }) => track)];
    for (const track of withFallbacks()) track.advance(pair);
    const flashes = detectFlashes(pair);
    const owners = flashes.map((flash) => this.all.filter((track) => track.claim(pair, flash)));
    flashes.forEach((flash, index) => this.#assign(pair, flash, owners[index], interval.time));
    for (const track of withFallbacks()) track.record(pair, interval);
    this.#lastFlashes = flashes;
    this.#separateLamps(interval.time);
    this.#prune(pair.now, interval.time, protectedTrack);
  }

  /**
   * Lets a dark track reacquire its lamp at a flash. If none can, and no track owns the flash, it starts a new track.
   */
  #assign(pair: FramePair, flash: Flash, owners: readonly Track[], time: Seconds): void {
    const { diagonal } = pair.now;
    // A faint track, or one with fewer transitions, that happens to lie there cannot keep another from its flash.
    const givesWay = (owner: Track, track: Track): boolean =>
      owner.strength < 0.6 * Math.min(track.strength, flash.strength) ||
      (owner.transitions <= track.transitions && !owner.knownDistinct.has(track));
    // The edge of a passer-by is detected in every frame, whereas a lamp is detected only when it switches.
    const isMovingEdge = this.#lastFlashes.some(
      ({ point, strength }) => strength > 0.6 * flash.strength && distance(point, flash.point) < NEARBY * diagonal,
    );
    const matches = this.all.filter(
      (track) =>
        (!isMovingEdge || distance(track.point, flash.point) < 2 * NEARBY * diagonal) &&
        track.canReacquire(pair, flash, time) &&
        owners.every((owner) => owner !== track && givesWay(owner, track)),
    );
    if (matches.length === 0) {
      if (owners.length === 0) this.all.push(Track.at(flash, new BrightnessTrace(this.since), time));
      return;
    }
    const bestMatch = maxBy(
      matches,
      (track) => track.priorityAt(time) / (distance(track.point, flash.point) + 0.05 * diagonal),
    );
    // One lamp may have several tracks at different scales, and they all jump together.
    for (const track of matches.filter((each) => !each.isApartFrom(bestMatch))) {
      if (!this.#fallbacks.has(track)) this.#fallbacks.set(track, { track: track.copy(), jumpedAt: time });
      track.reacquire(pair, flash);
    }
  }

  /** Records which tracks are visible at the same time, and undoes any jump that this proves wrong. */
  #separateLamps(time: Seconds): void {
    // The frame of a transition does not count, because a moving lamp can appear in two places in it.
    const isSteadilyVisible = ({ isVisible, lastTransitionAt }: Track): boolean => isVisible && lastTransitionAt < time;
    for (const [track, { track: original, jumpedAt }] of this.#fallbacks) {
      const areTwo = [track, original].every(isSteadilyVisible) && track.isApartFrom(original);
      if (areTwo) {
        track.trace.forgetBefore(jumpedAt);
        track.transitions = 1;
        this.all.push(original);
      }
      if (areTwo || time - jumpedAt > FALLBACK_LIFETIME) this.#fallbacks.delete(track);
    }
    const visible = this.all.filter(isSteadilyVisible);
    for (const track of visible)
      for (const other of visible) if (track.isApartFrom(other)) track.knownDistinct.add(other);
  }

  #prune({ width, height }: ImagePyramid, time: Seconds, protectedTrack: Track | undefined): void {
    // A track may lie up to half a frame outside the view, because the camera may swing back.
    const isNear = ({ point: { x, y } }: Track): boolean =>
      Math.abs(x / width - 0.5) < 1 && Math.abs(y / height - 0.5) < 1;
    const priorityOf = (track: Track): number => (track === protectedTrack ? Number.MAX_VALUE : track.priorityAt(time));
    this.all = this.all.filter(
      (track) => track === protectedTrack || (isNear(track) && time - track.lastTransitionAt < MAX_IDLE_TIME),
    );
    if (this.all.length > MAX_TRACKS)
      this.all.sort((one, other) => priorityOf(other) - priorityOf(one)).splice(MAX_TRACKS);
    for (const track of this.#fallbacks.keys()) if (!this.all.includes(track)) this.#fallbacks.delete(track);
  }
}
