import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { MorseListener } from '../../../src/signal/listen/listener.js';
import { renderSamples } from '../../../src/signal/sound/render.js';
import { BAND_RATE, clipsOf, CONDITIONS, errorRate, makeClip, type Band } from '../../support/band.js';
import { seededRandom } from '../../support/random.js';

function listen(samples: Float32Array, sampleRate = BAND_RATE, alphabet = 'auto'): string {
  const listener = new MorseListener({ sampleRate, alphabet });
  listener.push(samples);
  return decode(listener.finish(), { alphabet }).text;
}

const readBack = (text: string, options, alphabet = 'auto') =>
  listen(renderSamples(encode(text).message, options), options.sampleRate, alphabet);
const clip = (band: Band) => makeClip(band, seededRandom(JSON.stringify(band))).samples;
const joined = (...parts: Float32Array[]) => Float32Array.from(parts.flatMap((part) => [...part]));
const mixed = (one: Float32Array, other: Float32Array, gain = 1) =>
  one.map((sample, index) => sample + gain * (other[index] ?? 0));

describe('our own audio, which starts and ends abruptly, reads back exactly', () => {
  const voices = [5, 8, 13, 20, 27, 35, 44, 52, 60].map((wpm, index) => ({
    wpm,
    pitch: [200, 1500, 333, 600, 1234][index % 5],
    sampleRate: [8000, 44_100, 11_025, 48_000][index % 4],
  }));
  test.each(voices)('$wpm WPM, $pitch Hz, $sampleRate samples a second', (voice) => {
    for (const text of ['SOS', 'K', 'HI', '73', 'CQ DE 9A1X/P', 'HE IS 55', 'TO MOM 00'])
      expect(readBack(text, voice)).toBe(text);
  });

  test.each([
    [18, 5],
    [15, 10],
    [25, 4],
    [20, 17],
    [40, 12],
  ])('Farnsworth %d/%d', (wpm, farnsworth) => {
    for (const text of ['SOS SOS', 'TEST DE K1ABC', 'A MOUNTAIN'])
      expect(readBack(text, { wpm, farnsworth, sampleRate: 8000 })).toBe(text);
  });

  test.each([
    ['E', 'auto'],
    ['T', 'auto'],
    ['A B C D E F G H', 'auto'],
    ['WHO? ME, "YES": (A-B)=1+1. IT\'S @ $5! <SK> <SOS> <HH> <BK>', 'auto'],
    ['СЪЕШЬ ЖЕ ЧАЮ', 'russian'],
    ['ガンバレ アサ', 'wabun'],
  ])('%s', (text, alphabet) => expect(readBack(text, { sampleRate: 8000 }, alphabet)).toBe(text));

  test('at any level, and past a sample that is not a number', () => {
    const samples = renderSamples(encode('PARIS').message, { sampleRate: 8000 });
    expect([1e-5, 30_000].map((gain) => listen(samples.map((sample) => sample * gain)))).toEqual(['PARIS', 'PARIS']);
    expect(listen(samples.with(5900, NaN))).toBe('PARIS');
  });
});

test.each(Object.keys(CONDITIONS))('stays within its error rate: %s', (condition) => {
  const pairs = [...clipsOf(condition, 'guard', 6)].map(({ text, samples }) => [text, listen(samples)] as const);
  expect(errorRate(pairs)).toBeLessThanOrEqual(CONDITIONS[condition][0]);
});

test('the cutting into chunks changes nothing, even where it errs', () => {
  const samples = clip({ wpm: 28, snr: -13 });
  const random = seededRandom('chunks');
  const listener = new MorseListener({ sampleRate: BAND_RATE });
  for (let at = 0; at < samples.length;) listener.push(samples.subarray(at, (at += random.pick([0, 1, 7, 128, 5000]))));
  expect(decode(listener.finish()).text).toBe(listen(samples));
  expect(listen(samples).length).toBeGreaterThan(20);
});

