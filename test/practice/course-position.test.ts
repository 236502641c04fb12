import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import type { CourseName } from '../../src/practice/courses.js';

vi.stubGlobal('window', new EventTarget());
vi.stubGlobal('localStorage', { getItem: () => null, setItem: () => undefined });
afterAll(() => vi.unstubAllGlobals());

const { practiceSettings } = await import('../../src/app/state/practice/practice-settings.js');
const { chooseCourse, mergePracticeSettings, passLesson, reorderCourse, coursePosition, beginLesson } =
  await import('../../src/app/state/practice/course-position.js');

beforeEach(() => practiceSettings.reset());

/** Takes each step, which is a course, a lesson or a pass, and gives the lesson at the end. */
function lessonAfter(steps: string): number {
  for (const step of steps.split(' ')) {
    if (step === 'pass') passLesson();
    else if (Number(step)) beginLesson(Number(step));
    else chooseCourse(step as CourseName);
  }
  return coursePosition().lesson;
}

test.each([
  ['a new course starts after what is known', '20 koch', 17],
  ['a look elsewhere keeps a lesson that was chosen to revise', '20 koch lcwo 3 academy lcwo', 3],
  ['a course that was only looked at keeps nothing', '40 koch lcwo 1 koch', 1],
  ['a course that was taken up keeps its lesson', '40 koch 7 lcwo koch', 7],
  ['the first lesson is kept like any other', 'koch 20 lcwo 1 koch lcwo', 1],
  ['letters passed elsewhere are not taught again', '2 koch 4 pass lcwo', 4],
  ['a pass moves no course back', '20 koch 1 pass lcwo', 20],
])('%s', (_, steps, lesson) => {
  expect(lessonAfter(steps)).toBe(lesson);
});

test('settings that name no begun courses keep their lessons', () => {
  practiceSettings.change({ lesson: 3, kochLesson: 20 });
  expect(['koch', 'lcwo'].map(lessonAfter)).toEqual([20, 3]);
});

test('an order that is changed and changed back keeps its lesson', () => {
  lessonAfter('island 3');
  reorderCourse({ firstGroup: 'HOF' });
  expect(coursePosition().lesson).toBe(1);
  reorderCourse({ firstGroup: 'REA' });
  expect(coursePosition().lesson).toBe(3);
});

test('a backup brings the lessons of the courses that it had begun', () => {
  lessonAfter('5');
  mergePracticeSettings({ lesson: 2, kochLesson: 9, academyLesson: 30, begunCourses: 'lcwo koch' });
  expect(['lcwo', 'koch', 'academy'].map(lessonAfter)).toEqual([5, 9, 3]);
});

test.each([
  ['the same letters', 'E T A N O I', 4],
  ['other spacing and case', 'etanoi', 4],
  ['commas', 'E, T, A, N, O, I', 4],
  ['more letters at the end', 'E T A N O I S H', 4],
  ['an order that parts from it', 'T E A S N O', 3],
  ['quite another order', 'K M E T', 1],
])('a backup’s lesson of my own order carries over to %s', (_, ownOrder, lesson) => {
  practiceSettings.change({ course: 'order', ownOrder });
  mergePracticeSettings({ course: 'order', ownOrder: 'E T A N O I', orderLesson: 4, begunCourses: 'order' });
  expect([practiceSettings.value.ownOrder, coursePosition().lesson]).toEqual([ownOrder, lesson]);
});

test('a backup does not change the letters of a course that is under way here', () => {
  lessonAfter('island 3');
  mergePracticeSettings({ course: 'island', firstGroup: 'HOF', islandLesson: 2, begunCourses: 'island' });
  expect(coursePosition().letters.join('')).toBe('REATINPGS');
});
