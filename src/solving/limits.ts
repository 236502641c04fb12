/** The longest input that is solved, in UTF-16 code units. */
export const LONGEST_RIDDLE = 5000;
/** The most marks in which missing gaps are searched for. */
export const MOST_MARKS_TO_SPLIT = 1500;
/** The most words that can be known without their place. */
export const MOST_LOOSE_WORDS = 4;
export const MOST_READINGS = 50;
