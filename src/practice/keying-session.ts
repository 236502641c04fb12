import { decode } from '../morse/decoding/decode.js';
import type { EncodedMessage } from '../morse/model.js';
import type { Seconds, WordsPerMinute } from '../morse/timing/ranges.js';
import { KeyingReader, type KeyedElement } from '../signal/keying/keying-reader.js';
import type { KeyDown } from '../signal/sound/synthesiser.js';
import type { AlignedPair } from './alignment.js';
import { endOfWordTimeout } from './end-of-word.js';
import { compareLetters, sentLettersOf } from './letters.js';
import { makeGroup, makeWord, wordsFrom, type Random } from './prompts.js';
import { measureSenderTiming, type SenderTiming } from './sender-timing.js';

export interface KeySetup {
  /** This is a keyer's exact speed. For a straight key, it is only the first guess. */
  readonly wpm: WordsPerMinute;
  readonly usesKeyer: boolean;
}

/** What the learner has been asked to send. */
export interface WordDrill {
  readonly word: string;
  /** True if `word` is a random group of letters, because the learner's letters spell too few real words. */
  readonly isGroup: boolean;
  /** The latest attempt, aligned with the word. It is undefined until an attempt has ended. */
  readonly pairs?: readonly AlignedPair[];
}

export interface KeyingListener {
  /** Receives all that has been keyed since the last Clear or Undo. It may revise letters that it received before. */
  onMessage(message: EncodedMessage): void;
  /** Outside a drill, this receives the letters that were keyed since the previous pause. */
  onLettersEnded(letters: readonly string[]): void;
  /** In a drill, this receives each finished attempt, aligned with the word. */
  onAttemptScored(pairs: readonly AlignedPair[]): void;
  /** Called when `drill` or `timing` may have changed. */
  onChange(): void;
}

/** Calls back once after a delay, and returns a function that cancels the call. */
export type StartTimer = (delay: Seconds, callback: () => void) => () => void;

export interface KeyingSessionOptions {
  readonly key: KeySetup;
  readonly listener: KeyingListener;
  readonly startTimer: StartTimer;
  readonly random: Random;
}

const DRILL_GROUP_LENGTH = 3;
/** How many of the latest marks and gaps are measured. More give steadier figures, but show an improvement later. */
const MEASURED_ELEMENTS = 300;

/** Sending practice. It reads a key's marks as text, measures their timing, and sets and scores words to send. */
export class KeyingSession {
  readonly #listener: KeyingListener;
  readonly #startTimer: StartTimer;
  readonly #random: Random;
  #key: KeySetup;
  #reader: KeyingReader;
  /** The marks and gaps that Undo brought back. They count towards the timing, but are not read as text again. */
  #restoredElements: readonly KeyedElement[] = [];
  #drill: WordDrill | undefined;
  /** The index of the current word's first letter in the reader's message. */
  #wordStart = 0;
  #cancelTimer: (() => void) | undefined;

  constructor({ key, listener, startTimer, random }: KeyingSessionOptions) {
    this.#key = key;
    this.#listener = listener;
    this.#startTimer = startTimer;
    this.#random = random;
    this.#reader = new KeyingReader(key.wpm, key.usesKeyer);
  }

  get drill(): WordDrill | undefined {
    return this.#drill;
  }

  /** The sender's recent timing. It is undefined until enough has been keyed. */
  get timing(): SenderTiming | undefined {
    return measureSenderTiming(this.#measuredElements());
  }

  /** Switches to another key or speed. The next mark begins a new word. */
  setKey(key: KeySetup): void {
    this.#key = key;
    this.#beginWord();
  }

  /** Keeps the word open until the next mark or `waitForEndOfWord`. Call it when the key goes down. */
  stopWaiting(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  /** Starts the silence that ends the word. Call it when the key is released. */
  waitForEndOfWord(): void {
    // Outside a drill, the pending elements include the gaps of earlier words, which say nothing about this one.
    const elements = this.#drill ? this.#reader.pendingElements : [];
    const timeout = endOfWordTimeout(this.#lettersOfWord(), elements, this.#drill?.word);
    this.stopWaiting();
    this.#cancelTimer = this.#startTimer(timeout, () => this.#endWord());
  }

  addMark(mark: KeyDown): void {
    this.#reader.add(mark);
    this.#reportMessage();
    this.waitForEndOfWord();
  }

  /** Discards the marks that began at or after `time`, such as those of a Control key that was part of a shortcut. */
  discardMarksSince(time: Seconds): void {
    this.#reader.discardSince(time);
    this.#reportMessage();
  }

  /** Starts or continues the drill with a new word that uses only `letters`, and returns it. */
  nextWord(letters: readonly string[]): WordDrill {
    const words = wordsFrom(letters).filter((word) => word !== this.#drill?.word);
    const isGroup = words.length === 0;
    const equalWeights = (): number => 1;
    const word = isGroup
      ? makeGroup(letters, equalWeights, this.#random, DRILL_GROUP_LENGTH)
      : makeWord(words, equalWeights, this.#random);
    const drill = { word, isGroup };
    this.#setDrill(drill);
    return drill;
  }

  endDrill(): void {
    this.#setDrill(undefined);
  }

  /**
   * Forgets what was keyed, and returns a function that undoes this by restoring the measured timing. Both start an
   * empty message without reporting it, because the listener owns the earlier text and clears or restores it itself.
   */
  clear(): () => void {
    const cleared = this.#measuredElements();
    this.#restart([]);
    return () => this.#restart(cleared);
  }

  #restart(restoredElements: readonly KeyedElement[]): void {
    this.#restoredElements = restoredElements;
    this.#reader = new KeyingReader(this.#key.wpm, this.#key.usesKeyer);
    // The word gap that this adds keeps the restored elements apart from new ones.
    this.#beginWord();
    this.#listener.onChange();
  }

  #setDrill(drill: WordDrill | undefined): void {
    this.#drill = drill;
    this.#beginWord();
    this.#listener.onChange();
  }

  #beginWord(): void {
    this.#reader.endWord(this.#key.wpm, this.#key.usesKeyer);
    this.#wordStart = this.#reader.message.encodedTerms.reduce((sum, { symbols }) => sum + symbols.length, 0);
  }

  #endWord(): void {
    const letters = this.#lettersOfWord();
    if (letters.length === 0) return;
    if (this.#drill) {
      const pairs = compareLetters(sentLettersOf(this.#drill.word), letters);
      this.#setDrill({ ...this.#drill, pairs });
      this.#listener.onAttemptScored(pairs);
    } else {
      // The reader's word stays open, because a slow sender may only have paused between two letters.
      this.#wordStart += letters.length;
      this.#listener.onLettersEnded(letters);
    }
  }

  #reportMessage(): void {
    this.#listener.onMessage(this.#reader.message);
    this.#listener.onChange();
  }

  #lettersOfWord(): string[] {
    const { positions } = decode(this.#reader.message);
    return positions.slice(this.#wordStart).map(({ letter }) => letter);
  }

  #measuredElements(): KeyedElement[] {
    return [...this.#restoredElements, ...this.#reader.elements].slice(-MEASURED_ELEMENTS);
  }
}
