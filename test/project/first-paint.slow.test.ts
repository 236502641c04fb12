import { expect, test } from 'vitest';
import { FIRST_PAINT_LIMIT, firstPaintKilobytes } from '../support/first-paint.js';

test(`the scripts for first paint are at most ${FIRST_PAINT_LIMIT} kB, gzipped`, () => {
  const size = firstPaintKilobytes();
  // Lit alone is larger than this, so a smaller size means that no script was found.
  expect(size).toBeGreaterThan(5);
  expect(size).toBeLessThanOrEqual(FIRST_PAINT_LIMIT);
});
