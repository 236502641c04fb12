// Where a learner is in each course, and how that carries over between them.
import { courseOf, COURSES, lessonAfter, lettersOf, type CourseChoice, type CourseName } from './courses.js';

/** The lesson of each course that was taken up. A course that was only looked at has none. */
export type Places = Readonly<Partial<Record<CourseName, number>>>;

/** The letters that come before any of the places. */
export function knownLetters(places: Places, choice: CourseChoice): string[] {
  return COURSES.flatMap((course) => lettersOf(courseOf({ ...choice, course }), (places[course] ?? 1) - 1));
}

/** The chosen course's own place, or else its first lesson with something to teach. */
export function lessonOnEntering(places: Places, choice: CourseChoice): number {
  return places[choice.course] ?? lessonAfter(knownLetters(places, choice), courseOf(choice));
}

/** Every course moves on over the lessons that would teach only the letters just passed, and none moves back. */
export function placesAfterPassing(places: Places, choice: CourseChoice, passed: readonly string[]): Places {
  const moved = COURSES.flatMap((name): [CourseName, number][] => {
    const lesson = places[name];
    if (lesson === undefined) return [];
    const course = courseOf({ ...choice, course: name });
    return [[name, lessonAfter([...lettersOf(course, lesson - 1), ...passed], course)]];
  });
  return Object.fromEntries(moved);
}

/** Carries places over to another order of letters: each becomes the first lesson there with a letter not yet passed. */
export function translatePlaces(places: Places, from: CourseChoice, to: CourseChoice): Places {
  const translated = COURSES.flatMap((course): [CourseName, number][] => {
    const lesson = places[course];
    if (lesson === undefined) return [];
    const passed = lettersOf(courseOf({ ...from, course }), lesson - 1);
    return [[course, lessonAfter(passed, courseOf({ ...to, course }))]];
  });
  return Object.fromEntries(translated);
}
