import { readLetterList } from './letter-list.js';
import { codeOfLetter, sentLettersOf } from './letters.js';

export const COURSES = ['lcwo', 'koch', 'academy', 'island', 'order', 'set'] as const;
export type CourseName = (typeof COURSES)[number];

/** The settings that determine a course's lessons. */
export interface CourseChoice {
  readonly course: CourseName;
  /** The group at which the learner joined Long Island's first course. */
  readonly firstGroup: (typeof ISLAND_GROUPS)[number];
  readonly ownOrder: string;
  readonly ownSet: string;
}

/** The letters that each lesson adds. Lessons count from 1. */
export type Course = readonly (readonly string[])[];

export const PASS_ACCURACY = 0.9;
export const MAX_COURSE_LETTERS = 100;
export const ISLAND_GROUPS = ['REA', 'TIN', 'PGS', 'LCD', 'HOF', 'UWB'] as const;

const ISLAND_SECOND_COURSE = 'KMY 59, QXV 73? <AR><SK><BT> 16. ZJ/ 28<BK> 40'.split(' ');
const ORDERS = {
  lcwo: 'KMURESNAPTLWI.JZ=FOY,VG5/Q92H38B?47C1D60X',
  koch: 'KMRSUAPTLOWI.NJEF0Y,VG5/Q9ZH38B?427C1D6X',
  // This is the order in version 4.2.7 of CW Academy's guide. It has changed between versions.
  academy: 'TEANOIS14RHDL25UCMW36?FY,PGQ79/BV<AR>KJ80<BT>XZ<BK><SK>.',
};

/**
 * Builds the chosen course. If the user gave fewer than two letters, there is nothing to tell apart, so LCWO's letters
 * are used instead.
 */
export function courseOf({ course, firstGroup, ownOrder, ownSet }: CourseChoice): Course {
  if (course === 'island') {
    const first = ISLAND_GROUPS.indexOf(firstGroup);
    return [...ISLAND_GROUPS.slice(first), ...ISLAND_GROUPS.slice(0, first), ...ISLAND_SECOND_COURSE].map(
      sentLettersOf,
    );
  }
  const chosen =
    course === 'set' || course === 'order'
      ? readLetterList(course === 'set' ? ownSet : ownOrder).letters.slice(0, MAX_COURSE_LETTERS)
      : sentLettersOf(ORDERS[course]);
  const letters = chosen.length < 2 ? [...ORDERS.lcwo] : chosen;
  return course === 'set' ? [letters] : [letters.slice(0, 2), ...letters.slice(2).map((letter) => [letter])];
}

export function lettersOf(course: Course, lesson: number): string[] {
  return course.slice(0, lesson).flat();
}

/** The first lesson that teaches a letter outside `known`, or the last lesson if there is none. */
export function firstUnlearnedLesson(known: readonly string[], course: Course): number {
  const codes = new Set(known.map(codeOfLetter));
  return course.findIndex((added) => added.some((letter) => !codes.has(codeOfLetter(letter)))) + 1 || course.length;
}
