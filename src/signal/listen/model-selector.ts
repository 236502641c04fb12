import type { Hertz } from '../../morse/timing/ranges.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../reading/likelihood.js';
import { MAX_WPM } from '../reading/search/speed-search.js';
import { speedOf, SPREADS } from '../reading/timing/timing-model.js';
import { marksOf } from '../reading/search/viterbi.js';
import type { Estimate } from '../reading/sender-state.js';
import { maxBy } from '../reading/statistics.js';
import { LOW_INTERFERENCE, isDominatedByInterference, isMorse } from './validation/morse-checks.js';
import { keepSignificantRuns, isNoncoherentMorse } from './validation/noncoherent-checks.js';
import { hasEcho } from './echo/equaliser-search.js';
import { Receiver } from './receiver.js';
import type { AudioPass, Hypothesis } from './likelihood/hypothesis.js';
import type { AudioHistory } from './buffering/audio-history.js';
import type { NoncoherentKind } from './likelihood/noncoherent-models.js';

/** The state of the station that model selection depends on, and the station's way to run a search. */
export interface SelectionContext {
  readonly isLocked: boolean;
  /** Whether this pass compares the models. Otherwise it keeps the model of the previous pass. */
  readonly comparesModels: boolean;
  /** How many of the latest marks are used to correct the pitch. */
  readonly pitchMarkCount: number;
  /** Searches for letters. With `ignoresCommitted`, it searches the whole window and reuses no earlier letters. */
  estimate(likelihood: MarkLikelihood, maxWpm: number, ignoresCommitted: boolean): Estimate;
}

/** No other model is tried if coherent marks account for this fraction of the energy near the pitch. */
const MIN_COHERENT_FRACTION = 0.9;
/** Other models are tried if more than this fraction of the frames are loud and lie outside every mark. */
const MAX_RESIDUAL_FRACTION = 0.012;
/** Between comparisons, the residual is checked only in this many of the latest frames. */
const RECENT_FRAMES = 1.5 * FRAME_RATE;
/** The longest wait before a residual may cause another comparison. A longer wait saves time but reacts later. */
const MAX_BACKOFF_FRAMES = 4 * FRAME_RATE;
/**
 * Factors on each model's score. They favour the coherent model, which assumes the most, and the model in use, so that
 * the choice does not flip between passes.
 */
const SCORE_WEIGHTS = {
  coherent: 1,
  narrowband: 0.96,
  rayleigh: 0.96,
  wideband: 0.96,
  strongRayleigh: 1.1,
  inUse: 1.04,
};
/** Above this standard deviation of log power from mark to mark, Rayleigh fading is likelier than a slow fade. */
const STRONG_FLUCTUATION = 0.9;
/** Added to the coherent model's score, so that it wins when there is little signal to judge by. */
const COHERENT_BONUS_NATS = 6;

/** Chooses the signal model that fits a station best: a coherent tone, with or without echo, or a noncoherent one. */
export class ModelSelector {
  readonly #receiver: Receiver;
  #suspectsEcho = false;
  #kind: Hypothesis['kind'] = 'coherent';
  /** Each comparison that a residual causes doubles the wait for the next one (exponential backoff). */
  #backoff = { until: 0, span: FRAME_RATE / 4 };

  constructor(pitch: Hertz) {
    this.#receiver = new Receiver(pitch);
  }

  get pitch(): Hertz {
    return this.#receiver.pitch;
  }

  get isEqualised(): boolean {
    return this.#receiver.isEqualised;
  }

  receive(audio: AudioHistory, window: Span): ReturnType<Receiver['receive']> {
    return this.#receiver.receive(audio, window);
  }

