import type { Seconds } from '../../morse/timing/ranges.js';
import { maxBy } from '../reading/statistics.js';
import { endOf, hasLost, hasOwnEdges, hasSameKeying, isAsRecent, sharesEdges, type Candidate } from './candidate.js';
import { distance, type Point } from './imaging/pyramid.js';
import type { Scene } from './tracking/scene.js';
import type { Track } from './tracking/track.js';
import {
  classify,
  classifyWholeView,
  type Classification,
  type ClassifierContext,
} from './classification/classifier.js';

/** A track needs this many transitions before it is classified, aimed at or offered to the user. */
const MIN_TRANSITIONS = 5;
/** Classifying more tracks finds fainter senders in a busy scene, but takes more time. */
const MAX_CLASSIFIED = 8;
const MAX_TRACKS_PER_LAMP = 4;
/** How far a lamp may be from where the user points, as a fraction of the diagonal. */
const AIM_RADIUS = 0.15;
/** The fraction of the frame that a lamp out of shot must light, to be read wherever the user points. */
const MIN_COVERAGE = 1 / 3;
/** Hysteresis, in nats: the gain in quality that another view of the same lamp needs to replace the current one. */
const SWITCH_MARGIN = 1;
/** The same margin, for a view that missed the start of the message. */
const LATE_VIEW_MARGIN = 15;
/** A light with different keying needs this many times the quality of the current one. */
const OTHER_LIGHT_FACTOR = 3;
/** In nats per run. A light that scores more is kept for as long as it sends. */
const CONFIDENT_SCORE_PER_RUN = 0.5;
const RECENT_EDGES = 30;
/** A track with less than this fraction of a lamp's strength is not counted as another lamp. */
const MIN_OTHER_STRENGTH = 0.4;
/** A light counts as sending for at least this long after its last edge. */
const MIN_PAUSE: Seconds = 3;

/** Selects the light to read, and stays with it while it sends. */
export class LightSelector {
  chosen: Candidate | undefined;
  /** The light to show the user: the brightest view of the chosen lamp, or else the brightest light that flashes. */
  displayed: Candidate | undefined;

  /** The new classification of the light that was chosen before the latest update. */
  previousChoice: Candidate | undefined;

  /**
   * Classifies the most promising lights and chooses one. With an `aim`, only lights near that point are considered.
   */
  update(scene: Scene, context: Omit<ClassifierContext, 'isAimed'>, aim: Point | undefined): void {
    const { now, frameTime } = context;
    const last = this.chosen;
    const candidates = this.#shortlist(scene, now, aim).flatMap((track) => {
      const trace = track?.trace ?? scene.wholeView;
      const classification = (track ? classify : classifyWholeView)(trace, {
        ...context,
        isAimed: aim !== undefined && track !== undefined,
      });
      return classification ? [{ track, trace, classification }] : [];
    });
    this.previousChoice = last && candidates.find(({ track }) => track === last.track);
    const isWholeMixed = last?.track !== undefined && showsAnotherLamp(scene, last.track);
    const morse = candidates.filter(
      (one) => one.classification.isMorse && (one.track ?? !isWholeMixed) && !isMixture(one, candidates, frameTime),
    );
    const chosen = (this.chosen = choose(morse, last, now, frameTime));
    // Glare or a reflection may be easier to read, but the user expects the marker on the lamp itself.
    const shown = chosen
      ? morse.filter(
          (one) => hasSameKeying(one, chosen, frameTime) && isAsRecent(one.classification, chosen.classification),
        )
      : candidates.filter(({ classification }) => now - endOf(classification.allEdges) < MIN_PAUSE);
    const brightest = ({ track, classification }: Candidate): number =>
      classification.amplitude * Math.sqrt(track?.size ?? 1) * (track === this.displayed?.track ? 1.3 : 1);
    this.displayed = shown.length > 0 ? maxBy(shown, brightest) : chosen;
  }

  /** Returns the tracks to classify. An undefined entry stands for the whole view. */
  #shortlist(scene: Scene, now: Seconds, aim: Point | undefined): (Track | undefined)[] {
    const tracks = (aim ? tracksNear(scene, aim) : scene.tracks)
      .filter(({ transitions }) => transitions >= MIN_TRANSITIONS)
      .sort((one, other) => other.priorityAt(now) - one.priorityAt(now))
      // One bright lamp has many tracks, which must not fill the whole shortlist.
      .filter(
        (track, rank, all) =>
          all.slice(0, rank).filter((other) => !other.isApartFrom(track)).length < MAX_TRACKS_PER_LAMP,
      );
    const wholeView = !aim || (tracks.length === 0 && scene.coverage.share >= MIN_COVERAGE) ? [undefined] : [];
    return [
      ...new Set([...tracks.slice(0, MAX_CLASSIFIED), ...wholeView, ...(this.chosen ? [this.chosen.track] : [])]),
    ];
  }
}

/**
 * Returns whether the whole view mixes this lamp with another one. Unlike glare, another lamp switches at other times.
 */
function showsAnotherLamp({ tracks, coverage }: Scene, lamp: Track): boolean {
  const isAnother = (track: Track): boolean =>
    lamp.knownDistinct.has(track) && track.strength > MIN_OTHER_STRENGTH * lamp.strength;
  return (
    coverage.share < MIN_COVERAGE &&
    tracks.some((track) => isAnother(track) && track.lastTransitionAt !== lamp.lastTransitionAt)
  );
}

