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
import { LESSON_FIELDS, practiceSettings, type PracticeSettings } from './practice-settings.js';

/** Where the learner is in a course. */
export interface Standing {
  readonly courseName: CourseName;
  readonly course: Course;
  readonly lesson: number;
  readonly letters: readonly string[];
  readonly newLetters: readonly string[];
}

// A set of letters is one lesson.
const FIELD_OF: Readonly<Record<CourseName, keyof typeof LESSON_FIELDS | undefined>> = {
  lcwo: 'lesson',
  koch: 'kochLesson',
  academy: 'academyLesson',
  island: 'islandLesson',
  order: 'orderLesson',
  set: undefined,
};

/** An order that is being typed lacks some of its letters for a while, and they must not be forgotten. */
let knownWhileTyping: readonly string[] = [];
let latest: { readonly values: PracticeSettings; readonly standing: Standing } | undefined;

export function standing(): Standing {
  const values = practiceSettings.value;
  if (latest?.values !== values) latest = { values, standing: standingIn(values) };
  return latest.standing;
}

export function goToLesson(lesson: number): void {
  const field = FIELD_OF[practiceSettings.value.course];
  if (field) practiceSettings.change({ [field]: lesson });
}

/** The letters that were passed in any course are not taught again. */
export function chooseCourse(changes: Partial<CourseChoice>): void {
  const passed = COURSES.map((course) => standingIn({ ...practiceSettings.value, course })).flatMap(
    ({ course, lesson }) => lettersOf(course, lesson - 1),
  );
  knownWhileTyping = 'ownOrder' in changes ? [...new Set([...knownWhileTyping, ...passed])] : [];
  practiceSettings.change(changes);
  goToLesson(lessonAfter([...passed, ...knownWhileTyping], standing().course));
}

/** Takes a backup's settings. Progress is not a choice, so each lesson is whichever is further on. */
export function mergePracticeSettings(stored: Fields): void {
  const before = practiceSettings.value;
  practiceSettings.merge(stored);
  for (const field of Object.values(FIELD_OF).filter((name) => name !== undefined)) {
    // A lesson means nothing in another order of letters.
    const order = field === 'orderLesson' ? 'ownOrder' : field === 'islandLesson' ? 'firstGroup' : undefined;
    const fits =
      LESSON_FIELDS[field].accepts(stored[field]) && (!order || stored[order] === practiceSettings.value[order]);
    practiceSettings.change({ [field]: Math.max(fits ? Number(stored[field]) : 1, before[field]) });
  }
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
