import { MPEGDecoder } from 'mpg123-decoder';
import { expect, test } from 'vitest';
import { encode } from '../../../src/morse/encoding/encode.js';
import { AudioFile } from '../../../src/signal/sound/audio-file.js';
import { piecesOf } from '../../../src/signal/sound/audio-pieces.js';
import { encodeSection, findCuts, sectionsOf } from '../../../src/signal/sound/mp3-sections.js';
import { renderSamples } from '../../../src/signal/sound/render.js';

const MP3_DELAY = 1105;

async function bytesOf(file: AudioFile): Promise<Buffer> {
  const parts = [];
  const shares = [];
  for await (const piece of piecesOf(file, (share) => shares.push(share))) parts.push(piece.slice());
  expect(shares.at(-1)).toBe(1);
  return Buffer.concat(parts);
}

async function worstMp3Sample(mp3: Buffer, samples: Float32Array): Promise<number> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, errors } = decoder.decode(mp3);
  decoder.free();
  expect(errors).toEqual([]);
  return samples.reduce(
    (worst, sample, index) => Math.max(worst, Math.abs(sample - channelData[0][index + MP3_DELAY])),
    0,
  );
}

test('a WAV holds the very samples of renderSamples, then a word gap', async () => {
  const { message } = encode('PARIS '.repeat(5));
  const file = new AudioFile(message, 'wav', { sampleRate: 22_050 });
  const wav = await bytesOf(file);
  expect([wav.length, wav.readUInt32LE(4) + 8, wav.readUInt32LE(40) + 44]).toEqual(Array(3).fill(file.bytes));
  expect((wav.length - 44) / 2 / wav.readUInt32LE(24)).toBeCloseTo(15, 4);
  const samples = renderSamples(message, { sampleRate: 22_050 });
  expect(samples.findIndex((sample, index) => Math.abs(wav.readInt16LE(44 + 2 * index) - sample * 32_767) > 0.51)).toBe(
    -1,
  );
});

test.each([8000, 48_000])('an MP3 at %d Hz follows the same samples', async (sampleRate) => {
  const { message } = encode('PARIS 73');
  const mp3 = await bytesOf(new AudioFile(message, 'mp3', { sampleRate }));
  expect(await worstMp3Sample(mp3, renderSamples(message, { sampleRate }))).toBeLessThan(0.15);
});

test.each([
  { sampleRate: 44_100, wpm: 23, words: 25 },
  { sampleRate: 16_000, wpm: 31, words: 80 },
])('an MP3 at $sampleRate Hz has no seam or drift where its sections join', async ({ words, ...options }) => {
  const { message } = encode('PARIS '.repeat(words));
  const file = new AudioFile(message, 'mp3', options);
  const sections = await Promise.all([...sectionsOf(file, findCuts(file))].map(encodeSection));
  expect(sections).toHaveLength(3);
  expect(await worstMp3Sample(Buffer.concat(sections), renderSamples(message, options))).toBeLessThan(0.15);
});

test('audio whose gaps are too short is not cut', () => {
  expect(
    findCuts(new AudioFile(encode('PARIS '.repeat(3000)).message, 'mp3', { wpm: 60, sampleRate: 8000 })),
  ).toBeUndefined();
});

test('what a format cannot hold is refused before any work', () => {
  expect(() => new AudioFile(encode('0'.repeat(110_000)).message, 'wav', {})).toThrow(/40.3 hours.*holds 37.3/);
  expect(() => new AudioFile(encode('E').message, 'mp3', { sampleRate: 9000 })).toThrow(/one of 8000, 11025/);
});
