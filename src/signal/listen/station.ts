import type { Hertz } from '../../morse/timing/ranges.js';
import { flagDoubtfulLetters } from '../reading/confidence.js';
import { FRAME_RATE } from '../reading/likelihood.js';
import { LONG_SILENCE, isTooSlowToTell } from '../reading/analysis-window.js';
import type { CodeTree } from '../reading/search/code-tree.js';
import type { DecodedLetter } from '../reading/timing/timing-model.js';
import { SenderState, type FittedEstimate } from '../reading/sender-state.js';
import type { SymbolUpdate } from '../reading/word-segmenter.js';
import { findMorseStart, isLoneMark, isMorse, isMorseLetter } from './validation/morse-checks.js';
import { beyondSilence, isRoughMorse, roughLetterTest } from './validation/noncoherent-checks.js';
import { Interpreter, type Interpretation } from './model-selector.js';
import type { Look } from './receiver.js';
import type { RecentAudio } from './buffering/audio-history.js';

type Heard = Interpretation & FittedEstimate;

/** A filter's hiss is forever nearly Morse, and searching all of it again and again would be slow. */
const WINDOW_ON_HISS = 4 * FRAME_RATE;

/** One sender at one pitch. It leads each look through the stages, from audio to letters. */
export class Station {
  readonly sender: SenderState;
  readonly #interpreter: Interpreter;

  constructor(
    pitch: Hertz,
    since: number,
    private readonly tree: CodeTree,
  ) {
    this.#interpreter = new Interpreter(pitch);
    this.sender = new SenderState(since, tree);
  }

  get pitch(): Hertz {
    return this.#interpreter.pitch;
  }

  /** With `isLast`, everything is settled. */
  look(audio: RecentAudio, isLast: boolean): SymbolUpdate {
    const { sender } = this;
    const lookAgain = (): SymbolUpdate => this.look(audio, isLast);
    const window = audio.since(sender.windowStart(audio.frames));
    const look = { ...sender.beginPass(window, isLast), ...this.#interpreter.receive(audio, window) };
    const heard = this.#hear(look);
    if (sender.lastLetterEnd === undefined && look.reception.noise.shape !== 'flat' && !look.reception.isTonal) {
      sender.skipTo(window.end - WINDOW_ON_HISS);
    }
    if (!heard) return sender.flush();

    const isAmongMorse =
      heard.kind === 'steady' ? isMorse(heard.reading, heard.evidence, look) : isRoughMorse(heard, look);
    if (!sender.isLocked && !isAmongMorse) {
      const start = startAfterOtherSound(heard, look);
      return start ? sender.restartAt(window.start + start, lookAgain) : sender.flush();
    }
    const letters = this.#readLetters(look, heard, isAmongMorse);
    if (!sender.isLocked && isTooSlowToTell(heard.reading, heard.rhythm)) return sender.flush();
    const transcript = sender.commit(look, heard, letters, {
      isFitted: this.#interpreter.isEqualised,
      mustWait: () => this.#interpreter.awaitsEchoSearch(look, heard),
    });
    return transcript === 'another hand' ? sender.restartAt(sender.committedUntil, lookAgain) : transcript;
  }

  /** Reads the window roughly, and learns the pitch, the level and the rhythm from that. Undefined if it holds no letters. */
  #hear(look: Look): Heard | undefined {
    const { sender } = this;
    const found = this.#interpreter.interpret(look, {
      isLocked: sender.isLocked,
      isChoosing: look.isThorough || (!sender.isLocked && (!sender.timing || look.pending.end < LONG_SILENCE)),
      pitchMarks: sender.decisionDelay.marks,
      read: (evidence, fastest, anew) =>
        sender.estimate(look, evidence, {
          maxWpm: fastest,
          ignoresCommitted: anew,
          isKnown: this.#interpreter.isEqualised,
        }),
    });
    return found && { ...found, rhythm: sender.updateTiming(look, found.reading, found.evidence) };
  }

  /** The unsettled letters that pass for Morse. */
  #readLetters(look: Look, heard: Heard, isAmongMorse: boolean): DecodedLetter[] {
    const { evidence, rhythm, kind, reading } = heard;
    const { letters: read, before } = this.sender.read(look, heard);
    const isOwnRough = roughLetterTest(reading, look);
    const own = read.filter((letter, index) => {
      if (kind !== 'steady') return isOwnRough(letter);
      const isLone = isLoneMark(letter, read[index - 1] ?? before, read.at(index + 1), rhythm);
      return isMorseLetter(letter, rhythm, evidence, look.otherSound, isAmongMorse && !isLone);
    });
    const letters = this.#interpreter.isEqualised ? own : beyondSilence(own, rhythm, kind, look, before);
    this.sender.acceptLetters(look, letters);
    return flagDoubtfulLetters(letters, rhythm, evidence, this.tree);
  }
}

/** Where in the window Morse has followed a voice or music, if it has. */
function startAfterOtherSound({ kind, reading, evidence }: Heard, { rough, otherSound }: Look): number | undefined {
  return kind === 'steady' && !rough.isSquare ? findMorseStart(reading, evidence, otherSound) : undefined;
}
