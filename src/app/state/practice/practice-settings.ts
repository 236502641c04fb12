import type { Fields } from '../../../device/storage/local-record.js';
import { farnsworthRange, WORD_SPACING, WPM, type Range } from '../../../morse/timing/ranges.js';
import { COURSES, ISLAND_GROUPS, MAX_COURSE_LETTERS } from '../../../practice/courses.js';
import { DRILLS, SPOKEN_DRILLS } from '../../../practice/round.js';
import { choiceField, flagField, numberField, readFields, type Field, type ValuesOf } from '../settings/fields.js';
import { StoredValues } from '../settings/stored-values.js';

export const LONGEST_OWN_TEXT = 20_000;
export const LONGEST_OWN_LETTERS = 500;
export const MINUTES: Range = { min: 5, max: 30, unit: 'minutes' };
export const THINK_TIME: Range = { min: 0.5, max: 5, unit: 's' };

function lessonField(last: number): Field<number> {
  return { fallback: 1, accepts: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= last };
}

function textField(longest: number): Field<string> {
  return { fallback: '', accepts: (value) => typeof value === 'string' && value.length <= longest };
}

/** Each course has a lesson of its own. The plain one is LCWO's. */
export const LESSON_FIELDS = {
  lesson: lessonField(40),
  kochLesson: lessonField(MAX_COURSE_LETTERS),
  academyLesson: lessonField(MAX_COURSE_LETTERS),
  islandLesson: lessonField(MAX_COURSE_LETTERS),
  orderLesson: lessonField(MAX_COURSE_LETTERS),
};

/** The names of the courses whose lessons are kept, with spaces between. */
const BEGUN_COURSES: Field<string | null> = {
  fallback: null,
  accepts: (value) => value === null || textField(200).accepts(value),
};

const FORMAT = {
  course: choiceField(COURSES),
  ...LESSON_FIELDS,
  begunCourses: BEGUN_COURSES,
  firstGroup: choiceField(ISLAND_GROUPS),
  ownOrder: textField(LONGEST_OWN_LETTERS),
  ownSet: textField(LONGEST_OWN_LETTERS),
  drill: choiceField(DRILLS),
  wpm: numberField(20, WPM),
  farnsworth: numberField(10, farnsworthRange(WPM.max)),
  wordSpacing: numberField(1, WORD_SPACING),
  noise: choiceField(['none', 'light', 'heavy']),
  ownText: textField(LONGEST_OWN_TEXT),
  /** Where the next round takes up the own text. */
  ownPhrase: numberField(0, { min: 0, max: Number.MAX_SAFE_INTEGER }),

  key: choiceField(['straight', 'A', 'B']),
  paddleWpm: numberField(15, WPM),
  swapPaddles: flagField(false),
  controlKeys: flagField(true),
  /** Control was last used as a Morse key, not in a shortcut. */
  keysByControl: flagField(false),
  /** A keyboard key's code and its name, with a space between. Empty for the usual keys. */
  straightKey: textField(80),
  leftKey: textField(80),
  rightKey: textField(80),
  showsCode: flagField(false),

  spokenDrill: choiceField(SPOKEN_DRILLS),
  minutes: numberField(10, MINUTES),
  thinkTime: numberField(1, THINK_TIME),
  races: flagField(false),
  speaksFirst: flagField(false),
  usesNames: flagField(false),
};

export type PracticeSettings = ValuesOf<typeof FORMAT>;

/** Reads a backup's settings. One that is missing or invalid gets its default. */
export function readPracticeSettings(stored: Fields): PracticeSettings {
  return readFields(FORMAT, stored);
}

/** Apart from Translate's, since a learner wants wider gaps in a lesson. Pitch and volume are shared. */
export const practiceSettings = new StoredValues('practice', FORMAT);
