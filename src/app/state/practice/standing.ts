import type { Fields } from '../../../device/storage/local-record.js';
import {
  courseOf,
  COURSES,
  lessonAfter,
  lettersOf,
  type Course,
  type CourseChoice,
  type CourseName,
} from '../../../practice/courses.js';
import { knownLetters, lessonOnEntering, placesAfterPassing, translatePlaces } from '../../../practice/places.js';
import { practiceSettings, readPracticeSettings, type PracticeSettings } from './practice-settings.js';
import { FIELD_OF, lessonFields, placesIn, storePlaces } from './stored-places.js';

/** Where the learner is in a course. */
export interface Standing {
  readonly courseName: CourseName;
  readonly course: Course;
  readonly lesson: number;
  readonly letters: readonly string[];
  readonly newLetters: readonly string[];
}

/** An order that is being changed lacks some of its letters for a while, and they must not be forgotten. */
let beforeReordering: (Standing & { readonly known: readonly string[] }) | undefined;
let latest: { readonly values: PracticeSettings; readonly standing: Standing } | undefined;

export function standing(): Standing {
  const values = practiceSettings.value;
  if (latest?.values !== values) latest = { values, standing: standingIn(values) };
  return latest.standing;
}

/** Choosing a lesson or practising it takes up its course, which keeps its place from then on. */
export function takeUpLesson(lesson = standing().lesson): void {
  beforeReordering = undefined;
  storePlaces({ ...placesIn(practiceSettings.value), [practiceSettings.value.course]: lesson });
}

/** The letters that were passed are not taught again, in this course or another. */
export function passLesson(): void {
  const { courseName, course, lesson, letters } = standing();
  const places = placesIn(practiceSettings.value);
  if (courseName === 'set') return;
  const moved = placesAfterPassing(places, practiceSettings.value, letters);
  storePlaces({ ...moved, [courseName]: Math.min(course.length, lesson + 1) });
}

export function chooseCourse(course: CourseName): void {
  const places = placesIn(practiceSettings.value);
  const lesson = lessonOnEntering(places, { ...practiceSettings.value, course });
  beforeReordering = undefined;
  storePlaces(places, { course, ...lessonFields({ [course]: lesson }) });
}

/** Changes the letters of the chosen course. Its lesson stays, as long as that still has the same letters. */
export function reorderCourse(changes: Partial<Omit<CourseChoice, 'course'>>): void {
  const places = placesIn(practiceSettings.value);
  beforeReordering ??= { ...standing(), known: knownLetters(places, practiceSettings.value) };
  const { courseName, lesson, letters, known } = beforeReordering;
  const course = courseOf({ ...practiceSettings.value, ...changes });
  const stays = courseName in places && lettersOf(course, lesson).join(' ') === letters.join(' ');
  storePlaces(places, { ...changes, ...lessonFields({ [courseName]: stays ? lesson : lessonAfter(known, course) }) });
}

/** Takes a backup's settings. Progress is not a choice, so each lesson is whichever is further on. */
export function mergePracticeSettings(stored: Fields): void {
  const before = practiceSettings.value;
  const [here, there] = [placesIn(before), placesIn(stored)];
  // A course that is under way keeps its first group, even if that is the default.
  practiceSettings.merge(here.island ? { ...stored, firstGroup: before.firstGroup } : stored);
  const after = practiceSettings.value;
  const places = { ...translatePlaces(here, before, after) };
  const imported = translatePlaces(there, readPracticeSettings(stored), after);
  for (const course of COURSES) {
    const lesson = imported[course];
    if (lesson) places[course] = Math.max(lesson, places[course] ?? 1);
  }
  storePlaces(places);
  chooseCourse(practiceSettings.value.course);
}

/** Whether a backup has an order of letters for "My own order" that differs from the one here. */
export function hasOtherOwnOrder(stored: Fields): boolean {
  const [here, there] = [practiceSettings.value, readPracticeSettings(stored)];
  const lettersIn = (values: PracticeSettings): string => JSON.stringify(courseOf({ ...values, course: 'order' }));
  return there.ownOrder.trim() !== '' && lettersIn(here) !== lettersIn(there);
}

function standingIn(values: PracticeSettings): Standing {
  const course = courseOf(values);
  const field = FIELD_OF[values.course];
  const lesson = Math.min(course.length, field ? values[field] : 1);
  return {
    courseName: values.course,
    course,
    lesson,
    letters: lettersOf(course, lesson),
    newLetters: course[lesson - 1],
  };
}
