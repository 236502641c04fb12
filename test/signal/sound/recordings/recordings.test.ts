import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { identify } from '../../../../src/opening/file-kind.js';
import { lengthOf, readBlocks } from '../../../../src/signal/sound/recordings/layout.js';
import { describeCodec, readLayout } from '../../../../src/signal/sound/recordings/read-layout.js';
import { toPcm16, wavHeader } from '../../../../src/signal/sound/wav.js';
import { lacksSox, soxed } from '../../../support/sox.js';

const RATE = 8000;
const tones = [300, 470].map((pitch) =>
  new Float32Array(RATE).map((_, at) => 0.5 * Math.sin((2 * Math.PI * pitch * at) / RATE)),
);
const wavs = tones.map((tone) => Buffer.concat([wavHeader(RATE, RATE), toPcm16(tone, new Uint8Array(2 * RATE))]));

async function read(bytes: Buffer, from = 0) {
  const file = new Blob([bytes]);
  const layout = await readLayout(file);
  const channels: number[][] = [];
  for await (const block of readBlocks(file, layout, from))
    block.channels.forEach((channel, index) => (channels[index] = [...(channels[index] ?? []), ...channel]));
  return { layout, channels };
}

test
  .skipIf(lacksSox)
  .each([
    '-b 8 a.wav',
    '-b 24 a.wav',
    '-e ima-adpcm a.wav',
    '-e ms-adpcm a.wav',
    '-B a.wav',
    '-B -b 24 a.wav',
    '-B -e float a.wav',
    '-B -e ima-adpcm a.wav',
    '-b 8 a.aiff',
    'a.aiff',
    '-b 24 a.aiff',
    '-b 32 a.aifc',
    '-e float -b 64 a.aifc',
    'a.caf',
    '-b 8 a.caf',
    '-e a-law a.caf',
    '-b 24 a.au',
    '-e mu-law a.au',
  ])('sox %s gives both channels, from any time on', async (output) => {
  const bytes = soxed(wavs, output);
  expect(await identify(new Blob([bytes]))).toMatchObject({ family: 'audio' });
  const { layout, channels } = await read(bytes, 0.301);
  expect(layout).toMatchObject({ sampleRate: RATE, isCut: false });
  expect(lengthOf(layout)).toBeCloseTo(1, 0.8);
  // Against sox's own reading, since its IMA in stereo is far from what it was given.
  const theirs = await read(soxed([bytes], '-e signed -b 16 -L -D a.wav'));
  for (const [index, samples] of theirs.channels.entries()) {
    const errors = samples.slice(0.301 * RATE, RATE - 50).map((sample, at) => Math.abs(sample - channels[index][at]));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  }
});

// These are not compared with sox's own reading: it needs a name to know Wave64, and normalises a CAF of floats.
test.skipIf(lacksSox).each(['a.w64', '-e float a.caf'])('sox %s gives the same samples as a WAV', async (output) => {
  expect((await read(soxed(wavs, output))).channels).toEqual((await read(soxed(wavs, 'a.wav'))).channels);
});

test('Apple’s ADPCM gives a clean tone', async () => {
  const { layout, channels } = await read(readFileSync('test/fixtures/memo-ima4.aifc'));
  expect([layout.sampleRate, channels.length]).toEqual([2400, 2]);
  // At 600 Hz, each sample is the opposite of the one two before.
  const power = (samples: number[]) => samples.reduce((sum, sample) => sum + sample * sample, 0);
  expect(power(channels[1].slice(2).map((sample, at) => sample + channels[1][at]))).toBeLessThan(
    0.1 * power(channels[1]),
  );
});

test.skipIf(lacksSox).each(['-e ms-adpcm a.wav', '-B a.wav', 'a.aiff', 'a.caf', 'a.au', 'a.w64'])(
  'sox %s, cut or with any byte of its header spoilt',
  async (output) => {
    const bytes = soxed(wavs, `${output} trim 0 0.2`);
    expect((await read(bytes.subarray(0, -500))).layout.isCut).toBe(true);
    for (let at = 0; at < 100; at++) {
      for (const spoilt of [
        bytes.subarray(0, at),
        Buffer.from(bytes).fill(0, at, at + 1),
        Buffer.from(bytes).fill(255, at, at + 1),
      ]) {
        const layout = await readLayout(new Blob([spoilt])).catch(
          (error) => void expect(error.message).toMatch(/^it is a damaged/),
        );
        if (layout) await read(spoilt);
      }
    }
  },
);

test.skipIf(lacksSox).each([
  ['synth sine 600 vol 0.5', 0],
  ['synth pinknoise vol 0.5', 0],
  ['synth 1 sine 200-3000 vol 0.3', 0.301],
])('GSM of sox %s, from %d s on, is within 25 dB of the reference decoder', async (effect, from) => {
  const gsm = soxed([wavs[0]], `-e gsm a.wav ${effect}`);
  const [ours] = (await read(gsm, from)).channels;
  const [theirs] = (await read(soxed([gsm], '-e signed -b 16 a.wav'), from)).channels;
  // A decoder that starts in the middle needs a moment to settle.
  const compared = theirs.map((sample, at) => [sample, sample - ours[at]]).slice(from && 0.1 * RATE, RATE / 2);
  const [signal, error] = [0, 1].map((index) => compared.reduce((sum, pair) => sum + pair[index] ** 2, 0));
  expect(10 * Math.log10(signal / error)).toBeGreaterThan(25);
});

test.skipIf(lacksSox)('a codec that is not read here is left to others, and named', async () => {
  const caf = soxed(wavs, 'a.caf');
  caf.write('alac', caf.indexOf('lpcm'));
  const wav = Buffer.from(wavs[0]).fill(0x22, 20, 21);
  for (const [bytes, name] of [
    [caf, 'Apple Lossless'],
    [wav, 'TrueSpeech'],
  ] as const) {
    expect(await readLayout(new Blob([bytes]))).toBeUndefined();
    expect(await describeCodec(new Blob([bytes]))).toBe(` coded as ${name}`);
  }
});

test.skipIf(lacksSox).each([
  ['a.sph', 'SPHERE'],
  ['a.8svx', '8SVX'],
  ['a.caf', 'CAF'],
])('sox %s is known as a recording', async (output, format) => {
  expect(await identify(new Blob([soxed([wavs[0]], output)]))).toMatchObject({ family: 'audio', format });
});
