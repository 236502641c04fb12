// Works out a learner's lesson in each course, and how progress in one course carries over to the others.
import { courseOf, COURSES, firstUnlearnedLesson, lettersOf, type CourseChoice, type CourseName } from './courses.js';

/** The current lesson of each course that the learner has begun. A course that was only looked at has no entry. */
export type CourseProgress = Readonly<Partial<Record<CourseName, number>>>;

/** The letters of all lessons that come before the current one, in any course. */
export function knownLetters(progress: CourseProgress, choice: CourseChoice): string[] {
  return COURSES.flatMap((course) => lettersOf(courseOf({ ...choice, course }), (progress[course] ?? 1) - 1));
}

/** The lesson at which the chosen course opens: its current one, or else the first that teaches an unknown letter. */
export function startingLesson(progress: CourseProgress, choice: CourseChoice): number {
  return progress[choice.course] ?? firstUnlearnedLesson(knownLetters(progress, choice), courseOf(choice));
}

/** Advances every course past the lessons that would teach only the letters just passed. No course moves back. */
export function progressAfterPassing(
  progress: CourseProgress,
  choice: CourseChoice,
  passed: readonly string[],
): CourseProgress {
  const moved = COURSES.flatMap((name): [CourseName, number][] => {
    const lesson = progress[name];
    if (lesson === undefined) return [];
    const course = courseOf({ ...choice, course: name });
    return [[name, firstUnlearnedLesson([...lettersOf(course, lesson - 1), ...passed], course)]];
  });
  return Object.fromEntries(moved);
}

/** Converts progress to another order of letters. Each course goes to its first lesson with a letter not yet passed. */
export function convertProgress(progress: CourseProgress, from: CourseChoice, to: CourseChoice): CourseProgress {
  const converted = COURSES.flatMap((course): [CourseName, number][] => {
    const lesson = progress[course];
    if (lesson === undefined) return [];
    const passed = lettersOf(courseOf({ ...from, course }), lesson - 1);
    return [[course, firstUnlearnedLesson(passed, courseOf({ ...to, course }))]];
  });
  return Object.fromEntries(converted);
}
