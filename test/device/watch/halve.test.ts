import { expect, test } from 'vitest';
import { halve } from '../../../src/device/watch/halve.js';

const pictureOf = (width: number, colours: number[][]) => ({
  width,
  height: colours.length / width,
  pixels: new Int32Array(Uint8Array.from(colours.flatMap((colour) => [...colour, 255])).buffer),
});

test('each colour is the mean of four, and an odd row and column are left out', () => {
  const spare = [9, 9, 9];
  const colours = [[255, 0, 255], [255, 100, 255], spare, [255, 200, 2], [255, 100, 0], spare, spare, spare, spare];
  expect(halve(pictureOf(3, colours), 0)).toEqual(pictureOf(1, [[255, 100, 128]]));
});

test.each([
  [0, 3, '123456'],
  [90, 2, '415263'],
  [180, 3, '654321'],
  [270, 2, '362514'],
] as const)('turns by %i degrees clockwise', (rotation, width, wanted) => {
  const greys = (digits: string) => [...digits].map((digit) => Array<number>(3).fill(Number(digit)));
  expect(halve(pictureOf(6, greys('112233112233445566445566')), rotation)).toEqual(pictureOf(width, greys(wanted)));
});
