import type { Hertz } from '../../morse/timing/ranges.js';
import { flagDoubtfulLetters } from '../reading/confidence.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import { LONG_SILENCE, isTooSlowToTell } from '../reading/analysis-window.js';
import type { CodeTree } from '../reading/search/code-tree.js';
import type { DecodedLetter } from '../reading/timing/timing-model.js';
import { SenderState, type FittedEstimate } from '../reading/sender-state.js';
import type { SymbolUpdate } from '../reading/word-segmenter.js';
import { findMorseStart, isIsolatedMark, isMorse, isMorseLetter } from './validation/morse-checks.js';
import { keepSignificantRuns, isNoncoherentMorse, noncoherentLetterTest } from './validation/noncoherent-checks.js';
import { ModelSelector } from './model-selector.js';
import type { AudioPass, Hypothesis } from './likelihood/hypothesis.js';
import type { AudioHistory } from './buffering/audio-history.js';

type WindowEstimate = Hypothesis & FittedEstimate;

/**
 * The most frames of filtered noise that are kept for the next pass. Such noise always resembles Morse enough to be
 * searched, and searching a full window of it on every pass would be slow.
 */
const FILTERED_NOISE_WINDOW = 4 * FRAME_RATE;

/** Decodes one sender at one pitch. It takes each analysis pass through the stages from audio to letters. */
export class Station {
  readonly sender: SenderState;
  readonly #modelSelector: ModelSelector;

  constructor(
    pitch: Hertz,
    since: number,
    private readonly tree: CodeTree,
  ) {
    this.#modelSelector = new ModelSelector(pitch);
    this.sender = new SenderState(since, tree);
  }

  get pitch(): Hertz {
    return this.#modelSelector.pitch;
  }

  /** Runs one analysis pass. If it is the last one, every letter is committed. */
  analyse(audio: AudioHistory, isLast: boolean): SymbolUpdate {
    const { sender } = this;
    const analyseAgain = (): SymbolUpdate => this.analyse(audio, isLast);
    const window = audio.since(sender.windowStart(audio.frames));
    const pass = { ...sender.beginPass(window, isLast), ...this.#modelSelector.receive(audio, window) };
    const estimate = this.#estimateWindow(pass);
    if (sender.lastLetterEnd === undefined && pass.coherent.noise.shape !== 'flat' && !pass.coherent.isTonal) {
      sender.skipTo(window.end - FILTERED_NOISE_WINDOW);
    }
    if (!estimate) return sender.flush();

    const isWindowMorse =
      estimate.kind === 'coherent'
        ? isMorse(estimate.reading, estimate.likelihood, pass)
        : isNoncoherentMorse(estimate, pass);
    if (!sender.isLocked && !isWindowMorse) {
      const start = startAfterInterference(estimate, pass);
      return start ? sender.restartAt(window.start + start, analyseAgain) : sender.flush();
    }
    const letters = this.#decodeLetters(pass, estimate, isWindowMorse);
    if (!sender.isLocked && isTooSlowToTell(estimate.reading, estimate.timing)) return sender.flush();
    const update = sender.commit(pass, estimate, letters, {
      isFitted: this.#modelSelector.isEqualised,
      mustWait: () => this.#modelSelector.needsEchoSearch(pass, estimate),
    });
    return update === 'new-sender' ? sender.restartAt(sender.committedUntil, analyseAgain) : update;
  }

  /** Decodes the window once to estimate the pitch, amplitude and timing. Returns undefined if it finds no letters. */
  #estimateWindow(pass: AudioPass): WindowEstimate | undefined {
    const { sender } = this;
    const hypothesis = this.#modelSelector.select(pass, {
      isLocked: sender.isLocked,
      comparesModels: pass.isThorough || (!sender.isLocked && (!sender.timing || pass.pending.end < LONG_SILENCE)),
      pitchMarkCount: sender.decisionDelay.marks,
      estimate: (likelihood, maxWpm, ignoresCommitted) =>
        sender.estimate(pass, likelihood, {
          maxWpm,
          ignoresCommitted,
          isKnown: this.#modelSelector.isEqualised,
        }),
    });
    if (!hypothesis) return undefined;
    const { reading, likelihood } = hypothesis;
    return { ...hypothesis, likelihood, timing: sender.updateTiming(pass, reading, likelihood) };
  }

  /** Decodes the uncommitted letters with the alphabet's codes, and returns those that pass validation. */
  #decodeLetters(pass: AudioPass, estimate: WindowEstimate, isWindowMorse: boolean): DecodedLetter[] {
    const { likelihood, timing, kind, reading } = estimate;
    const { letters: decoded, before } = this.sender.read(pass, estimate);
    const isNoncoherentLetter = noncoherentLetterTest(reading, pass);
    const accepted = decoded.filter((letter, index) => {
      if (kind !== 'coherent') return isNoncoherentLetter(letter);
      const standsAlone = isIsolatedMark(letter, decoded[index - 1] ?? before, decoded.at(index + 1), timing);
      return isMorseLetter(letter, timing, likelihood, pass.interference, isWindowMorse && !standsAlone);
    });
    const letters = this.#modelSelector.isEqualised
      ? accepted
      : keepSignificantRuns(accepted, timing, kind, pass, before);
    this.sender.acceptLetters(pass, letters);
    return flagDoubtfulLetters(letters, timing, likelihood, this.tree);
  }
}

/** Returns the frame of the window at which Morse follows speech or music, if it does. */
function startAfterInterference(
  { kind, reading, likelihood }: WindowEstimate,
  { noncoherent, interference }: AudioPass,
): number | undefined {
  return kind === 'coherent' && !noncoherent.isTwoLevel ? findMorseStart(reading, likelihood, interference) : undefined;
}
