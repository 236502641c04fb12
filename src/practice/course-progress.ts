// Where a learner is in each course, and how that carries over between them.
import { courseOf, COURSES, firstUnlearnedLesson, lettersOf, type CourseChoice, type CourseName } from './courses.js';

/** The lesson of each course that was taken up. A course that was only looked at has none. */
export type CourseProgress = Readonly<Partial<Record<CourseName, number>>>;

/** The letters that come before any of the places. */
export function knownLetters(progress: CourseProgress, choice: CourseChoice): string[] {
  return COURSES.flatMap((course) => lettersOf(courseOf({ ...choice, course }), (progress[course] ?? 1) - 1));
}

/** The chosen course's own place, or else its first lesson with something to teach. */
export function startingLesson(progress: CourseProgress, choice: CourseChoice): number {
  return progress[choice.course] ?? firstUnlearnedLesson(knownLetters(progress, choice), courseOf(choice));
}

/** Every course moves on over the lessons that would teach only the letters just passed, and none moves back. */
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

/** Carries places over to another order of letters: each becomes the first lesson there with a letter not yet passed. */
export function convertProgress(progress: CourseProgress, from: CourseChoice, to: CourseChoice): CourseProgress {
  const converted = COURSES.flatMap((course): [CourseName, number][] => {
    const lesson = progress[course];
    if (lesson === undefined) return [];
    const passed = lettersOf(courseOf({ ...from, course }), lesson - 1);
    return [[course, firstUnlearnedLesson(passed, courseOf({ ...to, course }))]];
  });
  return Object.fromEntries(converted);
}
