import {
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  MkvOutputFormat,
  Output,
  VideoSampleSink,
} from 'mediabunny';
import { afterEach, expect, test, vi } from 'vitest';
import { openMedia } from '../../../src/device/media/media-input.js';
import { inspectVideo, readVideoFrames } from '../../../src/device/watch/video-file.js';

vi.mock('../../../src/device/watch/pixels.js', () => ({
  LONGEST_SIDE: 640,
  PixelReader: class {
    read = () => undefined;
  },
}));
afterEach(() => vi.restoreAllMocks());

const FRAME_RATE = 10;
const timesUpTo = (seconds: number) => Array.from({ length: seconds * FRAME_RATE }, (_, index) => index / FRAME_RATE);

/** A Matroska file of empty frames, with a key frame each second, and silence. */
async function videoOf(pictureSeconds: number, soundSeconds = pictureSeconds): Promise<Blob> {
  const output = new Output({ format: new MkvOutputFormat(), target: new BufferTarget() });
  const [video, audio] = [new EncodedVideoPacketSource('vp8'), new EncodedAudioPacketSource('pcm-u8')];
  output.addVideoTrack(video, { frameRate: FRAME_RATE });
  output.addAudioTrack(audio);
  await output.start();
  for (const time of timesUpTo(Math.max(pictureSeconds, soundSeconds))) {
    const packet = (isKey: boolean) =>
      new EncodedPacket(new Uint8Array(800), isKey ? 'key' : 'delta', time, 1 / FRAME_RATE);
    if (time < pictureSeconds)
      await video.add(packet(time % 1 === 0), { decoderConfig: { codec: 'vp8', codedWidth: 16, codedHeight: 16 } });
    if (time < soundSeconds)
      await audio.add(packet(true), { decoderConfig: { codec: 'pcm-u8', sampleRate: 8000, numberOfChannels: 1 } });
  }
  await output.finalize();
  return new Blob([output.target.buffer]);
}

/** Reads a file with a stand-in for WebCodecs, which fails before a frame if `faultAt` gives an error's name. */
async function read(file: Blob, faultAt: (time: number) => string | false = () => false) {
  const packets = new EncodedPacketSink(await openMedia(file).getPrimaryVideoTrack());
  vi.spyOn(VideoSampleSink.prototype, 'samples').mockImplementation(async function* (start) {
    for await (const { timestamp, duration } of packets.packets(await packets.getPacket(start))) {
      const fault = faultAt(timestamp);
      if (fault) throw new DOMException('The decoder was closed', fault);
      yield { timestamp, duration, visibleRect: {}, close: () => undefined };
    }
  });
  const found = { isDamaged: false, times: [], share: 0 };
  for await (const { time, share } of readVideoFrames(file, () => (found.isDamaged = true))) {
    found.times.push(time);
    found.share = share;
  }
  return found;
}

test('a video whose sound outlasts its picture is whole, and lasts as long as its picture', async () => {
  const video = await videoOf(3, 20);
  expect(await read(video)).toEqual({ isDamaged: false, times: timesUpTo(3), share: expect.closeTo(1, 1) });
  expect(await inspectVideo(video)).toMatchObject({ length: expect.closeTo(3) });
});

test.each([6, 8])('a video of six seconds with %i of sound is damaged if it is cut in half', async (soundSeconds) => {
  const video = await videoOf(6, soundSeconds);
  const { isDamaged, times } = await read(video.slice(0, video.size >> 1));
  expect([isDamaged, times.slice(0, 2 * FRAME_RATE)]).toEqual([true, timesUpTo(2)]);
});

test('a decoder that the browser reclaims is replaced, and no frame is lost or repeated', async () => {
  const reclaimedAt = new Set([0, 0.4, 0.5, 1, 1.7, 2.9]);
  const found = await read(await videoOf(3), (time) => reclaimedAt.delete(time) && 'QuotaExceededError');
  expect(found).toMatchObject({ isDamaged: false, times: timesUpTo(3) });
});

test('a decoder that is reclaimed every time ends the reading with that reason', async () => {
  const reading = read(await videoOf(3), (time) => time > 1 && 'QuotaExceededError');
  await expect(reading).rejects.toThrow('the browser kept stopping its video decoder');
});

test('a bad packet costs the frames up to the next key frame, and counts as damage', async () => {
  const found = await read(await videoOf(3), (time) => time === 1.5 && 'EncodingError');
  expect(found).toMatchObject({ isDamaged: true, times: timesUpTo(3).filter((time) => time < 1.5 || time >= 2) });
});

test('the first of two joined videos does not pass for the whole file', async () => {
  const found = await read(new Blob([await videoOf(2), await videoOf(3)]));
  expect(found).toMatchObject({ isDamaged: true, times: timesUpTo(2) });
});
