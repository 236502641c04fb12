import type { Fields } from '../../../device/storage/local-record.js';
import {
  courseOf,
  COURSES,
  firstUnlearnedLesson,
  lettersOf,
  type Course,
  type CourseChoice,
  type CourseName,
} from '../../../practice/courses.js';
import {
  knownLetters,
  startingLesson,
  progressAfterPassing,
  convertProgress,
} from '../../../practice/course-progress.js';
import { practiceSettings, readPracticeSettings, type PracticeSettings } from './practice-settings.js';
import { FIELD_OF, lessonFields, readProgress, storeProgress } from './stored-progress.js';

/** Where the learner is in a course. */
export interface CoursePosition {
  readonly courseName: CourseName;
  readonly course: Course;
  readonly lesson: number;
  readonly letters: readonly string[];
  readonly newLetters: readonly string[];
}

/** An order that is being changed lacks some of its letters for a while, and they must not be forgotten. */
let beforeReordering: (CoursePosition & { readonly known: readonly string[] }) | undefined;
let latest: { readonly values: PracticeSettings; readonly position: CoursePosition } | undefined;

export function coursePosition(): CoursePosition {
  const values = practiceSettings.value;
  if (latest?.values !== values) latest = { values, position: positionIn(values) };
  return latest.position;
}

/** Choosing a lesson or practising it takes up its course, which keeps its place from then on. */
export function beginLesson(lesson = coursePosition().lesson): void {
  beforeReordering = undefined;
  storeProgress({ ...readProgress(practiceSettings.value), [practiceSettings.value.course]: lesson });
}

/** The letters that were passed are not taught again, in this course or another. */
export function passLesson(): void {
  const { courseName, course, lesson, letters } = coursePosition();
  const progress = readProgress(practiceSettings.value);
  if (courseName === 'set') return;
  const moved = progressAfterPassing(progress, practiceSettings.value, letters);
  storeProgress({ ...moved, [courseName]: Math.min(course.length, lesson + 1) });
}

export function chooseCourse(course: CourseName): void {
  const progress = readProgress(practiceSettings.value);
  const lesson = startingLesson(progress, { ...practiceSettings.value, course });
  beforeReordering = undefined;
  storeProgress(progress, { course, ...lessonFields({ [course]: lesson }) });
}

/** Changes the letters of the chosen course. Its lesson stays, as long as that still has the same letters. */
export function reorderCourse(changes: Partial<Omit<CourseChoice, 'course'>>): void {
  const progress = readProgress(practiceSettings.value);
  beforeReordering ??= { ...coursePosition(), known: knownLetters(progress, practiceSettings.value) };
  const { courseName, lesson, letters, known } = beforeReordering;
  const course = courseOf({ ...practiceSettings.value, ...changes });
  const stays = courseName in progress && lettersOf(course, lesson).join(' ') === letters.join(' ');
  storeProgress(progress, {
    ...changes,
    ...lessonFields({ [courseName]: stays ? lesson : firstUnlearnedLesson(known, course) }),
  });
}

/** Takes a backup's settings. Progress is not a choice, so each lesson is whichever is further on. */
export function mergePracticeSettings(stored: Fields): void {
  const before = practiceSettings.value;
  const [here, there] = [readProgress(before), readProgress(stored)];
  // A course that is under way keeps its first group, even if that is the default.
  practiceSettings.merge(here.island ? { ...stored, firstGroup: before.firstGroup } : stored);
  const after = practiceSettings.value;
  const progress = { ...convertProgress(here, before, after) };
  const imported = convertProgress(there, readPracticeSettings(stored), after);
  for (const course of COURSES) {
    const lesson = imported[course];
    if (lesson) progress[course] = Math.max(lesson, progress[course] ?? 1);
  }
  storeProgress(progress);
  chooseCourse(practiceSettings.value.course);
}

/** Whether a backup has an order of letters for "My own order" that differs from the one here. */
export function hasOtherOwnOrder(stored: Fields): boolean {
  const [here, there] = [practiceSettings.value, readPracticeSettings(stored)];
  const lettersIn = (values: PracticeSettings): string => JSON.stringify(courseOf({ ...values, course: 'order' }));
  return there.ownOrder.trim() !== '' && lettersIn(here) !== lettersIn(there);
}

function positionIn(values: PracticeSettings): CoursePosition {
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
