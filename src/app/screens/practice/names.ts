import type { CourseName } from '../../../practice/courses.js';
import type { Drill } from '../../../practice/round.js';
import { standing } from '../../state/practice/standing.js';

export const DRILL_NAMES: Record<Drill, string> = {
  letters: 'Letters',
  groups: 'Groups',
  words: 'Words',
  callsigns: 'Callsigns',
  own: 'My own text',
};

export const COURSE_NAMES: Record<CourseName, string> = {
  lcwo: 'LCWO',
  koch: 'Classic Koch',
  academy: 'CW Academy',
  island: 'Long Island CW Club',
  order: 'My own order',
  set: 'Any letters',
};

export function placeInWords(): string {
  const { courseName, course, lesson, letters } = standing();
  return courseName === 'set' ? `My set of ${letters.length}` : `Lesson ${lesson} of ${course.length}`;
}
