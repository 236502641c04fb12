import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/morse/decoding/decode.js';
import { encode } from '../../../src/morse/encoding/encode.js';
import { MorseListener } from '../../../src/signal/listen/listener.js';
import { renderSamples } from '../../../src/signal/sound/render.js';
import { BAND_RATE, keyText, makeClip, NOISES, type Band } from '../../support/band.js';
import { listen } from '../../support/listen.js';
import { seededRandom } from '../../support/random.js';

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

  test.each([
    [100, 1, 'PARIS'],
    [4000, 100, 'THE QUICK BROWN FOX 73'],
    [2000, 125, 'THIS IS A TEST 123'],
    [100, 30, 'CQ DE K1ABC'],
    [2400, 2, 'HI TOM'],
  ])('and so does a tone of %d Hz at %d WPM', (pitch, wpm, text) => {
    const marks = keyText(text, { wpm }, seededRandom('ends'));
    const samples = new Float32Array(Math.round(16_000 * (marks.at(-1).end + 0.5)));
    for (const { start, end } of marks) {
      for (let index = Math.round(16_000 * start); index < 16_000 * end; index++)
        samples[index] = Math.sin((2 * Math.PI * pitch * index) / 16_000);
    }
    expect(listen(samples, 16_000)).toBe(text);
  });

  test('at any level, and past a sample that is not a number', () => {
    const samples = renderSamples(encode('PARIS').message, { sampleRate: 8000 });
    expect([1e-5, 30_000].map((gain) => listen(samples.map((sample) => sample * gain)))).toEqual(['PARIS', 'PARIS']);
    expect(listen(samples.with(5900, NaN))).toBe('PARIS');
  });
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
    ['a much slower sender', { wpm: 18 }, { wpm: 7 }],
    ['a neighbour 60 Hz away', { wpm: 18 }, { wpm: 18, pitch: 660 }],
    ['a sender at another pitch', { wpm: 20 }, { wpm: 24, pitch: 850 }],
    ['a sender at nearly the same pitch', { wpm: 20 }, { wpm: 20, pitch: 622 }],
  ])('%s', (_, one, other) => {
    const both = joined(
      clip({ text: first, pitch: 600, snr: 10, ...one }),
      clip({ text: second, pitch: 600, snr: 10, ...other }),
    );
    expect(listen(both)).toBe(`${first} ${second}`);
  });

  test('the stronger of two senders at one pitch', () => {
    const weak = clip({ text: second, wpm: 20, pitch: 600 });
    expect(listen(mixed(clip({ text: first, wpm: 20, pitch: 600, snr: 50 }), weak, 0.12))).toMatch(
      new RegExp(`^${first}`),
    );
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

  test.each(['SOS', 'HI', 'CQ DE K1ABC'])('what has been shown stays when the user tunes away: %s', (text) => {
    const listener = new MorseListener({ sampleRate: BAND_RATE });
    listener.push(clip({ text, wpm: 20, pitch: 600, snr: 20, tail: 0.7 }));
    expect(decode(listener.message).text).toBe(text);
    listener.tune(2000);
    listener.push(clip({ text: '', wpm: 20, snr: 20 }).subarray(0, 2 * BAND_RATE));
    expect(decode(listener.finish()).text).toBe(text);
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

  /** 45 baud, shifting by 170 Hz. */
  function teleprinter(seconds: number): Float32Array {
    const bits = Array.from({ length: 46 * seconds }, (_, index) => [0, 1][(index + 1) % 7] ?? random.whole(0, 1));
    let phase = 0;
    return new Float32Array(seconds * BAND_RATE).map((_, at) =>
      Math.sin((phase += (2 * Math.PI * (1275 + 170 * bits[Math.floor(at / 176)])) / BAND_RATE)),
    );
  }

  /** Struck notes that ring on into the next. */
  function tune(seconds: number, notes: number[], beat: number): Float32Array {
    const samples = new Float32Array(seconds * BAND_RATE);
    for (let at = 0; at < samples.length; at += Math.round(random.pick([1, 1, 2, 3]) * beat * BAND_RATE)) {
      const turn = (2 * Math.PI * random.pick(notes)) / BAND_RATE;
      for (let index = 0; index < BAND_RATE && at + index < samples.length; index++) {
        samples[at + index] +=
          0.1 * Math.exp(-index / (beat * BAND_RATE)) * (Math.sin(turn * index) + 0.3 * Math.sin(2 * turn * index));
      }
    }
    return samples;
  }

  test.each([
    ['nothing', new Float32Array(0)],
    ['silence', new Float32Array(80_000)],
    ['noise', noise],
    ['mains buzz', noise.map((sample, index) => sample + (((index * 50) / BAND_RATE) % 1) - 0.5)],
    ['a steady whistle', noise.map((sample, index) => sample + 0.2 * Math.sin(index / 2))],
    ['clicks', noise.map((sample) => sample + (random.unit() < 0.0005 ? 1 : 0))],
    ['a voice', voice(20)],
    ['a teleprinter', teleprinter(10)],
    ['a tune over a bass', mixed(tune(20, [392, 440, 392, 523, 392, 330], 0.15), tune(20, [131, 196, 165], 0.6))],
    ['a narrow receiver’s hiss', clip(NOISES['a narrow receiver’s hiss'][1](random))],
  ])('%s', (_, samples) => expect(listen(samples)).toBe(''));

  test('a voice, but not on the Morse between', () => {
    expect(listen(joined(voice(5), clip({ text: 'CQ DE K1ABC', wpm: 20, pitch: 600, snr: 30 }), voice(6)))).toBe(
      'CQ DE K1ABC',
    );
  });
});

describe('at the ends of a message', () => {
  const tone = (units: number[]) =>
    joined(
      ...units.map((length, index) => new Float32Array(480 * length).map((_, at) => (index % 2) * Math.sin(at / 2))),
    );
  const [C, Q] = [
    [3, 1, 1, 1, 3, 1, 1],
    [3, 1, 3, 1, 1, 1, 3],
  ];

  test.each([5, 8, 14])('a last dash of %d units is a dash', (units) => {
    expect(listen(tone([8, ...C, 3, ...Q, 7, ...C, 3, ...Q, 7, 3, 1, 1, 1, units, 20]))).toBe('CQ CQ K');
  });

  test('a start in mid-letter does no harm to the rest', () => {
    const samples = clip({ text: 'QUICK BROWN FOX', wpm: 20, snr: 15, lead: 0.01 });
    for (const seconds of [0.05, 0.16, 0.3, 0.51, 0.75]) {
      expect(listen(samples.subarray(seconds * BAND_RATE))).toMatch(/^.?UICK BROWN FOX$/);
    }
  });
});

test.each([
  ['silence', new Float32Array(24_000)],
  ['steady-tone', new Float32Array(24_000).map((_, index) => Math.sin(index / 2))],
  [
    'steady-tone',
    new Float32Array(48_000).map((_, index) => Number(index > 8000 && index < 32_000) * Math.sin(index / 2)),
  ],
  ['no-rhythm', clip({ text: '', wpm: 20, snr: 0 }).subarray(0, 24_000)],
])('says that it heard %s, and no letters', (background, samples) => {
  const listener = new MorseListener({ sampleRate: BAND_RATE });
  listener.push(samples);
  expect([listener.finish().encodedTerms, listener.background]).toEqual([[], background]);
});

test('tells when each letter came, and doubts only one that could be another', () => {
  const { samples, marks } = makeClip({ text: 'PARIS PARIS', wpm: 20, snr: 20, pitch: 600 }, seededRandom('details'));
  // The second A's dash is cut to halfway between a dot and a dash.
  const dash = marks[19];
  samples.fill(0, Math.round((dash.start + 0.105) * BAND_RATE), Math.round((dash.end + 0.01) * BAND_RATE));
  const listener = new MorseListener({ sampleRate: BAND_RATE });
  listener.push(samples);
  listener.finish();
  const { details } = listener;
  expect(details.flatMap(({ isDoubtful }, index) => (isDoubtful ? index : []))).toEqual([6]);
  expect([details[0].start, details[9].end]).toEqual([
    expect.closeTo(marks[0].start, 1),
    expect.closeTo(marks.at(-1).end, 1),
  ]);
});

test('onSpectrum has 256 bins of 7.8125 Hz, twenty times a second, and the wide one goes on from there', () => {
  const [narrow, wide] = [[], []];
  const listener = new MorseListener({
    sampleRate: 48_000,
    onSpectrum: (bins) => narrow.push(bins),
    onWideSpectrum: (bins) => wide.push(bins),
  });
  listener.push(
    new Float32Array(48_480).map((_, index) => Math.sin((Math.PI * index) / 24) + 2 * Math.sin((Math.PI * index) / 6)),
  );
  const topOf = (bins) => bins.indexOf(Math.max(...bins));
  expect([narrow.length, narrow[19].length, topOf(narrow[19]), topOf(wide[19])]).toEqual([20, 256, 128, 512]);
});

test('letters that a hand ran together are parted, but a machine’s + stays', () => {
  const band = { text: 'HERE WITH GOOD OLD P+IS AND 1+1', wpm: 18, snr: 20 };
  expect(listen(clip({ ...band, jitter: 0.14 }))).toBe('HERE WITH GOOD OLD PARIS AND 1+1');
  expect(listen(clip(band))).toBe(band.text);
});

test.each([-0.55, 0.6])('keying with a weight of %d units', (weight) => {
  const text = 'THE KEY IS UNDER THE MAT';
  const marks = keyText(text, { wpm: 15 }, seededRandom('weight'));
  const samples = new Float32Array(Math.round(BAND_RATE * (marks.at(-1).end + 1)));
  for (const { start, end } of marks) {
    for (let at = Math.round(BAND_RATE * start); at < BAND_RATE * (end + 0.08 * weight); at++)
      samples[at] = Math.sin(at / 2);
  }
  expect(listen(samples)).toBe(text);
});

test.each([
  ['K', { harmonics: [1, 0.8, 0.6], wobble: 0.02 }],
  ['NO', { harmonics: [1, 0.8, 0.6], wobble: 0.02 }],
  ['SOS', { chirp: 70 }],
])('a short, rough %s', (text, rough) =>
  expect(listen(clip({ text, wpm: 12, pitch: 500, rough, snr: 30 }))).toBe(text),
);
