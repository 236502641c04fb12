import type { Hertz } from '../../morse/timing/ranges.js';
import { Interpreter, type Draft, type Interpretation } from './interpreter.js';
import type { Look } from './mixing/channel.js';
import { beyondSilence, isRoughMorse, roughLetterTest } from './checking/rough-plausibility.js';
import { ANY_CODE, type CodeTree } from '../reading/searching/code-tree.js';
import { findRhythm } from '../reading/searching/find-rhythm.js';
import { findMorseStart, isLoneMark, isMorse, isMorseLetter } from './checking/plausibility.js';
import type { RecentAudio } from './resampling/recent-audio.js';
import { measureRhythm, unitOf, type HeardLetter, type Rhythm } from '../reading/searching/rhythm.js';
import { marksOf, search, type Reading } from '../reading/searching/search.js';
import { hasNewRhythm, loosened, PATIENCE, patienceFor, suitsRhythm, type Patience } from '../reading/settling.js';
import { joinHeldMarks, partRunTogether } from '../reading/mending.js';
import { withDoubts } from '../reading/doubt.js';
import { A_WHILE, Horizon, isTooSlowToTell } from '../reading/horizon.js';
import { bestOf } from '../reading/statistics.js';
import { Words, type Transcript } from '../reading/spacing/words.js';
import { FRAME_RATE, type Evidence, type Span } from '../reading/evidence.js';

interface StationLook extends Look {
  /** The part of the window that is not settled, counted from the window's start. */
  readonly pending: Span;
}

/** What a quick reading has shown. */
interface Heard extends Interpretation {
  readonly rhythm: Rhythm;
}

/** A filter's hiss is forever nearly Morse, and searching all of it again and again would be slow. */
const WINDOW_ON_HISS = 4 * FRAME_RATE;
const HELD_DASH = 1.7;
const THOROUGH_EVERY = { unlocked: 4, locked: 8 };
/** The lead, in nats, that one speed needs over all others. */
const SURE_MARGIN = 15;

/**
 * One sender at one pitch. Each look reads the unsettled audio again with all that has been learnt since, so the first
 * letter gains from what comes after it. Letters stay tentative until more audio is unlikely to change them.
 */
export class Station {
  rhythm: Rhythm | undefined;
  /** The rhythm is known, and letters are being settled. */
  isLocked = false;
  /** The frame before which nothing will be read again. */
  settledUntil: number;
  /** The end of the last letter, or undefined if none has been heard. */
  lastHeard: number | undefined;
  readonly #interpreter: Interpreter;
  readonly #horizon = new Horizon();
  readonly #words = new Words();
  #recentlySettled: HeardLetter[] = [];
  #patience: Patience = PATIENCE.weak;
  #looks = 0;

  constructor(
    pitch: Hertz,
    private since: number,
    private readonly tree: CodeTree,
  ) {
    this.#interpreter = new Interpreter(pitch);
    this.settledUntil = since;
  }

  get pitch(): Hertz {
    return this.#interpreter.pitch;
  }

  /** With `isLast`, everything is settled. */
  look(audio: RecentAudio, isLast: boolean): Transcript {
    const look = this.#receive(audio, isLast);
    const heard = this.#hear(look);
    if (this.lastHeard === undefined && look.reception.noise.shape !== 'flat' && !look.reception.isTonal) {
      this.since = this.settledUntil = Math.max(this.settledUntil, look.window.end - WINDOW_ON_HISS);
    }
    if (!heard) return this.#flush();

    const isAmongMorse =
      heard.kind === 'steady' ? isMorse(heard.reading, heard.evidence, look) : isRoughMorse(heard, look);
    if (!this.isLocked && !isAmongMorse) {
      const start =
        heard.kind === 'steady' &&
        !look.rough.isSquare &&
        findMorseStart(heard.reading, heard.evidence, look.otherSound);
      return start ? this.#startAfresh(look.window.start + start, audio, isLast) : this.#flush();
    }
    const letters = this.#readLetters(look, heard, isAmongMorse);
    if (!this.isLocked && isTooSlowToTell(heard.reading, heard.rhythm)) return this.#flush();
    const silence = look.window.end - (this.lastHeard ?? look.window.end);
    const mustDecide = isLast || this.#horizon.endsMessage(silence, heard.rhythm);
    if (letters.length === 0) return this.#transcribe([], 0, mustDecide);

    const ripe = this.#countRipe(look, heard, letters);
    if (ripe === 'another hand') return this.#startAfresh(this.settledUntil, audio, isLast);
    this.isLocked ||= mustDecide || this.#mayLock(look, heard, letters);
    return this.#transcribe(shift(letters, look.window.start), this.isLocked ? ripe : 0, isLast);
  }

