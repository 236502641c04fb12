import { clamp } from '../../morse/helpers/clamp.js';
import type { Seconds } from '../../morse/timing/ranges.js';
import { flagDoubtfulLetters } from '../reading/confidence.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import type { CodeTree } from '../reading/search/code-tree.js';
import { SenderState } from '../reading/sender-state.js';
import type { SymbolUpdate } from '../reading/word-segmenter.js';
import type { Sighting } from './light-selector.js';
import { lightEvidence, switchesOf, type Switch } from './keying.js';
import { SPREADS, type TimingModel } from '../reading/timing/timing-model.js';
import { standardSpacing } from '../reading/timing/spacing.js';
import type { Verdict } from './classification/classifier.js';

/** A light is known for Morse only after some letters, which are then read in strides of this many frames. */
const STRIDE = 2 * FRAME_RATE;
const FIRST_STRIDE = 6 * FRAME_RATE;
const LAST_STRIDE = 15 * FRAME_RATE;
const WIDEST_SPREAD = 0.24;
/** A trial ends with this lead in nats after so many edges, and in any case while a trace still holds its start. */
const TRIAL = { lead: 10, edges: 40, frames: 45 * FRAME_RATE };

/** One sender by light. It leads each look from a light's edges to letters. */
export class Signaller {
  sender: SenderState;
  #reached: number;
  #last: Sighting | undefined;
  #switches: readonly Switch[] = [];
  /** Those up to here were seen in an earlier view of the lamp. */
  #handedOver: Seconds = -Infinity;
  /** What the sender has settled, while that may still be taken back. */
  #held: SymbolUpdate['committed'] | undefined = [];

  constructor(
    private readonly since: number,
    private readonly tree: CodeTree,
  ) {
    this.sender = new SenderState(since, tree);
    this.#reached = since + FIRST_STRIDE - STRIDE;
  }

  /** Until it is sure which are the marks and which the gaps, all of its letters are tentative. */
  get isOnTrial(): boolean {
    return this.#held !== undefined;
  }

  /** With `isLast`, everything is settled. */
  look(sighting: Sighting, until: Seconds, isLast: boolean): SymbolUpdate {
    this.#follow(sighting);
    if (isLast && this.#held) this.#startAgain();
    const now = Math.round(until * FRAME_RATE);
    const settled = [...(this.#held ?? [])];
    while ((this.#reached += STRIDE) < now) settled.push(...this.#lookOnce(sighting, this.#reached, false).committed);
    this.#reached = now;
    const last = this.#lookOnce(sighting, now, isLast);
    settled.push(...last.committed);
    const { lead, edges } = sighting.verdict;
    const isSure = (lead > TRIAL.lead && edges.length > TRIAL.edges) || now - this.since > TRIAL.frames;
    this.#held = this.#held && !isSure && !isLast ? settled : undefined;
    return this.#held ? { committed: [], tentative: [...settled, ...last.tentative] } : { ...last, committed: settled };
  }

  /** A short message is read once more at its end, with the lengths that all of it has shown. */
  #startAgain(): void {
    this.sender = new SenderState(this.since, this.tree);
    this.#reached = this.since + LAST_STRIDE - STRIDE;
    this.#held = [];
  }

  /** What one view has shown stands, since the next may have found the lamp only lately. */
  #follow(sighting: Sighting): void {
    const { verdict, spot, trace } = sighting;
    if (this.#last && this.#last.spot !== spot) {
      const { edges, lengths } = this.#last.verdict;
      this.#handedOver = edges[edges.length - 1].time + 0.5 * lengths.markGap;
    }
    const kept = trace.changes[trace.changes.length - 1].time - TRIAL.frames / FRAME_RATE;
    const known = Math.max(this.#handedOver, verdict.since);
    const earlier = this.#switches.filter(({ time }) => time > kept && time <= known);
    const own = switchesOf(verdict).filter(({ time }) => time > known);
    this.#switches = [...earlier, ...own.slice(own[0]?.isOn === earlier.at(-1)?.isOn ? 1 : 0)];
    this.#last = sighting;
  }

  #lookOnce(sighting: Sighting, now: number, isLast: boolean): SymbolUpdate {
    const { sender } = this;
    const { verdict } = sighting;
    // The search needs a gap after a mark that lasts to the very end.
    const end = now + (isLast ? FRAME_RATE : 0);
    const look = sender.beginPass({ start: Math.min(now, sender.windowStart(now)), end }, isLast);
    const evidence = lightEvidence(this.#switches, verdict.lengths.dash, look.window, {
      since: verdict.since,
      until: now / FRAME_RATE,
    });
    const estimate = sender.estimateAt(look, evidence, rhythmOf(verdict));
    if (estimate.reading.letters.length === 0) return sender.flush();
    const learnt = { ...estimate, evidence, rhythm: sender.updateTiming(look, estimate.reading, evidence) };
    const { letters } = sender.read(look, learnt);
    sender.acceptLetters(look, letters);
    const symbols = sender.commit(look, learnt, flagDoubtfulLetters(letters, learnt.rhythm, evidence, this.tree));
    if (symbols !== 'another hand') return symbols;
    return sender.restartAt(sender.committedUntil, () => this.#lookOnce(sighting, now, isLast));
  }
}

function rhythmOf({ lengths: { dot, dash, markGap, letterGap, dashGap = markGap }, spread }: Verdict): TimingModel {
  const own = clamp(spread, SPREADS.keyer, WIDEST_SPREAD);
  return {
    dot: dot * FRAME_RATE,
    dash: (dash + dashGap - markGap) * FRAME_RATE,
    markGap: markGap * FRAME_RATE,
    spread: dashGap === markGap ? own : WIDEST_SPREAD,
    hasOwnProportions: true,
    ...standardSpacing(letterGap * FRAME_RATE, own),
  };
}
