import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readJoinedBlocks } from '../../../../src/signal/listen/resampling/joined-blocks.js';
import { readJoinedLayouts } from '../../../../src/signal/sound/recordings/joined-layouts.js';
import { lengthOf } from '../../../../src/signal/sound/recordings/layout.js';
import { wavOf } from '../../../support/band.js';
import { lacksSox, soxed } from '../../../support/sox.js';

const wav = wavOf({ text: 'HI', wpm: 25, snr: 20 });
const read = (...pieces: Buffer[]) => readJoinedLayouts(new Blob(pieces));
const TRAILERS = [
  Buffer.alloc(0),
  Buffer.alloc(999),
  Buffer.from('TAGbeep.snd\0'.padEnd(128, '\0')),
  Buffer.from('LIST\x10\0\0\0INFOa RIFF file\0'),
];

describe.skipIf(lacksSox).each(['wav', 'w64', 'aiff', 'au', 'caf'])('%s', (format) => {
  test('is one whole part, whatever tags or padding follow it', async () => {
    const file = soxed([wav], `a.${format}`);
    for (const trailer of TRAILERS)
      expect(await read(file, trailer)).toMatchObject({ layouts: [{ isCut: false }], hasUnreadPart: false });
  });

  test('is read on into a file of another rate and channel count, from any time', async () => {
    const [first, second] = [soxed([wav], `a.${format}`), soxed([wav], `-r 44100 -c 2 a.${format}`)];
    const length = lengthOf((await read(wav)).layouts[0]);
    const file = new Blob([first, TRAILERS[2], second]);
    const { layouts, hasUnreadPart } = await readJoinedLayouts(file);
    expect([hasUnreadPart, ...layouts.map(({ isCut }) => isCut)]).toEqual([false, false, false]);
    for (const from of [0, 0.5 * length, 1.5 * length]) {
      let time = from;
      for await (const { channels, sampleRate } of readJoinedBlocks(file, layouts, from)) {
        expect(channels).toHaveLength(2);
        time += channels[0].length / sampleRate;
      }
      expect(time).toBeCloseTo(2 * length, 1);
    }
  });
});

test('a cut file ends where the next starts', async () => {
  const { layouts } = await read(wav.subarray(0, 1044), wav);
  expect(layouts).toMatchObject([
    { bytes: 1000, isCut: true },
    { bytes: wav.length - 44, isCut: false },
  ]);
});

test('a compressed or broken file that was joined on is reported', async () => {
  const compressed = ['m4a', 'opus', 'webm'].map((format) => readFileSync(`test/fixtures/memo.${format}`));
  for (const next of [...compressed, wav.subarray(0, 20)]) expect((await read(wav, next)).hasUnreadPart).toBe(true);
});
