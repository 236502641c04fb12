import { expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import type { Place } from '../../../src/signal/watch/watcher.js';
import { keyText } from '../../support/band.js';
import { seededRandom } from '../../support/random.js';
import { film, keyingOf, watchFilm, type Lamp, type Setting } from '../../support/scenes.js';

const EMPTY_PLACE = { x: 0.5, y: 0.95 };

function read(setting: Setting, aim?: Place): string {
  const made = film({ size: [80, 45], noise: 1, ...setting }, seededRandom('two lamps'));
  return decode(watchFilm(made, aim).message).text;
}

/** Lamps side by side. Each has a text, a speed and the time at which it starts. */
function lamps(...senders: [text: string, wpm: number, lead: number][]): Setting {
  const marks = senders.map(([text, wpm, lead]) => keyText(text, { wpm, lead }, seededRandom(text)));
  const others = marks.map((own, index): Lamp => {
    return { x: 20 + 40 * index, y: 15, radius: 3, colour: [200, 200, 200], keying: keyingOf(own) };
  });
  return { others, seconds: Math.max(...marks.map((own) => own.at(-1).end)) + 1 };
}

const IN_STEP = lamps(['LEFT ONE', 12, 0.6], ['RIGHT TWO', 12, 0.6]);

test('two lamps that send in step are not spliced into one message', () => {
  expect(read(IN_STEP)).toMatch(/^(LEFT ONE|RIGHT TWO)$/);
});

test('when one lamp has finished, another is joined at the start of a word', () => {
  expect(read(lamps(['SEND HELP', 9, 1], ['ALL IS WELL ON THE HILL', 14, 3]))).toBe('SEND HELP ON THE HILL');
});

test('a lamp that starts during the last mark of another does not lengthen its letter', () => {
  expect(read(lamps(['CQ K1', 12, 1], ['ALL IS WELL', 12, 7]))).toBe('CQ K1 IS WELL');
});

test('aiming at an empty place does not read the lamps elsewhere', () => {
  expect(read(IN_STEP, EMPTY_PLACE)).toBe('');
  expect(read(lamps(['LEFT ONE', 12, 0.6]), EMPTY_PLACE)).toBe('');
});

test('aiming anywhere reads a lamp out of shot', () => {
  const setting = { text: 'CQ K1', hand: { wpm: 12 }, floods: 0.4, exposure: { lag: 0.5, hunts: 0.2 } };
  expect(read(setting, EMPTY_PLACE)).toBe('CQ K1');
});
