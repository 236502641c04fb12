import { expect, test } from 'vitest';
import { readRecording } from '../../../src/device/listen/read-recording.js';
import { withUnreadTracks } from '../../../src/device/listen/unread-tracks.js';
import { wavOf } from '../../support/band.js';

test.each([0, 2])('a decoded copy remembers that its original had %i more sound tracks', async (count) => {
  const recording = await withUnreadTracks(new Blob([wavOf({ text: 'HI 73', wpm: 25 })]), count);
  const { readings, isDamaged, unreadTracks } = await readRecording({ recording, alphabet: 'auto' }, () => undefined);
  expect([readings.length, isDamaged, unreadTracks]).toEqual([1, false, count]);
});
