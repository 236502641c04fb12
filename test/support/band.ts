// Seeded Morse as it comes off the air, made without any of the project's own signal code.
import { distance } from 'fastest-levenshtein';
import { wavHeader } from '../../src/signal/sound/wav.js';
import { addRoughTone, BAND_RATE, bandOfNoise, throughGainControl, type Roughness } from './roughness.js';
import { codeRows } from './cases.js';
import { seededRandom, type SeededRandom } from './random.js';

export { BAND_RATE };
const EDGE = 0.005;
const CODES = new Map(
  codeRows.filter((row) => row.alphabet === 'international').map(({ character, code }) => [character, code]),
);
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const PREFIXES = 'K W N AA KB VE G M DL F EA I JA VK ZL OH SM PA SP OK PY LU'.split(' ');
const WORDS = `THE AND FOR YOU WITH THIS HAVE FROM WILL GOOD MORNING EVENING NAME HERE RAIN SUNNY COLD WARM WIND RADIO
  POWER WATTS ANTENNA WIRE SIGNAL REPORT THANKS AGAIN PLEASE SEND SLOW QUICK BROWN FOX JUMPS OVER LAZY DOG RIVER
  MOUNTAIN HOUSE GARDEN SHIP HARBOUR NORTH SOUTH EAST WEST TRAIN ARRIVES TODAY TOMORROW MEET NOON BRING WATER BREAD
  COFFEE FRIEND LETTER MUSIC NIGHT LIGHT VERY WELL HOPE SEE SOON IS IT TO OF IN ON AT MY WE CQ DE QTH RST 73`.split(
  /\s+/,
);

export interface Hand {
  wpm: number;
  overall?: number;
  dashRatio?: number;
  /** In units. */
  gaps?: { letter: number; word: number };
  /** Seconds before the first mark. */
  lead?: number;
  /** The deviation of each length, as a share of it. */
  jitter?: number;
  /** How far the speed swings, as a share of it. */
  drift?: number;
}

export interface Band extends Hand {
  text?: string;
  pitch?: number;
  /** Key-down tone power over the noise in 2500 Hz, in dB. */
  snr?: number;
  fading?: { depth: number; period: number };
  echo?: { rt60: number; direct: number };
  /** A second station, 6 dB down. */
  other?: { offset: number; wpm: number };
  rough?: Roughness;
  /** Noise in a band, `level` dB from the tone. Its `centre` is the pitch unless given. */
  hiss?: { centre?: number; offset?: number; width: number; level: number };
  /** The seconds in which a receiver's gain control recovers. */
  recovery?: number;
  /** Seconds after the last mark. */
  tail?: number;
}

/** Three parts words, one callsigns and one random groups. */
export function makeText(random: SeededRandom, length = random.whole(40, 52)): string {
  const run = (from: string, count: number) => Array.from({ length: count }, () => random.pick(from)).join('');
  const words = [];
  while (words.join(' ').length < length) {
    const kind = random.unit();
    if (kind < 0.6) words.push(random.pick(WORDS));
    else if (kind < 0.8) words.push(random.pick(PREFIXES) + random.whole(0, 9) + run(LETTERS, random.whole(2, 3)));
    else words.push(run(`${LETTERS}0123456789`, 5));
  }
  return words.join(' ');
}

/** Key times in seconds. */
export function keyText(
  text: string,
  { wpm, overall = wpm, dashRatio = 3, jitter = 0, drift = 0, gaps = { letter: 3, word: 7 }, lead = 1 }: Hand,
  random: SeededRandom,
) {
  const unit = 1.2 / wpm;
  const gapUnit = (60 / overall - 31 * unit) / 19;
  const [period, phase] = [random.range(15, 40), random.range(0, 2 * Math.PI)];
  const morse = text
    .split(' ')
    .map((word) => [...word].map((letter) => [...CODES.get(letter)].join('m')).join('l'))
    .join('w');
  const lengths = { '.': unit, '-': dashRatio * unit, m: unit, l: gaps.letter * gapUnit, w: gaps.word * gapUnit };
  let time = lead;
  return [...morse].flatMap((part, index) => {
    const start = time;
    time +=
      (lengths[part] * Math.max(0.3, 1 + jitter * random.gauss())) /
      (1 + drift * Math.sin((2 * Math.PI * time) / period + phase));
    return '.-'.includes(part) ? [{ start, end: time, endsLetter: morse[index + 1] !== 'm' }] : [];
  });
}

