import { codeOfLetter } from '../letters.js';
import { confusedPairs, letterWeightsAfter } from '../letter-statistics.js';
import {
  callsignLetters,
  favourNewest,
  lettersNotInWords,
  makeCallsign,
  makeGroup,
  makeWord,
  pickWeighted,
  wordsFrom,
  type Random,
} from '../prompts.js';
import type { Round, SPOKEN_DRILLS } from '../round.js';

export interface Learner {
  /** There must be at least one letter. */
  readonly letters: readonly string[];
  readonly newLetters: readonly string[];
  /** The earlier rounds, oldest first. */
  readonly history: readonly Round[];
}

export interface LessonItem {
  readonly text: string;
  /** A word is spoken whole, and is spelled as well only if it sounds like another word. */
  readonly isWord: boolean;
}

/** The share of turns that go to a pair of letters that the learner confuses. */
const PAIR_SHARE = 0.2;
/** In the word drill, the share of turns that go to a new letter that no word contains. */
const LONE_LETTER_SHARE = 0.25;

/**
 * Generates a lesson's items without end. New, missed and slow letters come more often, and letters that the learner
 * confuses come next to each other.
 */
export function* generateItems(
  { letters, newLetters, history }: Learner,
  drill: (typeof SPOKEN_DRILLS)[number],
  random: Random,
): Generator<LessonItem, never> {
  const weightOf = favourNewest(letterWeightsAfter(history), letters, newLetters);
  const inLesson = (letter: string): string[] =>
    letters.filter((other) => codeOfLetter(other) === codeOfLetter(letter));
  const pairs = confusedPairs(history)
    .map(({ pair, times }) => ({ pair: pair.flatMap(inLesson), times }))
    .filter(({ pair }) => pair.length === 2);
  const words = drill === 'words' ? wordsFrom(letters) : [];
  const loneLetters = lettersNotInWords(
    words,
    newLetters.filter((letter) => letters.includes(letter)),
  );
  const hasCallsigns = drill === 'callsigns' && callsignLetters(letters) !== undefined;
  for (let last = ''; ;) {
    const pair =
      pairs.length > 0 && random() < PAIR_SHARE ? pickWeighted(pairs, ({ times }) => times, random).pair : [];
    if (random() < 0.5) pair.reverse();
    const weightWithPair = (letter: string): number => weightOf(letter) * (pair.includes(letter) ? letters.length : 1);
    if (drill === 'letters') {
      for (const text of pair.length > 0 ? pair : [pickWeighted(letters, weightOf, random)])
        yield { text, isWord: false };
    } else if (words.length > 0 && loneLetters.length > 0 && random() < LONE_LETTER_SHARE) {
      yield { text: pickWeighted(loneLetters, weightOf, random), isWord: false };
    } else if (words.length > 0) {
      last = makeWord(
        words.filter((word) => word !== last),
        weightWithPair,
        random,
      );
      yield { text: last, isWord: true };
    } else {
      const text = hasCallsigns
        ? makeCallsign(weightWithPair, random, letters)
        : makeGroup(letters, weightWithPair, random);
      yield { text, isWord: false };
    }
  }
}