/**
 * Returns whether a candidate's edges are mostly the union of two lamps' edges. Two lamps that blink, or that send in
 * step, can add up to Morse that neither of them sends.
 */
function isMixture({ track, classification }: Candidate, all: readonly Candidate[], frameTime: Seconds): boolean {
  const recent = classification.edges.slice(-RECENT_EDGES);
  const parts = all
    .filter(
      (other) =>
        other.track &&
        other.classification.amplitude > classification.amplitude &&
        other.classification.noiseRatio < classification.noiseRatio + 0.02,
    )
    .filter(
      (other) =>
        other.classification.score > other.classification.runs.length && (!track || !other.classification.isMorse),
    )
    .map((other) => ({
      lamp: other.track,
      own: recent.filter(({ time }) =>
        other.classification.allEdges.some((edge) => Math.abs(edge.time - time) < frameTime),
      ),
    }))
    .filter(({ own }) => own.length < recent.length);
  return parts.some((one) =>
    parts.some(
      (other) =>
        other.lamp &&
        one.lamp?.knownDistinct.has(other.lamp) &&
        new Set([...one.own, ...other.own]).size > 0.85 * recent.length,
    ),
  );
}

/** Picks the candidate of the highest quality, with hysteresis in favour of the current one. */
function choose(
  morse: readonly Candidate[],
  last: Candidate | undefined,
  now: Seconds,
  frameTime: Seconds,
): Candidate | undefined {
  const own = last && morse.find(({ track }) => track === last.track);
  const current = own ?? last;
  const inUse = current?.classification;
  // A light that is still sending is abandoned only if it may not be Morse at all.
  const isKept =
    own &&
    isSending(own.classification, now) &&
    own.classification.score > CONFIDENT_SCORE_PER_RUN * own.classification.runs.length;
  // Another view of the same lamp must be clearly better, so that a stray edge at its end cannot cause a switch.
  const rivals = morse.filter((one) => {
    if (!own || one === own) return true;
    if (sharesEdges(one, own, frameTime)) return isBetterView(one.classification, own.classification);
    return !isKept || !hasOwnEdges(own.classification, one.classification, frameTime);
  });
  const sending = rivals.filter(({ classification }) => isSending(classification, now));
  if (sending.length === 0)
    return own ?? (morse.length > 0 ? maxBy(morse, ({ classification }) => classification.quality) : undefined);
  return maxBy(sending, (one) => {
    const { classification } = one;
    const { quality } = classification;
    if (!current || !inUse || !isSending(inUse, now) || classification === inUse) return quality;
    if (!hasSameKeying(one, current, frameTime)) return Math.min(quality, quality / OTHER_LIGHT_FACTOR) - SWITCH_MARGIN;
    return hasLost(inUse, classification) ? Math.abs(inUse.quality) + Math.max(SWITCH_MARGIN, quality) : quality;
  });
}

function isBetterView(one: Classification, inUse: Classification): boolean {
  const lacksTheStart = one.edges[0].time > inUse.edges[0].time + 0.5 * inUse.durations.dot;
  const margin = lacksTheStart ? LATE_VIEW_MARGIN : SWITCH_MARGIN;
  return hasLost(inUse, one) || (one.quality > inUse.quality + margin && isAsRecent(one, inUse));
}

function isSending({ edges, durations }: Classification, now: Seconds): boolean {
  return now - endOf(edges) < Math.max(MIN_PAUSE, 4 * durations.letterGap);
}

/** Returns the flashing tracks near a point. Of two lamps side by side, it returns only the nearer one's tracks. */
function tracksNear({ tracks, pyramid }: Scene, aim: Point): Track[] {
  const distanceOf = ({ point, size }: Track): number => Math.max(0, distance(point, aim) - size / 2);
  const diagonal = pyramid?.diagonal ?? 0;
  const near = tracks.filter(
    (track) => track.transitions >= MIN_TRANSITIONS && distanceOf(track) < AIM_RADIUS * diagonal,
  );
  const strongest = Math.max(...near.map(({ strength }) => strength));
  const least = Math.min(...near.filter(({ strength }) => strength > 0.2 * strongest).map(distanceOf));
  return near.filter((track) => distanceOf(track) <= 1.3 * least + 0.01 * diagonal);
}

/** Returns up to three recently flashing lamps other than the one shown, with one track for each. */
export function otherLights(tracks: readonly Track[], shown: Track | undefined, now: Seconds): Track[] {
  const flashing = tracks
    .filter(
      ({ transitions, lastTransitionAt }) => transitions >= MIN_TRANSITIONS && now - lastTransitionAt < 2 * MIN_PAUSE,
    )
    .sort((one, other) => other.strength - one.strength);
  const lights = shown ? [shown] : [];
  for (const track of flashing) {
    // Glare switches in the same frame as its lamp, and so is not listed separately.
    const isNew = lights.every(
      (light) => light.isApartFrom(track) && light.lastTransitionAt !== track.lastTransitionAt,
    );
    if (isNew && track.strength > MIN_OTHER_STRENGTH * flashing[0].strength) lights.push(track);
  }
  return lights.filter((light) => light !== shown).slice(0, 3);
}