describe('follows', () => {
  const [first, second] = ['CQ CQ DE DL1ABC K', 'DL1ABC DE W9XYZ GM OM'];
  test.each([
    ['a faster sender', { wpm: 14 }, { wpm: 32 }],
    ['a slower sender', { wpm: 36 }, { wpm: 12 }],
    ['a sender at another pitch', { wpm: 20 }, { wpm: 24, pitch: 850 }],
    ['a sender at nearly the same pitch', { wpm: 20 }, { wpm: 20, pitch: 622 }],
  ])('%s', (_, one, other) => {
    const both = joined(
      clip({ text: first, pitch: 600, snr: 10, ...one }),
      clip({ text: second, pitch: 600, snr: 10, ...other }),
    );
    expect(listen(both)).toBe(`${first} ${second}`);
  });

  test('a drifting pitch', () => {
    const keying = clip({ text: second, wpm: 15, pitch: 600 });
    // Read at a slowly rising rate, the pitch climbs by 60 Hz.
    const drifting = keying.map((_, index) => {
      const place = index * (1 + (0.05 * index) / keying.length);
      const [before, after] = [keying[Math.floor(place)] ?? 0, keying[Math.ceil(place)] ?? 0];
      return before + (place % 1) * (after - before);
    });
    expect(listen(drifting)).toBe(second);
  });

  test('a message after a long wait, and under a louder hum', () => {
    const samples = joined(
      clip({ text: '', wpm: 20, snr: 0 }),
      clip({ text: 'SOS', wpm: 20, snr: 0, pitch: 700 }),
      clip({ text: '', wpm: 21, snr: 0 }),
    );
    expect(
      listen(samples.map((sample, index) => sample + 0.3 * Math.sin((2 * Math.PI * 300 * index) / BAND_RATE))),
    ).toBe('SOS');
  });

  test('the station that it is tuned to, though another is stronger', () => {
    const samples = mixed(
      clip({ text: second, wpm: 20, pitch: 500, snr: 20 }),
      clip({ text: first, wpm: 17, pitch: 800 }),
      0.4,
    );
    const listener = new MorseListener({ sampleRate: BAND_RATE });
    listener.tune(820);
    listener.push(samples.subarray(0, 9 * BAND_RATE));
    expect(listener.signal).toEqual({ pitch: expect.closeTo(800, -0.5), wpm: expect.closeTo(17, 0) });
    listener.push(samples.subarray(9 * BAND_RATE));
    expect([decode(listener.finish()).text, listen(samples)]).toEqual([first, second]);
  });
});

describe('stays silent on', () => {
  const noise = clip({ text: '', wpm: 20, snr: 10 });
  const random = seededRandom('voice');

  /** Syllables with a gliding pitch and many harmonics. */
  function voice(seconds: number): Float32Array {
    const parts = [];
    for (let time = 0; time < seconds; time += 0.3) {
      const [length, from, to, formant] = [
        random.range(0.08, 0.3),
        random.range(110, 150),
        random.range(100, 160),
        random.range(400, 800),
      ];
      let phase = 0;
      const syllable = new Float32Array(length * BAND_RATE).map((_, index, { length }) => {
        phase += (2 * Math.PI * (from + ((to - from) * index) / length)) / BAND_RATE;
        const harmonics = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(
          (order) => Math.sin(order * phase) / (1 + ((order * from - formant) / 200) ** 2),
        );
        return 0.05 * Math.sin((Math.PI * index) / length) ** 0.5 * harmonics.reduce((sum, each) => sum + each);
      });
      parts.push(syllable, new Float32Array(random.range(0.03, 0.2) * BAND_RATE));
    }
    return joined(...parts);
  }

  test.each([
    ['nothing', new Float32Array(0)],
    ['silence', new Float32Array(80_000)],
    ['noise', noise],
    ['mains buzz', noise.map((sample, index) => sample + (((index * 50) / BAND_RATE) % 1) - 0.5)],
    ['a steady whistle', noise.map((sample, index) => sample + 0.2 * Math.sin(index / 2))],
    ['clicks', noise.map((sample) => sample + (random.unit() < 0.0005 ? 1 : 0))],
    ['a voice', voice(20)],
  ])('%s', (_, samples) => expect(listen(samples)).toBe(''));

  test('a voice, but not on the Morse between', () => {
    expect(listen(joined(voice(5), clip({ text: 'CQ DE K1ABC', wpm: 20, pitch: 600, snr: 30 }), voice(6)))).toBe(
      'CQ DE K1ABC',
    );
  });
});
