/** The longest input that is solved, in UTF-16 code units. */
export const MAX_RIDDLE_LENGTH = 5000;
/** The most marks in which missing gaps are searched for. */
export const MAX_MARKS_TO_SPLIT = 1500;
/** The most words that can be known without their place. */
export const MAX_UNPLACED_WORDS = 4;
export const MAX_READINGS = 50;
