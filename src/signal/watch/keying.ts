import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../reading/likelihood.js';
import { FrameLikelihood } from '../reading/frame-likelihood.js';
import { leadOf, spanOf, type Edge } from './classification/edges.js';
import type { Lengths } from './classification/durations.js';
import type { Sight } from './classification/morse-score.js';
import type { Verdict } from './classification/classifier.js';

/** In nats, for a frame of evidence in which the lamp is plainly on. */
const PLAINLY = 1.5;
const LONGEST_MARK_IN_DASHES = 3;
const FAINT = 0.55;
/** In letter gaps: midway, by ratio, between three units and seven. */
const SHORTEST_WORD_GAP = Math.sqrt(7 / 3);

/** An edge that starts a mark or ends one. */
export interface Switch extends Edge {
  readonly isOn: boolean;
}

/** Leaves out what follows the message if it is faint, or a lone flash such as a passer-by makes. */
export function switchesOf({ allEdges, edges, polarity, lengths, swing }: Verdict): Switch[] {
  const last = edges[edges.length - 1];
  const after = allEdges.slice(allEdges.indexOf(last) + 1);
  const isStray = after.length > 0 && after.length <= 2 && after[0].time - last.time > 1.6 * lengths.letterGap;
  const isFaint = after.length > 0 && after.every(({ size }) => Math.abs(size) < FAINT * swing);
  return allEdges
    .slice(0, isStray || isFaint ? -after.length : undefined)
    .map((edge) => ({ ...edge, isOn: polarity * edge.size > 0 }))
    .map((edge, index, all) => withEvenGap(all[index - 1], edge, all[index + 1], lengths));
}

/** A moment in the gap before the first word that starts after `time`, if one has started. */
export function nextWordAfter(verdict: Verdict, time: Seconds): Seconds | undefined {
  const { letterGap } = verdict.lengths;
  const first = switchesOf(verdict).find(
    (edge, index, all) =>
      edge.isOn && edge.time > time && (index === 0 || edge.time - all[index - 1].time > SHORTEST_WORD_GAP * letterGap),
  );
  return first && first.time - letterGap;
}

/** The search knows one length of gap inside a letter, so a dash is given what its own gap has more. */
function withEvenGap(start: Switch | undefined, end: Switch, next: Switch | undefined, lengths: Lengths): Switch {
  const { dot, dash, markGap, letterGap, dashGap } = lengths;
  if (!dashGap || !start || end.isOn || end.time - start.time < Math.sqrt(dot * dash)) return end;
  const gap = (next?.time ?? Infinity) - end.time;
  const delay = clamp(gap - (gap < Math.sqrt(dashGap * letterGap) ? markGap : letterGap), 0, dashGap - markGap);
  const changes = end.changes.map((change) => ({ ...change, from: change.from + delay, time: change.time + delay }));
  return { ...end, time: end.time + delay, changes };
}

/** Whether a lamp is on, from moment to moment. Across an edge, and across a lost frame, that is less sure. */
export function lightEvidence(
  switches: readonly Switch[],
  dash: Seconds,
  window: Span,
  { since, until }: Pick<Sight, 'since' | 'until'>,
): MarkLikelihood {
  const levels = new Float64Array(window.end - window.start);
  const placeOf = (time: Seconds): number => time * FRAME_RATE - window.start;
  const ramp = (start: Seconds, end: Seconds, from: number, to: number): void => {
    const [first, last] = [placeOf(start), placeOf(end)];
    for (let at = Math.max(0, Math.round(first)); at < Math.min(levels.length, Math.round(last)); at++) {
      levels[at] = from + (to - from) * clamp((at + 0.5 - first) / (last - first), 0, 1);
    }
  };
  // A lamp that is left on sends nothing.
  const hold = (start: Seconds, end: Seconds, level: number): void => {
    if (end - start < LONGEST_MARK_IN_DASHES * dash) ramp(start, end, level, level);
  };
  let [time, level] = [since - (switches.length > 0 ? leadOf(switches[0]) : 0), switches.at(0)?.isOn === false ? 1 : 0];
  for (const { changes, size, isOn } of switches) {
    const goal = isOn ? 1 : 0;
    for (const change of changes) {
      const [start, end] = spanOf(change);
      const next = level + ((2 * goal - 1) * change.amount) / size;
      hold(time, start, level);
      ramp(start, end, level, next);
      [time, level] = [end, next];
    }
    level = goal;
  }
  hold(time, until, level);
  return new FrameLikelihood(
    levels.map((share) => PLAINLY * (2 * share - 1)),
    PLAINLY,
  );
}
