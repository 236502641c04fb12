// Converts a classified light's edges into the log-likelihood ratios that the shared Morse decoder reads.
import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../reading/likelihood.js';
import { FrameLikelihood } from '../reading/frame-likelihood.js';
import { latencyOf, transitionSpanOf, type Edge } from './classification/edges.js';
import type { Durations } from './classification/durations.js';
import type { Observation } from './classification/morse-score.js';
import type { Classification } from './classification/classifier.js';

/** The log-likelihood ratio of one decoder frame in which the lamp is fully on, in nats. Fully off is its negative. */
const FULL_LOG_RATIO = 1.5;
const MAX_MARK_IN_DASHES = 3;
/** Trailing edges below this fraction of the amplitude are not part of the message. */
const FAINT_EDGE_RATIO = 0.55;
/** In letter gaps. The geometric mean of 3 and 7 units, divided by 3, is √(7/3). */
const MIN_WORD_GAP = Math.sqrt(7 / 3);

/** An edge that starts a mark (`isOn`) or ends one. */
export interface KeyTransition extends Edge {
  readonly isOn: boolean;
}

/**
 * Applies the polarity to the edges. It drops faint edges after the message, and a lone late flash such as a
 * passer-by's.
 */
export function keyTransitionsOf({ allEdges, edges, polarity, durations, amplitude }: Classification): KeyTransition[] {
  const last = edges[edges.length - 1];
  const after = allEdges.slice(allEdges.indexOf(last) + 1);
  const isStray = after.length > 0 && after.length <= 2 && after[0].time - last.time > 1.6 * durations.letterGap;
  const isFaint = after.length > 0 && after.every(({ size }) => Math.abs(size) < FAINT_EDGE_RATIO * amplitude);
  return allEdges
    .slice(0, isStray || isFaint ? -after.length : undefined)
    .map((edge) => ({ ...edge, isOn: polarity * edge.size > 0 }))
    .map((edge, index, all) => withEvenGap(all[index - 1], edge, all[index + 1], durations));
}

/** Returns a moment in the gap before the first word that starts after `time`, or undefined if none has started. */
export function nextWordAfter(classification: Classification, time: Seconds): Seconds | undefined {
  const { letterGap } = classification.durations;
  const first = keyTransitionsOf(classification).find(
    (edge, index, all) =>
      edge.isOn && edge.time > time && (index === 0 || edge.time - all[index - 1].time > MIN_WORD_GAP * letterGap),
  );
  return first && first.time - letterGap;
}

/**
 * The decoder models only one gap length inside a letter. If the sender leaves longer gaps after dashes, this delays
 * the end of each dash so that the following gap has the usual length.
 */
function withEvenGap(
  start: KeyTransition | undefined,
  end: KeyTransition,
  next: KeyTransition | undefined,
  durations: Durations,
): KeyTransition {
  const { dot, dash, markGap, letterGap, dashGap } = durations;
  if (!dashGap || !start || end.isOn || end.time - start.time < Math.sqrt(dot * dash)) return end;
  const gap = (next?.time ?? Infinity) - end.time;
  const delay = clamp(gap - (gap < Math.sqrt(dashGap * letterGap) ? markGap : letterGap), 0, dashGap - markGap);
  const changes = end.changes.map((change) => ({ ...change, from: change.from + delay, time: change.time + delay }));
  return { ...end, time: end.time + delay, changes };
}

/**
 * Resamples the transitions at the decoder's frame rate. The on/off level is interpolated linearly across an edge or a
 * dropped frame, and then scaled to a log-likelihood ratio, so that uncertain moments count for less.
 */
export function keyingLikelihoods(
  transitions: readonly KeyTransition[],
  dash: Seconds,
  window: Span,
  { since, until }: Pick<Observation, 'since' | 'until'>,
): MarkLikelihood {
  const levels = new Float64Array(window.end - window.start);
  const placeOf = (time: Seconds): number => time * FRAME_RATE - window.start;
  const ramp = (start: Seconds, end: Seconds, from: number, to: number): void => {
    const [first, last] = [placeOf(start), placeOf(end)];
    for (let at = Math.max(0, Math.round(first)); at < Math.min(levels.length, Math.round(last)); at++) {
      levels[at] = from + (to - from) * clamp((at + 0.5 - first) / (last - first), 0, 1);
    }
  };
  // A lamp that stays on for several dashes is not sending, and is treated as off.
  const hold = (start: Seconds, end: Seconds, level: number): void => {
    if (end - start < MAX_MARK_IN_DASHES * dash) ramp(start, end, level, level);
  };
  let [time, level] = [
    since - (transitions.length > 0 ? latencyOf(transitions[0]) : 0),
    transitions.at(0)?.isOn === false ? 1 : 0,
  ];
  for (const { changes, size, isOn } of transitions) {
    const goal = isOn ? 1 : 0;
    for (const change of changes) {
      const [start, end] = transitionSpanOf(change);
      const next = level + ((2 * goal - 1) * change.amount) / size;
      hold(time, start, level);
      ramp(start, end, level, next);
      [time, level] = [end, next];
    }
    level = goal;
  }
  hold(time, until, level);
  return new FrameLikelihood(
    levels.map((share) => FULL_LOG_RATIO * (2 * share - 1)),
    FULL_LOG_RATIO,
  );
}
