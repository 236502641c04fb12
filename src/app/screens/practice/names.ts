import type { CourseName } from '../../../practice/courses.js';
import { callsignLetters, lettersNotInWords, wordsFrom } from '../../../practice/prompts.js';
import type { Drill } from '../../../practice/round.js';
import { coursePosition } from '../../state/practice/course-position.js';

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

export function lessonTitle({ courseName, course, lesson, letters } = coursePosition()): string {
  return courseName === 'set' ? `My set of ${letters.length}` : `Lesson ${lesson} of ${course.length}`;
}

/** Explains how a drill changes when the lesson's letters do not suit it. The hint is empty otherwise. */
export function drillHint(drill: Drill): string {
  const { courseName, letters, newLetters } = coursePosition();
  if (drill === 'words') {
    const words = wordsFrom(letters);
    if (words.length === 0) return 'Your letters spell too few words yet, so you get groups.';
    const outside = courseName === 'set' ? [] : lettersNotInWords(words, newLetters);
    return outside.length > 0 ? `You will also hear “${outside.join(' ')}” between the words.` : '';
  }
  const lacksCallsigns = drill === 'callsigns' && !callsignLetters(letters);
  return lacksCallsigns ? 'Your letters make no callsigns yet, so these use all letters and digits.' : '';
}

/** The hint for Hands-free, which never uses an untaught letter because the learner cannot look it up. */
export function spokenDrillHint(drill: Drill): string {
  const lacksCallsigns = drill === 'callsigns' && !callsignLetters(coursePosition().letters);
  return lacksCallsigns ? 'Your letters make no callsigns yet, so you get groups.' : drillHint(drill);
}
