import { readBytes, type ByteSource } from '../../media/byte-source.js';
import { hasText, viewOf } from './byte-window.js';
import { extentOf } from './chunks.js';
import { plainCoding, type SampleKind } from './coding.js';
import type { Layout, OtherCodec } from './layout.js';
import { MediaFileError } from '../../media/media-file-error.js';

const HEADER_BYTES = 24;
const MOST_CHANNELS = 0xffff;
const ENCODINGS: Readonly<Partial<Record<number, readonly [kind: SampleKind, sampleBytes: number]>>> = {
  1: ['mu-law', 1],
  2: ['signed', 1],
  3: ['signed', 2],
  4: ['signed', 3],
  5: ['signed', 4],
  6: ['float', 4],
  7: ['float', 8],
  27: ['a-law', 1],
};

/** Sun's AU format. Undefined if the file is not one. It throws if it is one, but damaged. */
export async function readAuLayout(file: ByteSource): Promise<Layout | OtherCodec | undefined> {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(await readBytes(file, 0, HEADER_BYTES));
  if (!hasText(header, 0, '.snd\0')) return undefined;
  const [start, size, encoding, sampleRate, channelCount] = [4, 8, 12, 16, 20].map((at) =>
    viewOf(header).getUint32(at),
  );
  if (start > file.size || channelCount === 0 || channelCount > MOST_CHANNELS)
    throw new MediaFileError('damaged', 'it is a damaged AU file');
  const plain = ENCODINGS[encoding];
  const coding = plain && plainCoding(...plain, channelCount, false);
  return coding ? { sampleRate, coding, start, ...extentOf({ start, size }, file) } : { codec: `encoding ${encoding}` };
}
