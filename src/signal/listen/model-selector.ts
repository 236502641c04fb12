import type { Hertz } from '../../morse/timing/ranges.js';
import { FRAME_RATE, type MarkLikelihood, type Span } from '../reading/likelihood.js';
import { MAX_WPM } from '../reading/search/speed-search.js';
import { speedOf, SPREADS } from '../reading/timing/timing-model.js';
import { marksOf } from '../reading/search/viterbi.js';
import type { Estimate } from '../reading/sender-state.js';
import { maxBy } from '../reading/statistics.js';
import { ALONE, isCrowded, isMorse } from './validation/morse-checks.js';
import { beyondSilence, isRoughMorse } from './validation/noncoherent-checks.js';
import { isEchoing } from './echo/equaliser-search.js';
import { Receiver, type Look } from './receiver.js';
import type { RecentAudio } from './buffering/audio-history.js';
import type { RoughKind } from './likelihood/noncoherent-models.js';

/** A window, read as one kind of mark. */
export interface Interpretation extends Estimate {
  readonly kind: RoughKind | 'steady';
  readonly evidence: MarkLikelihood;
}

/** What the station knows, and how it reads evidence with that. `anew` must not lean on letters read before. */
export interface Reader {
  readonly isLocked: boolean;
  /** Whether to weigh every explanation, or go on with the last. */
  readonly isChoosing: boolean;
  readonly pitchMarks: number;
  read(evidence: MarkLikelihood, fastest: number, anew: boolean): Estimate;
}

// A steady tone that accounts for this much of the sound near its pitch has no rival.
const WELL_EXPLAINED = 0.9;
const MOST_LEFT_OVER = 0.012;
const LATELY = 1.5 * FRAME_RATE;
const LONGEST_TRUST = 4 * FRAME_RATE;
// What an explanation is worth beside one that assumes more, or that has been in use.
const WEIGHTS = { steady: 1, wandering: 0.96, fluttering: 0.96, broad: 0.96, restless: 1.1, inUse: 1.04 };
// Marks that differ so much from their neighbours are better explained by flutter than by any fade.
const RESTLESS = 0.9;
const HEAD_START_NATS = 6;

/** Finds which kind of mark explains a station best: a steady tone, with or without an echo, or a rougher sound. */
export class Interpreter {
  readonly #receiver: Receiver;
  #suspectsEcho = false;
  #kind: Interpretation['kind'] = 'steady';
  /** A steady tone that has been doubted in vain is trusted for longer each time. */
  #trust = { until: 0, span: FRAME_RATE / 4 };

  constructor(pitch: Hertz) {
    this.#receiver = new Receiver(pitch);
  }

  get pitch(): Hertz {
    return this.#receiver.pitch;
  }

  get isEqualised(): boolean {
    return this.#receiver.isEqualised;
  }

  receive(audio: RecentAudio, window: Span): ReturnType<Receiver['receive']> {
    return this.#receiver.receive(audio, window);
  }

