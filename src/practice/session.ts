import type { Seconds } from '../morse/timing/ranges.js';
import type { Pair } from './alignment.js';
import { lettersOf, PASS_SHARE, type Course, type CourseName } from './courses.js';
import { compare, sentLettersOf } from './letters.js';
import { needsAfter } from './progress.js';
import {
  callsignLetters,
  favourNewest,
  makeCallsign,
  makeGroup,
  makeWord,
  pick,
  wordsFrom,
  type Random,
} from './prompts.js';
import { accuracyOf, totalOf, withAnswer, type Drill, type Round } from './round.js';

export interface SessionPlan {
  readonly id: string;
  readonly courseName: CourseName;
  readonly course: Course;
  readonly lesson: number;
  readonly drill: Drill;
  /** Earlier rounds, oldest first. */
  readonly history: readonly Round[];
  /** For the `own` drill: at least one, in the order to send them. */
  readonly phrases: readonly string[];
  readonly random: Random;
}

/** A round ends once this many letters have been sent. */
export const ROUND_LETTERS = 20;
const LONGEST_ANSWER = 200;

/** One round of receiving: what to send next, and how the answers went. */
export class Session {
  round: Round;
  prompt = '';
  promptCount = 0;

  constructor(readonly plan: SessionPlan) {
    const { id, courseName, lesson, drill } = plan;
    this.round = { id, course: courseName, lesson, drill, finishedAt: 0, letters: {}, extras: 0, confusions: {} };
  }

  get isOver(): boolean {
    return totalOf(this.round).sent >= ROUND_LETTERS;
  }

  /** Only drills on the lesson's own letters can pass it. */
  get isPassed(): boolean {
    const { drill } = this.plan;
    return this.isOver && accuracyOf(this.round) >= PASS_SHARE && drill !== 'callsigns' && drill !== 'own';
  }

  get nextLesson(): number {
    return Math.min(this.plan.course.length, this.plan.lesson + Number(this.isPassed));
  }

  next(): string {
    this.prompt = this.#makePrompt();
    this.promptCount++;
    return this.prompt;
  }

  /** Scores an answer to the current prompt. `delay` runs from the end of the sound, if that was heard once. */
  answer(copied: string, now: number, delay?: Seconds): Pair[] {
    const pairs = compare(sentLettersOf(this.prompt), sentLettersOf(copied.slice(0, LONGEST_ANSWER)));
    this.round = withAnswer(this.round, pairs, now, this.plan.drill === 'letters' ? delay : undefined);
    return pairs;
  }

  #makePrompt(): string {
    const { course, lesson, drill, history, phrases, random } = this.plan;
    if (drill === 'own') return phrases[this.promptCount % phrases.length];
    const letters = lettersOf(course, lesson);
    const plainNeed = needsAfter([...history, this.round]);
    if (drill === 'callsigns') return makeCallsign(plainNeed, random, callsignLetters(letters));
    const need = favourNewest(plainNeed, letters, course[lesson - 1]);
    if (drill === 'letters') return pick(letters, need, random);
    const words = drill === 'words' ? wordsFrom(letters).filter((word) => word !== this.prompt) : [];
    return words.length > 0 ? makeWord(words, need, random) : makeGroup(letters, need, random);
  }
}
