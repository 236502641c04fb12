import { confusedPairs } from '../../../../practice/letter-statistics.js';
import { accuracyOf, missedLetters } from '../../../../practice/round.js';
import type { ReceiveSession } from '../../../../practice/receive-session.js';
import { spokenLetter } from '../../../wording/sign-names.js';

/** The result of a round, as it is shown to the learner. */
export interface Outcome {
  readonly isPassed: boolean;
  readonly summary: string;
  /** After a round that did not pass, these are the letters missed most, and `pair` is the pair confused most. */
  readonly missed: readonly { readonly letter: string; readonly times: number }[];
  readonly pair?: readonly string[];
}

const MAX_MISSED_LETTERS = 3;

export function outcomeOf({ round, isPassed, nextLesson, plan }: ReceiveSession): Outcome {
  const score = `${Math.floor(100 * accuracyOf(round) + 1e-9)}% right.`;
  if (!isPassed) {
    const missed = missedLetters(round).slice(0, MAX_MISSED_LETTERS);
    return { isPassed, summary: score, missed, pair: confusedPairs([round]).at(0)?.pair };
  }
  const isNew = nextLesson > round.lesson;
  const praise = isNew ? 'Lesson passed!' : plan.course.length > 1 ? 'You know every letter now!' : 'Well done!';
  return { isPassed, summary: `${score} ${praise}`, missed: [] };
}

/** Describes the outcome for a screen reader. */
export function describeOutcome({ summary, missed, pair }: Outcome): string {
  const misses = missed.length > 0 && `Missed most: ${missed.map(({ letter }) => spokenLetter(letter)).join(', ')}.`;
  const mixUp = pair && `You mixed up ${pair.map(spokenLetter).join(' and ')}.`;
  return [summary, misses, mixUp].filter(Boolean).join(' ');
}
