import { expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { MorseWatcher } from '../../../src/signal/watch/watcher.js';
import { keyText } from '../../support/band.js';
import { seededRandom } from '../../support/random.js';
import { emptyFilmOf, EMPTY_SCENES, film, keyingOf, SCENES, watchFilm, type Setting } from '../../support/scenes.js';

const LAMP = { x: 20, y: 22, radius: 2, colour: [200, 200, 200] as [number, number, number] };
const small = (setting: Setting) => film({ size: [80, 45], lamp: LAMP, ...setting }, seededRandom('small'));
const textOf = (watcher: MorseWatcher) => decode(watcher.message).text;

test.each(Object.keys(SCENES))('reads through %s', (scene) => {
  const random = seededRandom(`test/${scene}`);
  const made = film({ ...SCENES[scene](random), text: 'CQ K1', hand: { wpm: 12, lead: 1 } }, random);
  expect(textOf(watchFilm(made))).toBe('CQ K1');
});

test.each(Object.keys(EMPTY_SCENES))('finds no Morse in %s', (scene) => {
  expect(textOf(watchFilm(emptyFilmOf(scene, 'test', 8)))).toBe('');
});

test.each([{ wpm: 2 }, { wpm: 18 }, { wpm: 10, overall: 4 }, { wpm: 6, jitter: 0.12, dashRatio: 3.5 }])(
  'reads a sender at %o',
  (hand) => {
    expect(textOf(watchFilm(small({ text: 'WE ARE UP', hand })))).toBe('WE ARE UP');
  },
);

test.each(['HI', 'OK', 'SOS', 'TOM', 'SHE IS'])('reads %s, though it is short or all of one mark', (text) => {
  expect(textOf(watchFilm(small({ text, hand: { wpm: 7 } })))).toBe(text);
});

/** As in a GIF: a flawless picture, and one frame for each mark and each gap, with nothing before or after. */
function drawn(morse: string, unit: number, { dot = [255, 255, 0], dash = dot, pause = 7 } = {}) {
  const watcher = new MorseWatcher();
  let time = 0;
  for (const sign of morse.replace(/(?<=[.-])(?=[.-])/g, '_').replaceAll(' / ', '/')) {
    const colour = { '.': dot, '-': dash }[sign] ?? [40, 40, 40];
    const data = new Uint8Array(4 * 32 * 32).map((_, at) => (at % 128 < 40 && at < 1280 ? colour[at % 4] : 0));
    watcher.push({ width: 32, height: 32, data }, time);
    time += unit * { '.': 1, _: 1, '-': 3, ' ': 3, '/': pause }[sign];
  }
  return decode(watcher.finish(time)).text;
}

test.each([
  ['SOS', '... --- ...', 0.2, {}],
  ['SOS', '... --- ...', 0.05, {}],
  ['HIDDEN', '.... .. -.. -.. . -.', 0.03, {}],
  ['HELLO', '.... . .-.. .-.. ---', 0.2, {}],
  ['MOM', '-- --- --', 0.2, {}],
  ['CODE 42', '-.-. --- -.. . / ....- ..---', 1, {}],
  ['ONE TWO', '--- -. . / - .-- ---', 0.2, {}],
  ['ONE TWO', '--- -. . / - .-- ---', 0.2, { pause: 400 }],
  ['PUZZLE', '.--. ..- --.. --.. .-.. .', 0.2, { dash: [0, 0, 255] }],
])('reads a drawing of %s (%s) at %f s a unit, with %o', (text, morse, unit, options) => {
  expect(drawn(morse, unit, options)).toBe(text);
});

test('reads a filament bulb, which takes most of a dot to glow', () => {
  const keying = keyingOf(keyText('HELP ME', { wpm: 10, lead: 1 }, seededRandom('bulb')));
  let glow = 0;
  const bulb = { ...LAMP, keying: (start: number) => (glow += 0.3 * (keying(start, start + 1 / 30) - glow)) };
  expect(textOf(watchFilm(small({ lamp: undefined, others: [bulb], seconds: 11, noise: 1 })))).toBe('HELP ME');
});

/** A lamp that is on and off by turns for some lengths in milliseconds, after a second in the dark. */
function flashing(lengths: number[], x = LAMP.x) {
  let time = 1;
  const spans = lengths.map((length) => ({ start: time, end: (time += length / 1000) }));
  return { lamp: { ...LAMP, x, keying: keyingOf(spans.filter((_, index) => index % 2 === 0)) }, seconds: time + 1 };
}

function programmed(morse: string, lengths: Record<string, number>) {
  const signs = morse.replace(/([.-])(?=[.-])/g, (mark) => mark + (mark === '.' ? 'g' : 'G'));
  return flashing([...signs].map((sign) => lengths[sign] ?? lengths.g));
}

const readOf = ({ lamp, seconds }: ReturnType<typeof flashing>, more: Setting = {}) =>
  textOf(watchFilm(small({ lamp: undefined, seconds, noise: 1, ...more, others: [lamp, ...(more.others ?? [])] })));
const HELP = '.... . .-.. .--.';
const STANDARD = { '.': 200, '-': 600, g: 200, ' ': 600 };

test.each([
  ['letter gaps of two dots', { ...STANDARD, ' ': 400 }],
  ['a gap as long as the mark before it', { ...STANDARD, G: 600, ' ': 1100 }],
  ['dashes of ten dots', { '.': 100, '-': 1000, g: 300, ' ': 1200 }],
  ['gaps longer than its dashes', { '.': 100, '-': 400, g: 500, ' ': 1500 }],
])('reads a program with %s', (_, lengths) => {
  expect(readOf(programmed(HELP, lengths))).toBe('HELP');
});

test('reads a video that was coded again, whose gaps inside letters have two lengths', () => {
  const frames = [5, 5, 5, 3, 5, 13, 15, 3, 15, 3, 15, 13, 5, 3, 5, 5, 5];
  expect(readOf(flashing([...frames, 31, ...frames].map((count) => (1000 * count) / 30)))).toBe('SOS SOS');
});

test('a hunting exposure puts no marks into the pauses of a slow lamp that is out of shot', () => {
  const setting = { lamp: undefined, floods: 0.2, ambient: 100, exposure: { lag: 0.5, hunts: 0.3 } };
  expect(textOf(watchFilm(small({ ...setting, text: 'AN A IN IT', hand: { wpm: 2 } })))).toBe('AN A IN IT');
});

test('a codec’s faint changes of the whole view put no marks into the pause of a small lamp', () => {
  const random = seededRandom('codec');
  const [first, second] = [1, 11].map((lead) => keyText('CQ DE K1', { wpm: 14, lead }, random));
  const lamp = keyingOf([...first, ...second]);
  const codec = keyingOf(keyText('EE', { wpm: 14, lead: 9 }, random));
  const watcher = new MorseWatcher();
  for (let time = 0; time < 19; time += 1 / 30) {
    const [lit, lifted] = [lamp, codec].map((keying) => keying(time, time + 1 / 30));
    const data = new Float32Array(4 * 80 * 45).fill(30 + 0.2 * lifted);
    for (const pixel of [820, 821, 900, 901]) data.fill(30 + 200 * lit, 4 * pixel, 4 * pixel + 3);
    watcher.push({ width: 80, height: 45, data }, time);
  }
  expect(decode(watcher.finish()).text).toBe('CQ DE K1 CQ DE K1');
});

test('reads a rough hand', () => {
  const sos = [250, 250, 250, 400, 250, 750, 700, 450, 800, 200, 820, 1000, 280, 410, 240, 250, 350];
  expect(readOf(flashing(sos))).toBe('SOS');
});

test('a lamp that is dark in one frame of every four is read', () => {
  const { lamp, seconds } = programmed(HELP, { '.': 300, '-': 900, g: 300, ' ': 900 });
  const keying = (start: number, end: number) => (Math.round(30 * start) % 4 === 2 ? 0 : lamp.keying(start, end));
  expect(readOf({ lamp: { ...lamp, keying }, seconds })).toBe('HELP');
});

test('a heartbeat is no Morse, and does not hide a sender', () => {
  const heart = flashing(Array(10).fill([100, 130, 300, 500]).flat(), 60);
  expect(readOf(heart)).toBe('');
  expect(readOf(programmed(HELP, STANDARD), { others: [heart.lamp] })).toBe('HELP');
});

test('a quick exposure, which takes back most of each edge, hides no mark', () => {
  const exposure = { lag: 0.1, hunts: 0 };
  expect(textOf(watchFilm(small({ lamp: undefined, floods: 0.6, exposure, text: 'ROOM', hand: { wpm: 5 } })))).toBe(
    'ROOM',
  );
});

test('says where the light is, how fast it sends and when each letter came', () => {
  const made = small({ text: 'PARIS', hand: { wpm: 8, lead: 2 } });
  const watcher = new MorseWatcher();
  for (const { frame, time } of made.frames()) watcher.push(frame, 1000 + time);
  expect(watcher.focus.x).toBeCloseTo(0.25, 1);
  expect(watcher.focus.y).toBeCloseTo(0.5, 1);
  expect(watcher.signal.wpm).toBeCloseTo(8, 0);
  expect(watcher.frameRate).toBeCloseTo(30);
  expect(watcher.brightness.filter((level) => level > 0.8).length).toBeGreaterThan(30);
  expect(decode(watcher.finish()).text).toBe('PARIS');
  expect(watcher.details[0].start).toBeCloseTo(2, 1);
  expect(watcher.details[4].end).toBeCloseTo(made.marks.at(-1).end, 1);
});

test('what is no longer tentative never changes', () => {
  const watcher = new MorseWatcher();
  let settled = '';
  for (const { frame, time } of small({ text: 'MEET ME AT THE OLD MILL', hand: { wpm: 12 } }).frames()) {
    watcher.push(frame, time);
    const letters = textOf(watcher).replaceAll(' ', '');
    expect(letters.slice(0, settled.length)).toBe(settled);
    settled = letters.slice(0, letters.length - watcher.tentative);
  }
  expect(settled).toMatch(/^MEETMEATTHEOLD/);
});

test('of two lamps, it reads the one that it is aimed at', () => {
  const keying = keyingOf(keyText('RIGHT ONE', { wpm: 9, lead: 1 }, seededRandom('right')));
  const made = () => small({ text: 'LEFT LAMP', hand: { wpm: 8 }, others: [{ ...LAMP, x: 60, keying }] });
  expect(textOf(watchFilm(made(), { x: 0.3, y: 0.45 }))).toBe('LEFT LAMP');
  expect(textOf(watchFilm(made(), { x: 0.7, y: 0.55 }))).toBe('RIGHT ONE');
});

test('a sender is too fast once a dot is shorter than the frames can show', () => {
  const backdropAt = (wpm: number) => watchFilm(small({ text: 'THE QUICK BROWN FOX JUMPS', hand: { wpm } })).background;
  expect([backdropAt(16), backdropAt(30)]).toEqual(['no-rhythm', 'too-fast']);
});

test('a bad frame, time or aim is refused by name, and a frame that comes late is left out', () => {
  const watcher = new MorseWatcher();
  const frame = { width: 1, height: 1, data: [0, 0, 0, 0] };
  expect(() => watcher.push({ ...frame, width: 2 }, 0)).toThrow(/four bytes a pixel, not 2 × 1 with 4 bytes/);
  expect(() => watcher.push(frame, NaN)).toThrow(/time must be a number/);
  expect(() => watcher.aim({ x: 2, y: 0 })).toThrow(RangeError);
  for (const time of [5, 5.1, 4, 5.1, 5.2]) watcher.push(frame, time);
  expect(watcher.frameRate).toBeCloseTo(10);
  expect([watcher.finish().encodedTerms, watcher.background]).toEqual([[], 'no-flashes']);
});
