import { GifWriter } from 'omggif';
import { afterAll, expect, test, vi } from 'vitest';
import { readGif } from '../../../src/device/watch/gif-file.js';
import { gifOf, PALETTE } from '../../support/gifs.js';

vi.stubGlobal(
  'ImageData',
  class {
    data: Uint8ClampedArray;
    constructor(width: number, height: number) {
      this.data = new Uint8ClampedArray(4 * width * height);
    }
  },
);
afterAll(() => vi.unstubAllGlobals());

async function framesOf(bytes: Uint8Array) {
  const found = { isDamaged: false, times: [], reds: [] };
  for await (const { pixels, time } of readGif(new Blob([bytes]), () => (found.isDamaged = true))) {
    found.times.push(Number(time.toFixed(2)));
    found.reds.push([pixels.data[0], pixels.data[4]]);
  }
  return found;
}

function twoPixels(frames: [x: number, colours: number[], options: object][], height = 1) {
  const bytes = Buffer.alloc(1000);
  const gif = new GifWriter(bytes, 2, height, { palette: PALETTE });
  for (const [x, colours, options] of frames) gif.addFrame(x, 0, colours.length, 1, colours, options);
  return bytes.subarray(0, gif.end());
}

test('frames are laid over each other and timed as a browser does it', async () => {
  const gif = twoPixels([
    [0, [0, 0], { delay: 50 }],
    [1, [1], { delay: 0, disposal: 3 }],
    [0, [2, 3], { delay: 1, transparent: 3 }],
    [0, [1], { delay: 2, disposal: 2 }],
    [1, [2], { delay: 5 }],
  ]);
  expect(await framesOf(gif)).toEqual({
    isDamaged: false,
    times: [0, 0.5, 0.6, 0.7, 0.72],
    reds: [[0x20, 0x20], [0x20, 0xff], [0x40, 0x20], [0xff, 0x20], [0x80, 0x40]], // prettier-ignore
  });
});

test('a GIF that is cut anywhere gives its whole frames, and says that it is damaged', async () => {
  const whole = gifOf(['SOS']);
  const { times } = await framesOf(whole);
  for (let end = whole.length - 60; end < whole.length - 1; end++) {
    const cut = await framesOf(whole.subarray(0, end));
    expect([cut.isDamaged, cut.times], `at ${end}`).toEqual([true, times.slice(0, cut.times.length)]);
    expect(cut.times.length).toBeGreaterThan(times.length - 4);
  }
});

test('a still picture, a ruin and too much are refused by their cause', async () => {
  const long = Array(6).fill([0, [1], { delay: 65_000 }]);
  const huge = twoPixels(long, 9000).fill(0x10, 6, 8);
  await expect(framesOf(twoPixels([[0, [1], {}]]))).rejects.toThrow('a still picture');
  await expect(framesOf(Buffer.from('GIF89a' + 'x'.repeat(40)))).rejects.toThrow('damaged');
  await expect(framesOf(twoPixels(long))).rejects.toThrow('it lasts 65 minutes, and the limit is 60');
  await expect(framesOf(huge)).rejects.toThrow('4112 × 9000 pixels');
});
