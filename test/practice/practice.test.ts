import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import { describe, expect, test } from 'vitest';
import { align, countErrors } from '../../src/practice/alignment.js';
import { courseOf, COURSES } from '../../src/practice/courses.js';
import { splitIntoPhrases } from '../../src/practice/own-text.js';
import { confusedPairs, recentTallies } from '../../src/practice/letter-statistics.js';
import { accuracyOf, totalOf, type Round } from '../../src/practice/round.js';
import { ReceiveSession, type ReceiveSessionPlan } from '../../src/practice/receive-session.js';
import { WORDS } from '../../src/practice/word-list.js';
import { seededRandom } from '../support/random.js';

const course = courseOf({ course: 'lcwo', firstGroup: 'REA', ownOrder: '', ownSet: '' });
const lettersOf = (lesson: number) => course.slice(0, lesson).flat();
const sessionOf = (plan: Partial<ReceiveSessionPlan> = {}) =>
  new ReceiveSession({
    id: 'id',
    courseName: 'lcwo',
    course,
    lesson: 1,
    drill: 'letters',
    history: [],
    phrases: [],
    random: seededRandom('lesson').unit,
    ...plan,
  });
const promptsOf = (plan: Partial<ReceiveSessionPlan>, count = 200) => {
  const session = sessionOf(plan);
  return Array.from({ length: count }, () => session.next());
};

function play(session: ReceiveSession, mistakes: number): ReceiveSession {
  while (!session.isOver) {
    const prompt = session.next();
    session.answer(session.promptCount <= mistakes ? 'Z' : prompt.toLowerCase(), 0, 1);
  }
  return session;
}

describe('alignment', () => {
  test('one missed letter is one error, in its place', () => {
    expect(align([...'KMUR'], [...'KUR'])).toEqual([
      { sent: 'K', copied: 'K' },
      { sent: 'M' },
      { sent: 'U', copied: 'U' },
      { sent: 'R', copied: 'R' },
    ]);
  });

  test('keeps both texts, with the fewest errors', () => {
    const letters = fc.string({ unit: fc.constantFrom(...'KMU'), maxLength: 12 });
    fc.assert(
      fc.property(letters, letters, (sent, copied) => {
        const pairs = align([...sent], [...copied]);
        expect([pairs.map((pair) => pair.sent).join(''), pairs.map((pair) => pair.copied).join('')]).toEqual([
          sent,
          copied,
        ]);
        expect(countErrors(pairs)).toBe(distance(sent, copied));
      }),
    );
  });
});

describe('lessons', () => {
  test('add a letter at 90%, and not below, past the last, or for callsigns', () => {
    const after = (plan, mistakes) => play(sessionOf(plan), mistakes).nextLesson;
    expect([
      after({}, 2),
      after({}, 3),
      after({ lesson: 40 }, 0),
      after({ drill: 'callsigns' }, 0),
      after({ drill: 'groups' }, 0),
    ]).toEqual([2, 1, 40, 1, 2]);
  });

  test.each(['letters', 'groups', 'words'] as const)('a round of %s sends each new letter of every lesson', (drill) => {
    for (const courseName of COURSES.filter((name) => name !== 'set')) {
      const course = courseOf({ course: courseName, firstGroup: 'REA', ownOrder: 'ETANOIS5?<SK>Ж', ownSet: '' });
      course.forEach((newLetters, index) => {
        const random = seededRandom(`${courseName}/${index}`).unit;
        const { round } = play(sessionOf({ courseName, course, lesson: index + 1, drill, random }), 0);
        const fewest = Math.min(...newLetters.map((letter) => round.letters[letter]?.sent ?? 0));
        expect(fewest, `${courseName} ${newLetters}`).toBeGreaterThanOrEqual(newLetters.length === 1 ? 3 : 2);
        expect(totalOf(round).sent).toBeLessThan(27);
      });
    }
  });

  test('the words drill cannot be passed by someone who misses the new letter every time', () => {
    for (let lesson = 2; lesson <= course.length; lesson++) {
      const session = sessionOf({ lesson, drill: 'words', random: seededRandom(`${lesson}`).unit });
      while (!session.isOver) session.answer(session.next().replaceAll(course[lesson - 1][0], ''), 0);
      expect(session.isPassed, `lesson ${lesson}`).toBe(false);
    }
  });

  test('a new letter that words have comes in words', () => {
    const session = sessionOf({ lesson: course.findIndex(([letter]) => letter === 'Z') + 1, drill: 'words' });
    while (!session.isOver) {
      expect(WORDS).toContain(session.next());
      session.answer(session.prompt, 0);
    }
  });

  test('typing everything does not pass', () => {
    const session = sessionOf({ drill: 'groups' });
    while (!session.isOver) session.answer(session.next() && 'KM'.repeat(5), 0, 1);
    expect(accuracyOf(session.round)).toBe(0);
  });
});

