import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasMatroskaJunk } from '../../../src/device/media/matroska-junk.js';

const video = readFileSync('test/fixtures/light.webm');
const hasJunk = (...parts: Uint8Array[]) => hasMatroskaJunk(new Blob(parts));

test.each(['light.webm', 'memo.webm', 'video.webm', 'upright.mp4', 'memo.opus'])('%s has none', async (name) => {
  expect(await hasJunk(readFileSync(`test/fixtures/${name}`))).toBe(false);
});

test.each([0, 0x55, 0xff])('a stretch of the byte %i is junk', async (byte) => {
  expect(await hasJunk(Buffer.from(video).fill(byte, 9000, 9600))).toBe(true);
});

test('a long file is followed to its end', async () => {
  // Void elements of 103 bytes, so that some headers lie across the pieces that are read.
  const padding = Buffer.concat(Array(30_000).fill(Buffer.from([0xec, 0x40, 100, ...Array(100).fill(0)])));
  expect([await hasJunk(video, padding), await hasJunk(video, padding.subarray(0, -1))]).toEqual([false, true]);
});
