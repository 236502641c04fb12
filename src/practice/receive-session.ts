import type { Seconds } from '../morse/timing/ranges.js';
import type { AlignedPair } from './alignment.js';
import { lettersOf, PASS_ACCURACY, type Course, type CourseName } from './courses.js';
import { compareLetters, sentLettersOf } from './letters.js';
import { letterWeightsAfter } from './letter-statistics.js';
import {
  callsignLetters,
  favourNewest,
  GROUP_LENGTH,
  lettersNotInWords,
  makeCallsign,
  makeGroup,
  makeWord,
  wordsFrom,
  type LetterWeights,
  type Random,
} from './prompts.js';
import { accuracyOf, totalOf, withAnswer, type Drill, type Round } from './round.js';

export interface ReceiveSessionPlan {
  readonly id: string;
  readonly courseName: CourseName;
  readonly course: Course;
  readonly lesson: number;
  readonly drill: Drill;
  /** The earlier rounds, oldest first. */
  readonly history: readonly Round[];
  /** The phrases of the `own` drill, in the order to send them. That drill needs at least one. */
  readonly phrases: readonly string[];
  readonly random: Random;
}

/** A round ends once this many letters have been sent. */
export const ROUND_LETTERS = 20;
const MAX_ANSWER_LENGTH = 200;
/**
 * The least number of times that a round sends each new letter, when the lesson adds one letter and when it adds
 * several. A pass allows two misses, so a learner who misses a single new letter all three times cannot pass.
 */
const MIN_TRIES = { alone: 3, amongSeveral: 2 };

/**
 * One round of receiving practice. It chooses each prompt, scores the answers and decides whether the lesson is passed.
 */
export class ReceiveSession {
  round: Round;
  prompt = '';
  promptCount = 0;

  constructor(readonly plan: ReceiveSessionPlan) {
    const { id, courseName, lesson, drill } = plan;
    this.round = { id, course: courseName, lesson, drill, finishedAt: 0, letters: {}, extras: 0, confusions: {} };
  }

  get isOver(): boolean {
    return this.#lettersLeft <= 0;
  }

  /**
   * This is true as soon as no remaining answer could undo the pass. Only a drill that keeps to the lesson's own
   * letters can pass the lesson.
   */
  get isPassed(): boolean {
    const { drill } = this.plan;
    if (drill === 'callsigns' || drill === 'own') return false;
    if (this.isOver) return accuracyOf(this.round) >= PASS_ACCURACY;
    // The answer to a group or a word can have any number of extra letters, so its cost has no limit.
    if (drill !== 'letters') return false;
    const lowestAccuracy = (totalOf(this.round).right - this.round.extras) / ROUND_LETTERS;
    return lowestAccuracy >= PASS_ACCURACY && this.#newLetters.every((letter) => letter in this.round.letters);
  }

  get nextLesson(): number {
    return Math.min(this.plan.course.length, this.plan.lesson + Number(this.isPassed));
  }

  next(): string {
    this.prompt = this.#makePrompt();
    this.promptCount++;
    return this.prompt;
  }

  /**
   * Scores an answer to the current prompt. `now` is in milliseconds since 1970. `delay` is the time from the end of
   * the prompt's first playing to the answer, if that is known.
   */
  answer(copied: string, now: number, delay?: Seconds): AlignedPair[] {
    const pairs = compareLetters(sentLettersOf(this.prompt), sentLettersOf(copied.slice(0, MAX_ANSWER_LENGTH)));
    this.round = withAnswer(this.round, pairs, now, this.plan.drill === 'letters' ? delay : undefined);
    return pairs;
  }

  #makePrompt(): string {
    const { course, lesson, drill, history, phrases, random } = this.plan;
    if (drill === 'own') return phrases[this.promptCount % phrases.length];
    const letters = lettersOf(course, lesson);
    const baseWeightOf = letterWeightsAfter([...history, this.round]);
    if (drill === 'callsigns') return makeCallsign(baseWeightOf, random, callsignLetters(letters));
    const weightOf = favourNewest(baseWeightOf, letters, course[lesson - 1]);
    const words = drill === 'words' ? wordsFrom(letters).filter((word) => word !== this.prompt) : [];
    if (words.length > 0) return this.#makeWordPrompt(words, weightOf);
    // Random choice usually sends the new letters often enough. If it has not, they fill the end of the round.
    const length = drill === 'letters' ? 1 : GROUP_LENGTH;
    const required = this.#stillToSend().slice(Math.max(0, this.#lettersLeft - length));
    return makeGroup(letters, weightOf, random, length, required);
  }

  /**
   * Prefers a word that contains a new letter. A new letter is added after the word if no word contains it, or if the
   * round is about to end without it.
   */
  #makeWordPrompt(words: readonly string[], weightOf: LetterWeights): string {
    const due = this.#stillToSend();
    const useful = words.filter((word) => due.some((letter) => word.includes(letter)));
    const word = makeWord(useful.length > 0 ? useful : words, weightOf, this.plan.random);
    const rest = this.#stillToSend(word);
    const isLast = word.length + rest.length >= this.#lettersLeft;
    const added = isLast ? rest : lettersNotInWords(words, rest).slice(0, 1);
    return `${word} ${added.join('')}`.trim();
  }

  get #lettersLeft(): number {
    return ROUND_LETTERS - totalOf(this.round).sent;
  }

  /**
   * The letters that the round must send. A user's set of letters requires none, because it can have more letters than
   * a round does, and no lesson follows it.
   */
  get #newLetters(): readonly string[] {
    const { courseName, course, lesson } = this.plan;
    return courseName === 'set' ? [] : course[lesson - 1];
  }

  /** Lists each new letter as many times as the round must still send it once the text `coming` has been sent. */
  #stillToSend(coming = ''): string[] {
    const newLetters = this.#newLetters;
    const tries = newLetters.length === 1 ? MIN_TRIES.alone : MIN_TRIES.amongSeveral;
    const timesSent = (letter: string): number =>
      (this.round.letters[letter]?.sent ?? 0) + [...coming].filter((other) => other === letter).length;
    return Array.from({ length: tries }, (_, turn) => newLetters.filter((letter) => timesSent(letter) <= turn)).flat();
  }
}
