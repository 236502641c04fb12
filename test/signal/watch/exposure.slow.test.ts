import { expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { errorRate, keyText } from '../../support/band.js';
import { filmRoom, idleClipOf, shortClipOf } from '../../support/exposure.js';
import { seededRandom } from '../../support/random.js';
import { watchFilm } from '../../support/scenes.js';

const read = (made: Parameters<typeof watchFilm>[0]) => decode(watchFilm(made).message).text;
const seeds = (count: number) => Array.from({ length: count }, (_, take) => `test/${take}`);
const CAMERA = { frameRate: 15, shutter: 0.5, correction: 1, fastest: Infinity, deadBand: 0, noise: 2 };

test.each([
  ['HELP', { lag: 0.08, delay: 0 }],
  ['RUN', { lag: 0.1, delay: 1 }],
  ['WAR', { lag: 0.2, delay: 2 }],
])('reads %s from six seconds of a lamp out of shot, with dots of two frames and an exposure of %o', (text, loop) => {
  const random = seededRandom(text);
  const marks = keyText(text, { wpm: 9, lead: 0.5 }, random);
  expect(read(filmRoom(marks, { seconds: 6, lift: 3, camera: { ...CAMERA, ...loop } }, random))).toBe(text);
});

test('reads an SOS whose dashes last five dots, though the exposure makes it rough', () => {
  const random = seededRandom('SOS');
  const marks = keyText('SOS', { wpm: 9, dashRatio: 5, lead: 0.5 }, random);
  const camera = { ...CAMERA, lag: 0.1, delay: 1, fastest: 6 };
  expect(read(filmRoom(marks, { seconds: 6, lift: 5, camera }, random))).toBe('SOS');
});

test('short clips with dots of two frames and gaps of one are read through many kinds of exposure', () => {
  const pairs = seeds(40)
    .map((seed) => shortClipOf(seed, 1))
    .map((made) => [made.text, read(made)] as const);
  expect(errorRate(pairs)).toBeLessThan(4);
});

test.each(['an indicator', 'a loose contact'])('undoing the exposure makes no Morse of %s', (lamp) => {
  expect(
    seeds(10)
      .map((seed) => read(idleClipOf(lamp, seed)))
      .join(''),
  ).toBe('');
});
