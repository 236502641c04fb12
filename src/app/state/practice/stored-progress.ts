import type { Fields } from '../../../device/storage/local-record.js';
import { COURSES, type CourseName } from '../../../practice/courses.js';
import type { CourseProgress } from '../../../practice/course-progress.js';
import { LESSON_FIELDS, practiceSettings, type PracticeSettings } from './practice-settings.js';

// A set of letters is one lesson.
export const FIELD_OF: Readonly<Record<CourseName, keyof typeof LESSON_FIELDS | undefined>> = {
  lcwo: 'lesson',
  koch: 'kochLesson',
  academy: 'academyLesson',
  island: 'islandLesson',
  order: 'orderLesson',
  set: undefined,
};

/** Settings that name no begun courses have begun those that are past their first lesson. */
export function readProgress(stored: Fields): CourseProgress {
  const { begunCourses } = stored;
  const entries = COURSES.flatMap((course): [CourseName, number][] => {
    const field = FIELD_OF[course];
    if (!field || !LESSON_FIELDS[field].accepts(stored[field])) return [];
    const lesson = Number(stored[field]);
    const isBegun = typeof begunCourses === 'string' ? begunCourses.split(' ').includes(course) : lesson > 1;
    return isBegun ? [[course, lesson]] : [];
  });
  return Object.fromEntries(entries);
}

/** The settings that give each course its lesson. */
export function lessonFields(progress: CourseProgress): Partial<PracticeSettings> {
  const fields = COURSES.flatMap((course): [string, number][] => {
    const [field, lesson] = [FIELD_OF[course], progress[course]];
    return field && lesson ? [[field, lesson]] : [];
  });
  return Object.fromEntries(fields);
}

export function storeProgress(progress: CourseProgress, changes: Partial<PracticeSettings> = {}): void {
  practiceSettings.change({ ...lessonFields(progress), begunCourses: Object.keys(progress).join(' '), ...changes });
}
