import type { Seconds } from '../morse/timing/ranges.js';
import { align, type Pair } from './alignment.js';
import { LAST_LESSON, lettersOf, newLettersOf, PASS_SHARE } from './koch.js';
import { sentLettersOf } from './own-text.js';
import { needOf, recentTallies } from './progress.js';
import { makeCallsign, makeGroup, makeWord, pick, wordsFrom, type Random } from './prompts.js';
import { accuracyOf, totalOf, withAnswer, type Drill, type Round } from './round.js';

export interface SessionPlan {
  readonly id: string;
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
// However many letters are known, the newest comes at least this often, or a pass would say nothing about it.
const NEWEST_SHARE = 0.25;
const LONGEST_ANSWER = 200;

/** One round of receiving: what to send next, and how the answers went. */
export class Session {
  round: Round;
  prompt = '';
  promptCount = 0;

  constructor(private readonly plan: SessionPlan) {
    const { id, lesson, drill } = plan;
    this.round = { id, lesson, drill, finishedAt: 0, letters: {}, extras: 0, confusions: {} };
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
    return Math.min(LAST_LESSON, this.plan.lesson + Number(this.isPassed));
  }

  next(): string {
    this.prompt = this.#makePrompt();
    this.promptCount++;
    return this.prompt;
  }

  /** Scores an answer to the current prompt. `delay` runs from the end of the sound. */
  answer(copied: string, now: number, delay: Seconds): Pair[] {
    const pairs = align(sentLettersOf(this.prompt), sentLettersOf(copied.slice(0, LONGEST_ANSWER)));
    this.round = withAnswer(this.round, pairs, now, this.plan.drill === 'letters' ? delay : undefined);
    return pairs;
  }

  #makePrompt(): string {
    const { lesson, drill, history, phrases, random } = this.plan;
    if (drill === 'own') return phrases[this.promptCount % phrases.length];
    const tallies = recentTallies([...history, this.round]);
    const plainNeed = (letter: string): number => needOf(tallies.get(letter));
    if (drill === 'callsigns') return makeCallsign(plainNeed, random);

    const letters = lettersOf(lesson);
    const floor = NEWEST_SHARE * letters.reduce((sum, letter) => sum + plainNeed(letter), 0);
    const need = (letter: string): number =>
      Math.max(plainNeed(letter), newLettersOf(lesson).includes(letter) ? floor : 0);
    if (drill === 'letters') return pick(letters, need, random);
    const words = drill === 'words' ? wordsFrom(letters).filter((word) => word !== this.prompt) : [];
    return words.length > 0 ? makeWord(words, need, random) : makeGroup(letters, need, random);
  }
}
