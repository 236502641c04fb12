/** The longest input that is solved, in UTF-16 code units. */
export const MAX_RIDDLE_LENGTH = 5000;
/** The search for missing gaps is skipped above this many dots and dashes, because it would take too long. */
export const MAX_MARKS_TO_SPLIT = 1500;
/** The most words that a caller can require without a position. Each one doubles the search's states. */
export const MAX_UNPLACED_WORDS = 4;
/** The most readings that a caller can ask for. */
export const MAX_READINGS = 50;
