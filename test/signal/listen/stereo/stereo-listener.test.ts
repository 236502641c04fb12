import { expect, test } from 'vitest';
import { decode } from '../../../../src/morse/decoding/decode.js';
import { encode } from '../../../../src/morse/encoding/encode.js';
import { StereoListener } from '../../../../src/signal/listen/stereo/stereo-listener.js';
import { renderSamples } from '../../../../src/signal/sound/render.js';
import { seededRandom } from '../../../support/random.js';

const RATE = 8000;
type Part = (at: number) => number;

function morse(text: string, { pitch = 600, wpm = 25, start = 0.5, level = 0.2 } = {}): Part {
  const samples = renderSamples(encode(text).message, { pitch, wpm, sampleRate: RATE });
  return (at) => level * (samples[at - start * RATE] ?? 0);
}

function noise(seed: string, level: number): Part {
  const random = seededRandom(seed);
  return () => level * (2 * random.unit() - 1);
}

/** Each channel is the sum of its parts. */
function listen(seconds: number, ...parts: Part[][]) {
  const listener = new StereoListener({ sampleRate: RATE, channelCount: parts.length });
  const channels = parts.map((own) =>
    new Float32Array(seconds * RATE).map((_, at) => own.reduce((sum, part) => sum + part(at), 0)),
  );
  for (let at = 0; at < seconds * RATE; at += 7001) listener.push(channels.map((each) => each.subarray(at, at + 7001)));
  const readings = listener.finish();
  return { listener, readings, texts: readings.map(({ message }) => decode(message).text) };
}

const CALL = 'CQ DE K1ABC';
const [call, upsideDown, faint] = [0.2, -0.2, 0.05].map((level) => morse(CALL, { level }));

test.each([
  ['the same', [call], [call]],
  ['in opposite phase', [call], [upsideDown]],
  ['panned', [faint], [call]],
  ['silent on the left', [], [call]],
  ['the same in noise of their own', [call, noise('a', 0.1)], [call, noise('b', 0.1)]],
  ['in opposite phase and in noise', [call, noise('a', 0.05)], [upsideDown, noise('b', 0.05)]],
])('channels that are %s cost one listener', (_, left, right) => {
  const { listener, texts } = listen(8, left, right);
  expect([texts, listener.listenerCount]).toEqual([[CALL], 1]);
});

test('loud noise in one channel does not bury the other', () => {
  const { readings, texts } = listen(8, [noise('a', 1)], [morse(CALL, { level: 0.01 })]);
  expect([texts, readings[0].weights]).toEqual([[CALL], [0, 1]]);
});

test('one message that comes later to one microphone is given once', () => {
  expect(listen(8, [call, noise('a', 0.05)], [(at) => call(at - 5), noise('b', 0.05)]).texts).toEqual([CALL]);
});

test('opposite phase is read when it starts after noise', () => {
  const [late, opposite] = [0.2, -0.2].map((level) => morse(CALL, { start: 5, level }));
  expect(listen(13, [late, noise('a', 0.05)], [opposite, noise('b', 0.05)]).texts).toEqual([CALL]);
});

test.each([600, 900])('a second message at %d Hz is given too', (pitch) => {
  const { readings, texts } = listen(8, [call], [morse('OTHER ONE', { pitch, wpm: 20 })]);
  expect([texts, readings.map(({ channel }) => channel)]).toEqual([
    [CALL, 'OTHER ONE'],
    [0, 1],
  ]);
});

test('two messages that differ in one letter are both given', () => {
  const texts = ['THE KEY IS A', 'THE KEY IS N'];
  expect(listen(8, [morse(texts[0])], [morse(texts[1], { pitch: 900 })]).texts).toEqual(texts);
});

test('channels that part late keep what they shared, and its times', () => {
  const start = 'PARIS PARIS PARIS PARIS PARIS PARIS PARIS';
  const { readings, texts } = listen(24, [morse(`${start} LEFT SIDE`)], [morse(`${start} OR RIGHT`)]);
  expect(texts).toEqual([`${start} LEFT SIDE`, `${start} OR RIGHT`]);
  // Each PARIS takes 2.4 s.
  for (let word = 0; word <= 7; word++) expect(readings[1].details[5 * word].start).toBeCloseTo(0.5 + 2.4 * word, 1);
});

test('a channel that answers later has only its own words, and silent ones cost nothing', () => {
  const { listener, readings, texts } = listen(24, [call], [], [morse('R TNX 73', { start: 18 })], []);
  expect([texts, readings[1].channel, listener.listenerCount]).toEqual([[CALL, 'R TNX 73'], 2, 2]);
});

test.each([
  ['silence', []],
  ['steady-tone', [(at: number) => 0.2 * Math.sin(at / 2)]],
  ['no-rhythm', [noise('a', 0.1)]],
])('%s in one channel is named', (background, right) => {
  const { listener, texts } = listen(6, [], right);
  expect([texts, listener.background]).toEqual([[], background]);
});

test('a rate that cannot be heard is named', () => {
  expect(() => new StereoListener({ sampleRate: 1500, channelCount: 2 })).toThrow('its sample rate is 1500 Hz');
});
