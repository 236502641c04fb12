import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readStructure } from '../../../../src/signal/sound/recordings/read-structure.js';
import { wavOf } from '../../../support/band.js';
import { lacksSox, soxed } from '../../../support/sox.js';

const wav = wavOf({ text: 'PARIS', wpm: 25, snr: 20 });
const structureOf = (...pieces: Buffer[]) => readStructure(new Blob(pieces));
const isDamaged = async (...pieces: Buffer[]) => (await structureOf(...pieces)).isDamaged;

function apeTag(): Buffer {
  const [header, footer] = [0xa0000000, 0x80000000].map((flags) => {
    const bytes = Buffer.alloc(32);
    bytes.write('APETAGEX');
    bytes.writeUInt32LE(32 + 500, 12);
    bytes.writeUInt32LE(flags, 20);
    return bytes;
  });
  return Buffer.concat([header, Buffer.alloc(500, 0xff), footer]);
}
const ID3V1 = Buffer.from('TAG'.padEnd(128));
const LYRICS = Buffer.from('LYRICSBEGININD0000210000021LYRICS200');
const ID3V2 = Buffer.concat([Buffer.from('ID3\x03\0\0\0\x08\0\0'), Buffer.alloc(1 << 17, 0xff)]);
const TRAILERS = [[], [ID3V1], [apeTag()], [apeTag(), LYRICS, ID3V1]];

/** As an encoder that writes to a pipe leaves it. */
function withoutLength(flac: Buffer): Buffer {
  return flac.fill(0, 22, 26);
}

describe.skipIf(lacksSox)('compressed sound', () => {
  const FILES = {
    'an MP3 of constant rate': () => soxed([wav], '-r 44100 -C 64 a.mp3'),
    'an MP3 of variable rate': () => soxed([wav], '-r 22050 -C -4.2 a.mp3'),
    'Ogg Vorbis': () => soxed([wav], 'a.ogg'),
    Opus: () => readFileSync('test/fixtures/memo.opus'),
    'a FLAC that does not state its length': () => withoutLength(soxed([wav], 'a.flac')),
  };

  describe.each(Object.entries(FILES))('%s', (_, make) => {
    test('is whole, whatever tags follow it', async () => {
      const file = make();
      for (const tags of TRAILERS) {
        const streams = [{ start: 0, end: file.length, channelCount: 1 }];
        expect(await structureOf(file, ...tags)).toEqual({ streams, isDamaged: false });
      }
    });

    test('is damaged when it is cut, even if a tag or another file follows', async () => {
      const file = make();
      for (const length of [Math.round(0.61 * file.length), file.length - 30, file.length - 3]) {
        for (const after of [[], [ID3V1], [file]])
          expect(await isDamaged(file.subarray(0, length), ...after), `${length} bytes`).toBe(true);
      }
    });

    test('is damaged by a hole', async () => {
      const file = make();
      expect(await isDamaged(file.subarray(0, 0.5 * file.length), file.subarray(0.77 * file.length))).toBe(true);
    });
  });

  test('an MP3 that states its length is known to be cut even between two frames', async () => {
    const file = FILES['an MP3 of variable rate']();
    const wholeFrames = (await structureOf(file.subarray(0, file.length / 2))).streams[0].end;
    expect(await isDamaged(file.subarray(0, wholeFrames))).toBe(true);
  });

  test('a FLAC ends with its last frame, whatever follows', async () => {
    const file = soxed([wav], 'a.flac');
    for (const junk of ['', '\r\n', '<html></html>'])
      expect((await structureOf(file, Buffer.from(junk))).streams).toMatchObject([{ end: file.length }]);
  });

  test('an Ogg file is known to be cut even between two pages', async () => {
    const file = FILES['Ogg Vorbis']();
    expect(await isDamaged(file.subarray(0, file.lastIndexOf('OggS')))).toBe(true);
  });

  test.each([
    ['a.mp3', '-r 44100 a.mp3', 1],
    ['a.mp3', '-c 2 a.mp3', 2],
    ['-C -4.2 a.mp3', '-C -4.2 a.mp3', 1],
    ['a.ogg', '-r 44100 -c 2 a.ogg', 2],
    ['a.ogg', 'a.ogg', 1],
    ['a.flac', '-c 2 a.flac', 2],
  ])('%s joined to %s is two whole streams', async (one, other, channelCount) => {
    const [first, second] = [soxed([wav], one), soxed([wav], other)];
    for (const between of one.endsWith('mp3') ? [...TRAILERS, [ID3V1, ID3V2], [Buffer.alloc(999)]] : TRAILERS) {
      const start = Buffer.concat([first, ...between]).length;
      expect(await structureOf(first, ...between, second)).toEqual({
        streams: [
          { start: 0, end: first.length, channelCount: 1 },
          { start, end: start + second.length, channelCount },
        ],
        isDamaged: false,
      });
    }
  });
});

describe('an MP4', () => {
  const box = (type: string, size = 100) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUInt32BE(size);
    bytes.write(type, 4);
    return bytes;
  };
  const start = [box('ftyp'), box('moov')];

  test('is whole with its index at either end, and with a trailer', async () => {
    expect(await isDamaged(readFileSync('test/fixtures/memo.m4a'))).toBe(false);
    expect(await isDamaged(...start, box('mdat'), Buffer.from('a phone’s own trailer'))).toBe(false);
  });

  test('is damaged when its media or a fragment is cut', async () => {
    expect(await isDamaged(...start, box('mdat').subarray(0, 99))).toBe(true);
    expect(await isDamaged(...start, box('moof'), box('mdat'), box('moof'))).toBe(true);
  });

  test('is refused when its index is lost', async () => {
    await expect(structureOf(box('ftyp'), box('mdat').subarray(0, 50))).rejects.toThrow('its end is missing');
  });
});