export function makeClip(band: Band, random: SeededRandom) {
  const {
    text = makeText(random),
    pitch = random.range(400, 1000),
    snr,
    fading,
    echo,
    other,
    rough,
    hiss,
    recovery,
    tail = 2,
  } = band;
  const marks = text ? keyText(text, band, random) : [];
  const seconds = text ? marks.at(-1).end + tail : 30;
  let samples = new Float32Array(Math.round(seconds * BAND_RATE));
  if (rough) addRoughTone(samples, marks, pitch, rough, random);
  else addTone(samples, marks, pitch, 1, random);
  if (fading) {
    const phase = random.range(0, 2 * Math.PI);
    const dip = (index: number) => 0.5 + 0.5 * Math.sin((2 * Math.PI * index) / BAND_RATE / fading.period + phase);
    samples = samples.map((sample, index) => sample * 10 ** ((-fading.depth * dip(index)) / 20));
  }
  if (echo) addEcho(samples, echo, random);
  if (other) {
    const delay = random.range(0.2, 1);
    const theirs = keyText(makeText(random, 150), other, random).map(({ start, end }) => ({
      start: start + delay,
      end: end + delay,
    }));
    addTone(
      samples,
      theirs.filter(({ end }) => end < seconds - 2),
      pitch + other.offset,
      0.5,
      random,
    );
  }
  const deviation = snr === undefined ? 0 : Math.sqrt((0.5 / 10 ** (snr / 10)) * (BAND_RATE / 2 / 2500));
  samples = samples.map((sample) => sample + deviation * random.gauss());
  if (hiss) {
    const { offset = 0, centre = pitch + offset, width, level } = hiss;
    const noise = bandOfNoise(samples.length, centre, width, random);
    samples = samples.map((sample, index) => sample + Math.SQRT1_2 * 10 ** (level / 20) * noise[index]);
  }
  if (recovery) samples = throughGainControl(samples, recovery);
  return { text, marks, pitch, samples: samples.map((sample) => 0.05 * sample) };
}

/** Half of all senders keep their phase from mark to mark, and half do not. */
function addTone(
  samples: Float32Array,
  marks: { start: number; end: number }[],
  pitch: number,
  level: number,
  random: SeededRandom,
) {
  const keepsPhase = random.unit() < 0.5;
  for (const { start, end } of marks) {
    const phase = keepsPhase ? 0 : random.range(0, 2 * Math.PI);
    for (let index = Math.ceil((start - EDGE / 2) * BAND_RATE); index <= (end + EDGE / 2) * BAND_RATE; index++) {
      const time = index / BAND_RATE;
      const edge = Math.min(1, Math.min(time - start, end - time) / EDGE + 0.5);
      samples[index] += level * (0.5 - 0.5 * Math.cos(Math.PI * edge)) * Math.sin(2 * Math.PI * pitch * time + phase);
    }
  }
}

/** 200 decaying reflections, which together lie `direct` dB below the direct sound. */
function addEcho(samples: Float32Array, { rt60, direct }: Band['echo'], random: SeededRandom) {
  const delays = Array.from({ length: 200 }, () => random.range(0.003, rt60));
  const gains = delays.map((delay) => random.gauss() * 10 ** ((-3 * delay) / rt60));
  const scale = 10 ** (-direct / 20) / Math.hypot(...gains);
  const dry = samples.slice();
  delays.forEach((delay, tap) => {
    const [lag, gain] = [Math.round(delay * BAND_RATE), scale * gains[tap]];
    for (let index = lag; index < samples.length; index++) samples[index] += gain * dry[index - lag];
  });
}

/** A clip as a 16-bit WAV file. */
export function wavOf(band: Band, repeats = 1): Buffer {
  const { samples } = makeClip(band, seededRandom('file'));
  const pcm = Buffer.from(Int16Array.from(samples, (sample) => 65_536 * sample).buffer);
  return Buffer.concat([wavHeader(repeats * samples.length, BAND_RATE), ...Array(repeats).fill(pcm)]);
}

const usual = (index: number) => 15 + 3 * (index % 6);
const inNoise = (snr: number) => (index: number) => ({ wpm: usual(index), snr });