  /** Takes the unsettled audio, and some before it, at this station's pitch. */
  #receive(audio: RecentAudio, isLast: boolean): StationLook {
    const window = audio.since(
      Math.max(
        this.since,
        Math.min(this.settledUntil, audio.frames - this.#horizon.framesOf('context')),
        audio.frames - this.#horizon.framesOf('window'),
      ),
    );
    const isThorough = ++this.#looks % THOROUGH_EVERY[this.isLocked ? 'locked' : 'unlocked'] === 0 || isLast;
    const pending = { start: Math.max(0, this.settledUntil - window.start), end: window.end - window.start };
    return { window, pending, isThorough, isLast, ...this.#interpreter.receive(audio, window) };
  }

  /** Reads the window roughly, and learns the channel and the rhythm from that. Undefined if it holds no letters. */
  #hear(look: StationLook): Heard | undefined {
    const { pending, window, isThorough } = look;
    const found = this.#interpreter.interpret(look, {
      isLocked: this.isLocked,
      isChoosing: isThorough || (!this.isLocked && (!this.rhythm || pending.end < A_WHILE)),
      pitchMarks: this.#patience.marks,
      read: (evidence, fastest, anew) => this.#findLetters(look, evidence, fastest, anew),
    });
    if (!found) return undefined;
    const { reading, evidence } = found;
    // Settled text stands, but what is learnt from it must follow the best reading of it.
    const settled = reading.letters.filter(({ end }) => end <= pending.start);
    this.#recentlySettled = shift(settled, window.start);
    const rhythm = (this.rhythm = measureRhythm(reading.letters, reading.rhythm));
    this.#horizon.follow(reading, rhythm, this.isLocked);
    this.#patience = patienceFor(evidence, marksOf(reading), rhythm);
    return { ...found, rhythm };
  }

  /** The unsettled letters that pass for Morse. */
  #readLetters(look: StationLook, { evidence, rhythm, kind, reading }: Heard, isAmongMorse: boolean): HeardLetter[] {
    const { pending, window, otherSound } = look;
    const found = this.#readClosely(evidence, pending, rhythm).letters;
    const before = shift(this.#recentlySettled.slice(-1), -window.start).at(0);
    const read = partRunTogether(joinHeldMarks(found, evidence, rhythm), rhythm, this.tree, before);
    const isOwnRough = roughLetterTest(reading, look);
    const own = read.filter((letter, index) => {
      if (kind !== 'steady') return isOwnRough(letter);
      const isLone = isLoneMark(letter, read[index - 1] ?? before, read.at(index + 1), rhythm);
      return isMorseLetter(letter, rhythm, evidence, otherSound, isAmongMorse && !isLone);
    });
    const letters = this.#interpreter.isEqualised ? own : beyondSilence(own, rhythm, kind, look, before);
    if (letters.length > 0) this.lastHeard = window.start + letters[letters.length - 1].end;
    return withDoubts(letters, rhythm, evidence, this.tree);
  }

  /** How many of the letters are old enough to settle. */
  #countRipe(look: StationLook, heard: Heard, letters: readonly HeardLetter[]): number | 'another hand' {
    const { pending, isLast } = look;
    const { evidence, rhythm } = heard;
    const ripe = letters.filter(
      ({ end }) => isLast || end + 3 * unitOf(rhythm) + this.#patience.lag <= pending.end,
    ).length;
    if (!this.#doubtsTheHand(look, heard, letters, ripe)) return ripe;
    if (hasNewRhythm(evidence, pending, rhythm)) return 'another hand';
    // A much slower sender takes longer to show a rhythm.
    const isSlower = marksOf({ letters }).some(({ start, end }) => end - start > HELD_DASH * rhythm.dash);
    return waitOf(look, letters) < this.#horizon.framesOf(isSlower ? 'context' : 'doubt') && !isLast ? 0 : ripe;
  }

  /** In a clear signal, a pause or a letter out of step may mean that another hand has taken over. */
  #doubtsTheHand(
    { pending }: StationLook,
    { evidence, rhythm }: Heard,
    letters: readonly HeardLetter[],
    ripe: number,
  ): boolean {
    const isClear = this.#patience === PATIENCE.strong && !this.#interpreter.isEqualised;
    if (!this.isLocked || ripe === 0 || !isClear) return false;
    const whole = letters.slice(0, Math.max(ripe, letters.length - 1));
    const followsPause = letters[0].start - pending.start > 2 * rhythm.termGap;
    return followsPause || whole.some((letter) => !suitsRhythm(letter, rhythm, evidence));
  }

  /** Whether the rhythm is sure enough to settle letters by, or there is no time left to make sure. */
  #mayLock(look: StationLook, heard: Heard, letters: readonly HeardLetter[]): boolean {
    const isSure = heard.margin > SURE_MARGIN && marksOf(heard.reading).length >= this.#patience.marks;
    return (
      waitOf(look, letters) > this.#horizon.framesOf('wait') ||
      (isSure && !this.#interpreter.awaitsEchoSearch(look, heard))
    );
  }

  /** A quick reading of the whole window. */
  #findLetters(
    { reception: { whole }, window, pending, isThorough }: StationLook,
    evidence: Evidence,
    fastest: number,
    anew: boolean,
  ): Draft {
    const isKnown = this.isLocked || this.#interpreter.isEqualised;
    if (!this.rhythm || (!isKnown && (isThorough || whole.end < A_WHILE))) return findRhythm(evidence, whole, fastest);
    if (anew) return { reading: search(evidence, whole, this.rhythm, ANY_CODE), margin: isKnown ? Infinity : 0 };
    const fresh = search(evidence, pending, this.rhythm, ANY_CODE);
    this.#recentlySettled = this.#recentlySettled.filter(({ start }) => start >= window.start);
    const letters = [...shift(this.#recentlySettled, -window.start), ...fresh.letters];
    const score = this.#recentlySettled.length > 0 ? Infinity : fresh.score;
    return { reading: { ...fresh, letters, score }, margin: isKnown ? Infinity : 0 };
  }

  /** With the real codes. A hand that began evenly may since have loosened. */
  #readClosely(evidence: Evidence, span: Span, rhythm: Rhythm): Reading {
    const reading = search(evidence, span, rhythm, this.tree);
    const isEven = reading.letters.slice(0, -1).every((letter) => suitsRhythm(letter, rhythm, evidence));
    if (isEven || this.#patience === PATIENCE.weak) return reading;
    return bestOf([reading, search(evidence, span, loosened(rhythm), this.tree)], ({ score }) => score);
  }

  /** Forgets what came before a frame, where another hand has taken over or Morse has followed other sound. */
  #startAfresh(frame: number, audio: RecentAudio, isLast: boolean): Transcript {
    const { settled } = this.#flush();
    this.#words.forgetSpacing();
    this.since = this.settledUntil = frame;
    this.isLocked = false;
    this.rhythm = undefined;
    const next = this.look(audio, isLast);
    return { ...next, settled: [...settled, ...next.settled] };
  }

  #flush(): Transcript {
    return this.#transcribe([], 0, true);
  }

  #transcribe(letters: readonly HeardLetter[], finalCount: number, mustDecide: boolean): Transcript {
    if (!this.rhythm) return { settled: [], tentative: [] };
    if (finalCount > 0) {
      const next = letters.at(finalCount)?.start ?? Infinity;
      this.settledUntil = Math.min(next - 1, Math.round(letters[finalCount - 1].end + 1.5 * unitOf(this.rhythm)));
    }
    this.#recentlySettled.push(...letters.slice(0, finalCount));
    return this.#words.add(letters, finalCount, this.rhythm, mustDecide);
  }
}

/** How long the oldest unsettled letter has waited. */
function waitOf({ pending }: StationLook, letters: readonly HeardLetter[]): number {
  return pending.end - letters[0].start;
}

function shift(letters: readonly HeardLetter[], frames: number): HeardLetter[] {
  const move = <S extends Span>(span: S): S => ({ ...span, start: span.start + frames, end: span.end + frames });
  return letters.map((letter) => ({ ...move(letter), marks: letter.marks.map(move) }));
}
