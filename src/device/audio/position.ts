import type { Seconds } from '../../morse/timing/ranges.js';
import type { Timeline } from '../../morse/timing/timeline.js';

/** What the listener is hearing. */
export interface Position {
  readonly symbolIndex: number;
  /** The last mark of the symbol that has begun, or -1. */
  readonly markIndex: number;
  readonly keyDown: boolean;
  /** How long until the key next moves. */
  readonly changesIn: Seconds;
  readonly elapsed: Seconds;
}

/** The position before a symbol has begun. */
export function restingAt(timeline: Timeline, symbolIndex: number): Position {
  return { symbolIndex, markIndex: -1, keyDown: false, changesIn: Infinity, elapsed: timeline.startOf(symbolIndex) };
}
