import { expect, test } from 'vitest';
import { clipsOf, CONDITIONS, errorRate } from '../../support/band.js';
import { listen } from '../../support/listen.js';

test.each(Object.keys(CONDITIONS))('stays near its error rate: %s', (condition) => {
  const pairs = [...clipsOf(condition, 'guard', /dB|echo|hand/.test(condition) ? 6 : 3)].map(
    ({ text, samples }) => [text, listen(samples)] as const,
  );
  // So few clips scatter. The benchmark holds the target itself.
  expect(errorRate(pairs)).toBeLessThanOrEqual(1.2 * CONDITIONS[condition][0]);
});
