import type { Seconds } from '../../morse/timing/ranges.js';

/** The rise starts at key-down and the fall at key-up, so a mark is exact at half amplitude. */
export const EDGE: Seconds = 0.005;