  /** Whether there is an echo that has not yet been worked on. */
  awaitsEchoSearch({ reception, otherSound }: Look, { reading, kind }: Interpretation): boolean {
    const isAlone = kind === 'steady' || otherSound.othersDuring(marksOf(reading)) < ALONE;
    return (
      isAlone && (kind === 'steady' ? this.#receiver.awaitsEchoSearch({ reception, reading }) : this.#suspectsEcho)
    );
  }

  /** Undefined if the window holds no letters. */
  interpret(look: Look, reader: Reader): Interpretation | undefined {
    const found = reader.isChoosing && !this.isEqualised ? this.#choose(look, reader) : this.#goOn(look, reader);
    if (!found || found.reading.letters.length === 0) return undefined;
    if (found.kind !== 'steady') this.#receiver.centreOn(look, marksOf(found.reading).slice(-reader.pitchMarks));
    this.#kind = found.kind;
    return found;
  }

  #goOn(look: Look, reader: Reader): Interpretation | undefined {
    if (this.#kind !== 'steady') return asRough(look, reader, this.#kind, false);
    const estimate = asSteady(look, reader, false);
    const { window, reception } = look;
    const mayDoubt = estimate && !this.isEqualised && window.end >= this.#trust.until;
    if (!mayDoubt || !leavesMuch(look, marksOf(estimate.reading), reception.whole.end - LATELY))
      return this.#adapt(look, reader, estimate, true);
    const span = Math.min(LONGEST_TRUST, 2 * this.#trust.span);
    this.#trust = { until: window.end + span, span };
    return this.#choose(look, reader);
  }

  #choose(look: Look, reader: Reader): Interpretation | undefined {
    const { rough, otherSound, reception } = look;
    const first = asSteady(look, reader, this.#kind !== 'steady');
    const marks = first ? marksOf(first.reading) : [];
    const isEnough =
      first &&
      speedOf(first.reading.timing) < MAX_WPM.narrow &&
      otherSound.shareExplained(marks, reception.whole) > WELL_EXPLAINED &&
      otherSound.othersDuring(marks) < ALONE &&
      !leavesMuch(look, marks, 0);
    // Static makes a receiver's gain control chop its hiss into something like marks.
    const isHiss = reception.noise.shape === 'narrow' && !reception.isTonal && !rough.isSquare;
    const inUse = reader.isLocked && this.#kind !== 'steady' ? [this.#kind] : [];
    // What is left beside marks of one level is a weaker sender, and no flutter.
    const likely = (isEnough || isHiss ? [] : rough.likelyKinds()).filter(
      (kind) => kind !== 'fluttering' || !otherSound.isSquare,
    );
    const rivals = [...new Set([...inUse, ...likely])]
      .map((kind) => asRough(look, reader, kind, true))
      .filter((rival) => inUse.some((kind) => kind === rival.kind) || isRoughMorse(rival, look));
    if (rivals.length === 0) return this.#adapt(look, reader, first, true);

    const worthOf = ({ kind, reading: { letters, timing: rhythm } }: Interpretation): number => {
      const isRestless = kind === 'fluttering' && rough.restlessnessOf(marksOf({ letters })) > RESTLESS;
      const weight =
        WEIGHTS[isRestless ? 'restless' : kind] * (reader.isLocked && kind === this.#kind ? WEIGHTS.inUse : 1);
      if (kind === 'steady') return weight * rough.worthOf(letters, rhythm) + HEAD_START_NATS;
      return weight * rough.worthOf(beyondSilence(letters, rhythm, kind, look), rhythm);
    };
    // So fast a keying is a blur near the pitch, which a slower reading explains as well.
    const square = rivals.find(
      ({ kind, reading }) => kind === 'broad' && speedOf(reading.timing) > MAX_WPM.narrow && rough.isVerySquare,
    );
    if (square) return square;
    const rival = maxBy(rivals, worthOf);
    // A misread flutter fills the gaps too, but no reading in a good rhythm empties those of an echo.
    const mayEcho = rival.reading.timing.spread === SPREADS.hand || isEchoing({ reception, reading: rival.reading });
    const steady = this.#adapt(look, reader, first, mayEcho);
    this.#suspectsEcho =
      mayEcho && steady !== undefined && this.#receiver.awaitsEchoSearch({ reception, reading: steady.reading });
    if (!steady || this.isEqualised) return steady ?? rival;
    return worthOf(steady) >= worthOf(rival) && isMorse(steady.reading, steady.evidence, look) ? steady : rival;
  }

  #adapt(
    look: Look,
    { pitchMarks }: Reader,
    estimate: Estimate | undefined,
    mayEcho: boolean,
  ): Interpretation | undefined {
    if (!estimate) return undefined;
    const { reading, reception } = this.#receiver.adapt(look, estimate.reading, pitchMarks, mayEcho);
    return { kind: 'steady', reading, margin: estimate.margin, evidence: reception.evidence };
  }
}

/** Whether there is sound, from a frame up to the last mark, that is loud and in no mark. */
function leavesMuch({ rough, reception }: Look, marks: readonly Span[], from: number): boolean {
  const span = { start: Math.max(0, from), end: marks.at(-1)?.end ?? 0 };
  return reception.noise.shape === 'flat' && span.end > span.start && rough.leftOver(marks, span) > MOST_LEFT_OVER;
}

function asSteady({ otherSound, reception }: Look, reader: Reader, anew: boolean): Estimate | undefined {
  if (
    !reader.isLocked &&
    (!reception.evidence.isPromising(reception.noise.shape === 'flat' ? 1 : 3) ||
      isCrowded(otherSound, reception.whole.end))
  )
    return undefined;
  const estimate = reader.read(reception.evidence, MAX_WPM.narrow, anew);
  return estimate.reading.letters.length > 0 ? estimate : undefined;
}

function asRough({ rough }: Look, reader: Reader, kind: RoughKind, anew: boolean): Interpretation {
  const { evidence } = rough.explainedAs(kind);
  return { ...reader.read(evidence, kind === 'broad' ? MAX_WPM.broad : MAX_WPM.narrow, anew), kind, evidence };
}