describe('drills', () => {
  test.each(['letters', 'groups', 'words'] as const)('%s use only the letters known so far', (drill) => {
    for (const lesson of [1, 4, 12]) {
      expect([...new Set(promptsOf({ drill, lesson }).join(''))].sort()).toEqual([...lettersOf(lesson)].sort());
    }
  });

  test('chance spells nothing offensive', () => {
    expect(promptsOf({ drill: 'groups' }).filter((group) => group.includes('KKK'))).toEqual([]);
  });

  test('words are words, and callsigns look like callsigns', () => {
    expect(promptsOf({ drill: 'words', lesson: 6 }).filter((word) => !WORDS.includes(word))).toEqual([]);
    expect(promptsOf({ drill: 'callsigns' }).filter((call) => !/^[A-Z]{1,2}\d[A-Z]{2,3}$/.test(call))).toEqual([]);
  });

  test('missed, slow and new letters come more often', () => {
    const known = { sent: 30, right: 30, timed: 30, seconds: 12 };
    const letters = {
      ...Object.fromEntries(lettersOf(9).map((letter) => [letter, known])),
      K: { ...known, right: 15 },
      M: { ...known, seconds: 75 },
    };
    const prompts = promptsOf({ lesson: 9, history: [{ letters } as Round] }, 2000);
    const times = (letter: string) => prompts.filter((prompt) => prompt === letter).length;
    for (const letter of 'KMT') expect(times(letter)).toBeGreaterThan(1.8 * times('U'));
  });

  test('own text is cut into phrases, and scored as it is sent', () => {
    const phrases = splitIntoPhrases(`I’m a 👋 naïve\r\nreader ${'x'.repeat(25)}`);
    expect(phrases).toEqual(['I’m a', 'naïve', 'reader', 'x'.repeat(20), 'xxxxx']);
    const session = sessionOf({ drill: 'own', phrases });
    expect(["i'ma", ' NAIVE '].map((answer) => session.next() && countErrors(session.answer(answer, 0, 1)))).toEqual([
      0, 0,
    ]);
  });
});

test('progress forgives old mistakes, and pairs confusions both ways', () => {
  const round = (right: number, confusions) =>
    ({ letters: { K: { sent: 30, right, timed: 0, seconds: 0 } }, confusions }) as Round;
  const rounds = [round(3, { 'K M': 2, 'K R': 4 }), round(29, { 'M K': 3 })];
  expect(recentTallies(rounds).get('K')).toMatchObject({ sent: 30, right: 29 });
  expect(confusedPairs(rounds)).toEqual([
    { pair: ['K', 'M'], times: 5 },
    { pair: ['K', 'R'], times: 4 },
  ]);
});

describe('a pass before the round is over', () => {
  /** The number of answers after which the round first counts as passed. */
  function answersToPass(session: ReceiveSession, mistakes: number): number | undefined {
    while (!session.isOver) {
      const prompt = session.next();
      session.answer(session.promptCount <= mistakes ? '' : prompt, 0);
      if (session.isPassed) return session.promptCount;
    }
    return undefined;
  }

  test('comes with the eighteenth right letter', () => {
    expect([0, 1, 2, 3].map((mistakes) => answersToPass(sessionOf(), mistakes))).toEqual([18, 19, 20, undefined]);
  });

  test('outlasts wrong answers to the rest', () => {
    const session = sessionOf();
    answersToPass(session, 0);
    while (!session.isOver) {
      session.next();
      expect(session.answer('Z', 0)).toHaveLength(1);
      expect([session.isPassed, session.nextLesson]).toEqual([true, 2]);
    }
  });

  test('waits until every new letter has been sent', () => {
    const session = sessionOf();
    session.prompt = 'K';
    for (let turn = 0; turn < 18; turn++) session.answer('K', 0);
    expect(session.isPassed).toBe(false);
    expect(session.next()).toBe('M');
    session.answer('M', 0);
    expect(session.isPassed).toBe(true);
  });

  test.each(['groups', 'words'] as const)('is not given in %s, where extra letters can still undo it', (drill) => {
    const session = sessionOf({ drill });
    session.prompt = 'KM';
    for (let turn = 0; turn < 9; turn++) session.answer('KM', 0);
    expect(session.isPassed).toBe(false);
    session.answer('KMKMK', 0);
    expect([session.isOver, session.isPassed]).toEqual([true, false]);
  });
});
