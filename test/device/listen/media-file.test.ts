import { AudioSample, CustomAudioDecoder, registerDecoder, type EncodedPacket } from 'mediabunny';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readMedia } from '../../../src/device/listen/media-file.js';
import { wavOf } from '../../support/band.js';
import { lacksSox, soxed } from '../../support/sox.js';

let failureAt: (packet: EncodedPacket) => Error | undefined;

/** Stands in for the browser's. Each packet becomes samples that hold its own time, so that a loss or a repeat shows. */
class TimeDecoder extends CustomAudioDecoder {
  static supports = () => true;
  #isClosed = false;
  init() {}
  flush() {}
  close() {}

  async decode(packet: EncodedPacket) {
    // A browser's decoder answers in a later task.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.#isClosed) return;
    const failure = failureAt(packet);
    this.#isClosed = failure !== undefined;
    if (failure) throw failure;
    const { sampleRate } = this.config;
    const data = new Float32Array(Math.round(packet.duration * sampleRate)).fill(1 + packet.timestamp);
    this.onSample(
      new AudioSample({ data, format: 'f32', numberOfChannels: 1, sampleRate, timestamp: packet.timestamp }),
    );
  }
}
registerDecoder(TimeDecoder);

const m4a = readFileSync('test/fixtures/memo.m4a');

async function read(bytes: Buffer, fail: typeof failureAt = () => undefined, from = 0) {
  failureAt = fail;
  const blocks: { time: number; value: number }[] = [];
  let [time, isDamaged] = [from, false];
  for await (const { channels, sampleRate } of readMedia(new Blob([bytes]), from, () => (isDamaged = true))) {
    blocks.push({ time, value: channels[0][channels[0].length >> 1] });
    time += channels[0].length / sampleRate;
  }
  return { blocks, isDamaged };
}

const reclaimed = () => new DOMException('Codec reclaimed due to inactivity.', 'QuotaExceededError');

test('a decoder that the browser takes away loses nothing, and is no damage', async () => {
  const times = [0.5, 1.2, 2];
  const interrupted = await read(m4a, ({ timestamp }) =>
    timestamp > times[0] ? (times.shift(), reclaimed()) : undefined,
  );
  expect(times).toEqual([]);
  expect(interrupted).toEqual({ ...(await read(m4a)), isDamaged: false });
});

test('a reading that can never get a decoder back is not passed off as whole', async () => {
  expect((await read(m4a, ({ timestamp }) => (timestamp > 1 ? reclaimed() : undefined))).isDamaged).toBe(true);
});

test('a bad packet is damage, and the reading goes on beyond it', async () => {
  const bad = new DOMException('Decoding error.', 'EncodingError');
  const { blocks, isDamaged } = await read(m4a, ({ timestamp, duration }) =>
    timestamp <= 1 && timestamp + duration > 1 ? bad : undefined,
  );
  expect(isDamaged).toBe(true);
  expect(blocks.at(-1).value).toBe((await read(m4a)).blocks.at(-1).value);
});

test('late in a long chain, seeking finds the sound that was read at that time', async () => {
  const chain = Buffer.concat(Array(20).fill(readFileSync('test/fixtures/memo.opus')));
  const { blocks, isDamaged } = await read(chain);
  const { time, value } = blocks.at(-20);
  expect(isDamaged).toBe(false);
  expect(time).toBeGreaterThan(20);
  expect(Math.abs((await read(chain, undefined, time)).blocks[1].value - value)).toBeLessThan(0.05);
});

test.each(['m4a', 'webm'])('two joined %s files are both read', async (format) => {
  const file = readFileSync(`test/fixtures/memo.${format}`);
  const [one, two] = [await read(file), await read(Buffer.concat([file, file]))];
  expect(two.isDamaged).toBe(false);
  expect(two.blocks).toHaveLength(2 * one.blocks.length);
});

describe.skipIf(lacksSox)('a damaged Ogg file', () => {
  const make = () => soxed([wavOf({ text: 'PARIS PARIS PARIS', wpm: 25, snr: 20 })], 'a.ogg');

  test('is read on into the file that was joined to its cut', async () => {
    const ogg = make();
    const { blocks, isDamaged } = await read(Buffer.concat([ogg.subarray(0, 0.65 * ogg.length), ogg]));
    expect(isDamaged).toBe(true);
    expect(blocks.at(-1).time).toBeGreaterThan(1.3 * (await read(ogg)).blocks.at(-1).time);
  });

  test('is read on past a hole', async () => {
    const ogg = make();
    const whole = await read(ogg);
    const { blocks, isDamaged } = await read(ogg.fill(0, Math.round(0.3 * ogg.length), Math.round(0.5 * ogg.length)));
    expect(isDamaged).toBe(true);
    expect(blocks.at(-1).time).toBeGreaterThan(0.6 * whole.blocks.at(-1).time);
  });
});

test.each([
  ['memo.m4a', 0],
  ['two-tracks.ogg', 1],
])('%s has %i unread sound tracks', async (name, count) => {
  failureAt = () => undefined;
  const counts: number[] = [];
  const file = new Blob([readFileSync(`test/fixtures/${name}`)]);
  await readMedia(
    file,
    0,
    () => undefined,
    (each) => counts.push(each),
  ).next();
  expect(counts).toEqual([count]);
});
