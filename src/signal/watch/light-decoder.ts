import { clamp } from '../../morse/helpers/clamp.js';
import type { Seconds } from '../../morse/timing/ranges.js';
import { flagDoubtfulLetters } from '../reading/confidence.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import type { CodeTree } from '../reading/search/code-tree.js';
import { SenderState } from '../reading/sender-state.js';
import type { SymbolUpdate } from '../reading/word-segmenter.js';
import type { Candidate } from './candidate.js';
import { keyingLikelihoods, keyTransitionsOf, type KeyTransition } from './keying.js';
import { SPREADS, type TimingModel } from '../reading/timing/timing-model.js';
import { standardSpacing } from '../reading/timing/spacing.js';
import type { Classification } from './classification/classifier.js';

/**
 * A light is recognised as Morse only after several letters. That backlog is decoded in steps of this many decoder
 * frames. The first step is longer, and so is the first step of the final re-reading.
 */
const STRIDE = 2 * FRAME_RATE;
const FIRST_STRIDE = 6 * FRAME_RATE;
const LAST_STRIDE = 15 * FRAME_RATE;
/** The largest relative standard deviation of durations that is passed to the decoder. */
const MAX_SPREAD = 0.24;
/**
 * A provisional reading is confirmed once it has this polarity margin (in nats) and this many edges. It is confirmed
 * anyway after `frames` decoder frames, while the trace still holds its start.
 */
const CONFIRMATION = { polarityMargin: 10, edges: 40, frames: 45 * FRAME_RATE };

/** Decodes one light's message, by passing its edges and measured timing to the decoder that audio also uses. */
export class LightDecoder {
  sender: SenderState;
  #decodedUntil: number;
  #last: Candidate | undefined;
  #transitions: readonly KeyTransition[] = [];
  /** Transitions up to this time came from an earlier view of the same lamp. */
  #handoverTime: Seconds = -Infinity;
  /** Symbols that the decoder has committed, but which are withheld while the reading is provisional. */
  #provisional: SymbolUpdate['committed'] | undefined = [];

  constructor(
    private readonly since: number,
    private readonly tree: CodeTree,
  ) {
    this.sender = new SenderState(since, tree);
    this.#decodedUntil = since + FIRST_STRIDE - STRIDE;
  }

  /** Until the polarity is confirmed, all letters are tentative and the reading may be discarded. */
  get isProvisional(): boolean {
    return this.#provisional !== undefined;
  }

  /** Decodes up to the time `until`. With `isLast`, every remaining letter is committed. */
  decode(candidate: Candidate, until: Seconds, isLast: boolean): SymbolUpdate {
    this.#mergeTransitions(candidate);
    if (isLast && this.#provisional) this.#restart();
    const now = Math.round(until * FRAME_RATE);
    const committed = [...(this.#provisional ?? [])];
    while ((this.#decodedUntil += STRIDE) < now)
      committed.push(...this.#runPass(candidate, this.#decodedUntil, false).committed);
    this.#decodedUntil = now;
    const last = this.#runPass(candidate, now, isLast);
    committed.push(...last.committed);
    const { polarityMargin, edges } = candidate.classification;
    const isSure =
      (polarityMargin > CONFIRMATION.polarityMargin && edges.length > CONFIRMATION.edges) ||
      now - this.since > CONFIRMATION.frames;
    this.#provisional = this.#provisional && !isSure && !isLast ? committed : undefined;
    return this.#provisional ? { committed: [], tentative: [...committed, ...last.tentative] } : { ...last, committed };
  }

  /** A message that ends while still provisional is decoded again, with the durations measured from all of it. */
  #restart(): void {
    this.sender = new SenderState(this.since, this.tree);
    this.#decodedUntil = this.since + LAST_STRIDE - STRIDE;
    this.#provisional = [];
  }

  /**
   * Adds a candidate's transitions. Those of an earlier view are kept, as the new view may have found the lamp late.
   */
  #mergeTransitions(candidate: Candidate): void {
    const { classification, track, trace } = candidate;
    if (this.#last && this.#last.track !== track) {
      const { edges, durations } = this.#last.classification;
      this.#handoverTime = edges[edges.length - 1].time + 0.5 * durations.markGap;
    }
    const oldest = trace.changes[trace.changes.length - 1].time - CONFIRMATION.frames / FRAME_RATE;
    const known = Math.max(this.#handoverTime, classification.since);
    const earlier = this.#transitions.filter(({ time }) => time > oldest && time <= known);
    const own = keyTransitionsOf(classification).filter(({ time }) => time > known);
    this.#transitions = [...earlier, ...own.slice(own[0]?.isOn === earlier.at(-1)?.isOn ? 1 : 0)];
    this.#last = candidate;
  }

  #runPass(candidate: Candidate, now: number, isLast: boolean): SymbolUpdate {
    const { sender } = this;
    const { classification } = candidate;
    // The search needs a gap after a mark that lasts to the very end.
    const end = now + (isLast ? FRAME_RATE : 0);
    const pass = sender.beginPass({ start: Math.min(now, sender.windowStart(now)), end }, isLast);
    const likelihood = keyingLikelihoods(this.#transitions, classification.durations.dash, pass.window, {
      since: classification.since,
      until: now / FRAME_RATE,
    });
    const estimate = sender.estimateAt(pass, likelihood, timingModelOf(classification));
    if (estimate.reading.letters.length === 0) return sender.flush();
    const updated = { ...estimate, likelihood, timing: sender.updateTiming(pass, estimate.reading, likelihood) };
    const { letters } = sender.read(pass, updated);
    sender.acceptLetters(pass, letters);
    const symbols = sender.commit(pass, updated, flagDoubtfulLetters(letters, updated.timing, likelihood, this.tree));
    if (symbols !== 'new-sender') return symbols;
    return sender.restartAt(sender.committedUntil, () => this.#runPass(candidate, now, isLast));
  }
}

function timingModelOf({
  durations: { dot, dash, markGap, letterGap, dashGap = markGap },
  spread,
}: Classification): TimingModel {
  const own = clamp(spread, SPREADS.keyer, MAX_SPREAD);
  return {
    dot: dot * FRAME_RATE,
    dash: (dash + dashGap - markGap) * FRAME_RATE,
    markGap: markGap * FRAME_RATE,
    spread: dashGap === markGap ? own : MAX_SPREAD,
    hasOwnProportions: true,
    ...standardSpacing(letterGap * FRAME_RATE, own),
  };
}
