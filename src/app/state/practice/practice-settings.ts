import type { Fields } from '../../../device/storage/local-record.js';
import { farnsworthRange, WORD_SPACING, WPM } from '../../../morse/timing/ranges.js';
import { LAST_LESSON } from '../../../practice/koch.js';
import { DRILLS } from '../../../practice/round.js';
import { choiceField, flagField, numberField, type Field } from '../settings/settings-format.js';
import { StoredValues } from '../settings/stored-values.js';

export const LONGEST_OWN_TEXT = 20_000;

const lesson: Field<number> = {
  fallback: 1,
  accepts: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= LAST_LESSON,
};
const ownText: Field<string> = {
  fallback: '',
  accepts: (value) => typeof value === 'string' && value.length <= LONGEST_OWN_TEXT,
};

/** Apart from Translate's, since a learner wants wider gaps in a lesson. Pitch and volume are shared. */
export const practiceSettings = new StoredValues('practice', {
  lesson,
  drill: choiceField(DRILLS),
  wpm: numberField(20, WPM),
  farnsworth: numberField(10, farnsworthRange(WPM.max)),
  wordSpacing: numberField(1, WORD_SPACING),
  noise: choiceField(['none', 'light', 'heavy']),
  ownText,
  /** Where the next round takes up the own text. */
  ownPhrase: numberField(0, { min: 0, max: Number.MAX_SAFE_INTEGER }),
  key: choiceField(['straight', 'A', 'B']),
  paddleWpm: numberField(15, WPM),
  swapPaddles: flagField(false),
  controlKeys: flagField(true),
});

/** Takes a backup's settings. Progress is not a choice, so the lesson is whichever is further on. */
export function mergePracticeSettings(stored: Fields): void {
  const reached = lesson.accepts(stored.lesson) ? Number(stored.lesson) : 1;
  practiceSettings.merge(stored);
  practiceSettings.change({ lesson: Math.max(reached, practiceSettings.value.lesson) });
}