  /** Whether there seems to be an echo for which no equaliser has been sought yet. */
  needsEchoSearch({ coherent, interference }: AudioPass, { reading, kind }: Hypothesis): boolean {
    const isIsolated = kind === 'coherent' || interference.ratioDuring(marksOf(reading)) < LOW_INTERFERENCE;
    return (
      isIsolated && (kind === 'coherent' ? this.#receiver.needsEchoSearch({ coherent, reading }) : this.#suspectsEcho)
    );
  }

  /** Returns the best hypothesis for the window, or undefined if it has no letters. */
  select(pass: AudioPass, context: SelectionContext): Hypothesis | undefined {
    const hypothesis =
      context.comparesModels && !this.isEqualised ? this.#compareModels(pass, context) : this.#keepModel(pass, context);
    if (!hypothesis || hypothesis.reading.letters.length === 0) return undefined;
    if (hypothesis.kind !== 'coherent')
      this.#receiver.centreOn(pass, marksOf(hypothesis.reading).slice(-context.pitchMarkCount));
    this.#kind = hypothesis.kind;
    return hypothesis;
  }

  #keepModel(pass: AudioPass, context: SelectionContext): Hypothesis | undefined {
    if (this.#kind !== 'coherent') return decodeNoncoherent(pass, context, this.#kind, false);
    const estimate = decodeCoherent(pass, context, false);
    const { window, coherent } = pass;
    const mayReconsider = estimate && !this.isEqualised && window.end >= this.#backoff.until;
    if (!mayReconsider || !hasLargeResidual(pass, marksOf(estimate.reading), coherent.whole.end - RECENT_FRAMES))
      return this.#adapt(pass, context, estimate, true);
    const span = Math.min(MAX_BACKOFF_FRAMES, 2 * this.#backoff.span);
    this.#backoff = { until: window.end + span, span };
    return this.#compareModels(pass, context);
  }

  #compareModels(pass: AudioPass, context: SelectionContext): Hypothesis | undefined {
    const { noncoherent, interference, coherent } = pass;
    const coherentEstimate = decodeCoherent(pass, context, this.#kind !== 'coherent');
    const marks = coherentEstimate ? marksOf(coherentEstimate.reading) : [];
    const isCoherentSufficient =
      coherentEstimate &&
      speedOf(coherentEstimate.reading.timing) < MAX_WPM.narrow &&
      interference.coherentFraction(marks, coherent.whole) > MIN_COHERENT_FRACTION &&
      interference.ratioDuring(marks) < LOW_INTERFERENCE &&
      !hasLargeResidual(pass, marks, 0);
    // Static makes a receiver's automatic gain control chop its noise into bursts that resemble marks.
    const isFilteredNoise = coherent.noise.shape === 'narrow' && !coherent.isTonal && !noncoherent.isTwoLevel;
    const inUse = context.isLocked && this.#kind !== 'coherent' ? [this.#kind] : [];
    // If the marks all have one level, the residual comes from a weaker station and not from Rayleigh fading.
    const candidateKinds = (isCoherentSufficient || isFilteredNoise ? [] : noncoherent.candidateKinds()).filter(
      (kind) => kind !== 'rayleigh' || !interference.isTwoLevel,
    );
    const alternatives = [...new Set([...inUse, ...candidateKinds])]
      .map((kind) => decodeNoncoherent(pass, context, kind, true))
      .filter(
        (alternative) => inUse.some((kind) => kind === alternative.kind) || isNoncoherentMorse(alternative, pass),
      );
    if (alternatives.length === 0) return this.#adapt(pass, context, coherentEstimate, true);

    const scoreOf = ({ kind, reading: { letters, timing } }: Hypothesis): number => {
      const isStronglyFading =
        kind === 'rayleigh' && noncoherent.powerFluctuationOf(marksOf({ letters })) > STRONG_FLUCTUATION;
      const weight =
        SCORE_WEIGHTS[isStronglyFading ? 'strongRayleigh' : kind] *
        (context.isLocked && kind === this.#kind ? SCORE_WEIGHTS.inUse : 1);
      if (kind === 'coherent') return weight * noncoherent.scoreOf(letters, timing) + COHERENT_BONUS_NATS;
      return weight * noncoherent.scoreOf(keepSignificantRuns(letters, timing, kind, pass), timing);
    };
    // The narrow filter blurs keying this fast, so a slower hypothesis would score just as well.
    const fastWideband = alternatives.find(
      ({ kind, reading }) =>
        kind === 'wideband' && speedOf(reading.timing) > MAX_WPM.narrow && noncoherent.isStronglyTwoLevel,
    );
    if (fastWideband) return fastWideband;
    const alternative = maxBy(alternatives, scoreOf);
    // Rayleigh fading that is decoded wrongly also leaves power in the gaps. An echo is ruled out only if the
    // alternative has regular timing and shows no echo itself.
    const mayHaveEcho =
      alternative.reading.timing.spread === SPREADS.hand || hasEcho({ coherent, reading: alternative.reading });
    const adapted = this.#adapt(pass, context, coherentEstimate, mayHaveEcho);
    this.#suspectsEcho =
      mayHaveEcho && adapted !== undefined && this.#receiver.needsEchoSearch({ coherent, reading: adapted.reading });
    if (!adapted || this.isEqualised) return adapted ?? alternative;
    return scoreOf(adapted) >= scoreOf(alternative) && isMorse(adapted.reading, adapted.likelihood, pass)
      ? adapted
      : alternative;
  }

  #adapt(
    pass: AudioPass,
    { pitchMarkCount }: SelectionContext,
    estimate: Estimate | undefined,
    mayHaveEcho: boolean,
  ): Hypothesis | undefined {
    if (!estimate) return undefined;
    const { reading, coherent } = this.#receiver.adapt(pass, estimate.reading, pitchMarkCount, mayHaveEcho);
    return { kind: 'coherent', reading, margin: estimate.margin, likelihood: coherent.likelihood };
  }
}

/** Whether too many frames between `from` and the last mark are loud but belong to no mark. */
function hasLargeResidual({ noncoherent, coherent }: AudioPass, marks: readonly Span[], from: number): boolean {
  const span = { start: Math.max(0, from), end: marks.at(-1)?.end ?? 0 };
  return (
    coherent.noise.shape === 'flat' &&
    span.end > span.start &&
    noncoherent.residualFraction(marks, span) > MAX_RESIDUAL_FRACTION
  );
}

function decodeCoherent(
  { interference, coherent }: AudioPass,
  context: SelectionContext,
  ignoresCommitted: boolean,
): Estimate | undefined {
  if (
    !context.isLocked &&
    (!coherent.likelihood.passesPrescreen(coherent.noise.shape === 'flat' ? 1 : 3) ||
      isDominatedByInterference(interference, coherent.whole.end))
  )
    return undefined;
  const estimate = context.estimate(coherent.likelihood, MAX_WPM.narrow, ignoresCommitted);
  return estimate.reading.letters.length > 0 ? estimate : undefined;
}

function decodeNoncoherent(
  { noncoherent }: AudioPass,
  context: SelectionContext,
  kind: NoncoherentKind,
  ignoresCommitted: boolean,
): Hypothesis {
  const { likelihood } = noncoherent.modelOf(kind);
  return {
    ...context.estimate(likelihood, kind === 'wideband' ? MAX_WPM.broad : MAX_WPM.narrow, ignoresCommitted),
    kind,
    likelihood,
  };
}