/** Each condition's highest allowed character error rate in %, and its settings for the nth clip. */
export const CONDITIONS: Record<string, [target: number, settings: (index: number, random: SeededRandom) => Band]> = {
  'clean, 5–50 WPM': [1, (index) => ({ wpm: [5, 12, 20, 30, 40, 50][index % 6] })],
  Farnsworth: [
    1,
    (index) => ({ wpm: [20, 18, 15, 20, 25, 30][index % 6], overall: [8, 5, 10, 10, 12, 15][index % 6] }),
  ],
  '0 dB': [1, inNoise(0)],
  '−3 dB': [1, inNoise(-3)],
  '−6 dB': [2, inNoise(-6)],
  '−9 dB': [5, inNoise(-9)],
  '−12 dB': [25, inNoise(-12)],
  'hand-sent timing': [
    5,
    (_, { range }) => ({ wpm: range(12, 25), jitter: 0.15, dashRatio: range(2.5, 4), drift: 0.15, snr: 20 }),
  ],
  fading: [
    3,
    (index, { range }) => ({ wpm: usual(index), fading: { depth: range(10, 18), period: range(3, 10) }, snr: 12 }),
  ],
  'room echo': [
    15,
    (index, { range }) => ({ wpm: usual(index), echo: { rt60: range(0.3, 0.7), direct: range(-3, 3) }, snr: 20 }),
  ],
  'a second station': [
    1,
    (index, { pick, range }) => ({
      wpm: usual(index),
      other: { offset: pick([-200, 200]), wpm: range(15, 30) },
      snr: 15,
    }),
  ],
  'a narrow receiver with gain control': [
    5,
    (index, { range }) => ({
      wpm: usual(index),
      jitter: 0.05,
      lead: 4,
      tail: 12,
      recovery: range(0.2, 0.6),
      hiss: { offset: range(-40, 40), width: range(80, 250), level: range(-22, -12) },
    }),
  ],
  'a room’s rumble': [
    2,
    (index, random) => ({
      wpm: usual(index % 3),
      text: makeText(random, 16),
      lead: random.range(2, 5),
      tail: 8,
      snr: 45,
      hiss: { centre: random.range(200, 350), width: random.range(80, 250), level: random.range(-26, -15) },
    }),
  ],
  'tight word gaps': [
    2,
    (_, { range }) => ({
      wpm: range(14, 24),
      gaps: { letter: range(2.8, 3.4), word: range(4.8, 5.5) },
      jitter: 0.08,
      snr: 20,
    }),
  ],
  chirp: [2, (index, { range }) => ({ wpm: usual(index), rough: { chirp: range(40, 100), wobble: 0.004 }, snr: 20 })],
  flutter: [5, (index, { range }) => ({ wpm: usual(index), rough: { flutter: range(4, 20) }, snr: 20 })],
  'a buzzer': [
    2,
    (index, { range }) => ({
      wpm: usual(index),
      pitch: range(250, 600),
      snr: 20,
      rough: { harmonics: [1, 1, 0.2, 0.6, 0.1, 0.3].map((gain) => gain * range(0.5, 1)), wobble: 0.02 },
    }),
  ],
  'high or low, 100–3700 Hz': [
    1,
    (index, { range }) => ({ wpm: usual(index % 3), pitch: index % 3 ? range(1500, 3700) : range(100, 200), snr: 10 }),
  ],
  'slow or fast, 1–100 WPM': [
    3,
    (index, random) => ({
      snr: 20,
      ...(index % 3 ? { wpm: random.range(1, 4), text: makeText(random, 10) } : { wpm: random.range(70, 100) }),
    }),
  ],
};

/** Thirty seconds without Morse, and the most characters a minute that each may give. */
export const NOISES: Record<string, [target: number, settings: (random: SeededRandom) => Band]> = {
  'white noise': [1, () => ({ text: '', wpm: 20, snr: 0 })],
  'a narrow receiver’s hiss': [
    2,
    ({ range }) => ({ text: '', wpm: 20, hiss: { width: range(60, 200), level: 0 }, recovery: 0.3 }),
  ],
};

export function* clipsOf(condition: string, seed: string, count: number) {
  for (let index = 0; index < count; index++) {
    const random = seededRandom(`${seed}/${condition}/${index}`);
    yield makeClip(CONDITIONS[condition][1](index, random), random);
  }
}

/** Edits over the length of what was sent, in %. */
export function errorRate(pairs: (readonly [sent: string, read: string])[]): number {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  return (100 * sum(pairs.map(([sent, read]) => distance(sent, read)))) / sum(pairs.map(([sent]) => sent.length));
}
