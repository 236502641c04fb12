import { GifWriter } from 'omggif';
import { expect, test } from 'vitest';
import { readGifFrames } from '../../../src/signal/video/gif-file.js';
import { gifOf, PALETTE } from '../../support/gifs.js';

async function framesOf(bytes: Uint8Array) {
  const found = { isDamaged: false, times: [], reds: [] };
  for await (const { pixels, time } of readGifFrames(new Blob([bytes]), () => (found.isDamaged = true))) {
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

test('disposal method 4 restores the picture, as 3 does', async () => {
  const gif = twoPixels([
    [0, [0, 0], {}],
    [1, [1], { disposal: 3 }],
    [0, [2], {}],
  ]);
  gif[gif.indexOf(Buffer.of(0x21, 0xf9, 4, 3 << 2)) + 3] = 4 << 2;
  expect((await framesOf(gif)).reds).toEqual([[0x20, 0x20], [0x20, 0xff], [0x40, 0x20]]); // prettier-ignore
});

test('the screen grows to hold the first frame, and later frames are clipped to it', async () => {
  const gif = twoPixels([
    [0, [0, 0], {}],
    [1, [1, 2, 2], { disposal: 2 }],
    [5, [2], {}],
  ], 2).fill(1, 6, 7); // prettier-ignore
  expect(await framesOf(gif)).toMatchObject({ isDamaged: false, reds: [[0x20, 0x20], [0x20, 0xff], [0x20, 0x80]] }); // prettier-ignore
  for await (const { pixels } of readGifFrames(new Blob([gif]), () => undefined)) {
    expect([pixels.data[8], pixels.data[12]], 'the row below').toEqual([0x80, 0x80]);
  }
});

test.each([
  ['plain text', [0x21, 0xf9, 4, 0, 99, 0, 0, 0, 0x21, 0x01, 12, ...Array(12).fill(0), 1, 0x41, 0]],
  ['an unknown extension', [0x21, 0x77, 2, 0x2c, 0x3b, 0]],
  ['an application block of unusual length', [0x21, 0xff, 3, 1, 2, 3, 0]],
])('a block of %s is passed over', async (_, block) => {
  const gif = twoPixels([
    [0, [0, 0], {}],
    [1, [1], {}],
  ]);
  const start = 13 + 3 * PALETTE.length;
  const longer = Buffer.concat([gif.subarray(0, start), Buffer.from(block), gif.subarray(start)]);
  expect(await framesOf(longer)).toEqual({ isDamaged: false, times: [0, 0.1], reds: [[0x20, 0x20], [0x20, 0xff]] }); // prettier-ignore
});

test.each([[[0, 2, 1]], [[0, 8, 4, 2, 6, 1, 3, 5, 7, 9]]])(
  'the rows of an interlaced frame, stored as %j, are put in order',
  async (rows) => {
    const bytes = Buffer.alloc(1000);
    const palette = Array.from({ length: 16 }, (_, red) => red << 16);
    const gif = new GifWriter(bytes, 1, rows.length, { palette });
    gif.addFrame(0, 0, 1, rows.length, rows);
    gif.addFrame(0, 0, 1, 1, [0]);
    bytes[13 + 3 * palette.length + 9] |= 0x40;
    const { value } = await readGifFrames(new Blob([bytes.subarray(0, gif.end())]), () => undefined).next();
    expect([...value.pixels.data.filter((_, at) => at % 4 === 0)]).toEqual([...rows.keys()]);
  },
);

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
