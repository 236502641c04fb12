import { readFileSync } from 'node:fs';
import { BufferTarget, EncodedPacket, EncodedVideoPacketSource, Output, WebMOutputFormat } from 'mediabunny';
import { afterEach, expect, test, vi } from 'vitest';
import { runWatchJob } from '../../../src/device/watch/client.js';
import { hasPictures, openVideo } from '../../../src/device/watch/open-video.js';
import { inspectVideo } from '../../../src/device/watch/video-file.js';
import { mediaErrorCodeOf } from '../../../src/signal/media/media-file-error.js';
import { wavOf } from '../../support/band.js';

vi.mock('../../../src/device/watch/client.js', () => ({
  runWatchJob: vi.fn((_: string, file: Blob) => inspectVideo(file)),
}));
afterEach(() => vi.unstubAllGlobals());

const { signal } = new AbortController();
const errorCodeOf = (file: Blob) => openVideo(file, signal).then(() => undefined, mediaErrorCodeOf);

/** A WebM without sound that has one empty frame each minute. */
async function silentVideo(minutes: number): Promise<Blob> {
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const source = new EncodedVideoPacketSource('vp8');
  output.addVideoTrack(source);
  await output.start();
  const decoderConfig = { codec: 'vp8', codedWidth: 16, codedHeight: 16 };
  for (let minute = 0; minute <= minutes; minute++)
    await source.add(new EncodedPacket(new Uint8Array(10), 'key', 60 * minute, 0), { decoderConfig });
  await output.finalize();
  return new Blob([output.target.buffer]);
}

test('a video that is too long still has pictures, and is refused for its length', async () => {
  const video = await silentVideo(64);
  expect(await hasPictures(video, signal)).toBe(true);
  expect(await errorCodeOf(video)).toBe('too-long');
  await expect(openVideo(video, signal)).rejects.toThrow('it lasts 64 minutes, and the limit is 60');
});

test('a recording and a text have no pictures', async () => {
  const [recording, text] = [new Blob([wavOf({ text: 'E', wpm: 20 })]), new Blob(['just words'])];
  expect([await hasPictures(recording, signal), await hasPictures(text, signal)]).toEqual([false, false]);
  expect([await openVideo(recording, signal), await errorCodeOf(text)]).toEqual(['no-pictures', 'no-pictures']);
});

test('a codec counts as missing only if WebCodecs says so', async () => {
  const video = new Blob([readFileSync('test/fixtures/light.webm')]);
  expect(await openVideo(video, signal)).toMatchObject({ method: 'played', format: { lacksDecoder: false } });
  vi.stubGlobal('VideoDecoder', { isConfigSupported: async () => ({ supported: false }) });
  expect(await openVideo(video, signal)).toMatchObject({ format: { name: 'VP8 in WEBM', lacksDecoder: true } });
  expect(await hasPictures(video, signal)).toBe(true);
});

test('a worker that fails is not taken for a file without pictures', async () => {
  const failure = new Error('The worker stopped');
  vi.mocked(runWatchJob).mockRejectedValueOnce(failure);
  await expect(hasPictures(await silentVideo(1), signal)).rejects.toBe(failure);
});
