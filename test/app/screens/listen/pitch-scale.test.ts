import { expect, test } from 'vitest';
import { pitchAt, placeOf } from '../../../../src/app/screens/listen/pitch-scale.js';

test('the scale runs from 100 to 4000 Hz, and gives ordinary pitches half of it', () => {
  expect([placeOf(100), placeOf(4000)]).toEqual([0, 1]);
  expect(placeOf(1200) - placeOf(300)).toBeGreaterThan(0.5);
  for (const pitch of [100, 700, 1000, 2500, 4000]) expect(pitchAt(placeOf(pitch))).toBeCloseTo(pitch);
});
