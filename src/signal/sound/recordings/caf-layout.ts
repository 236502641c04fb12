import type { ByteSource } from '../../media/byte-source.js';
import { extentOf, findChunks, fourLettersAt, readSignature, type Framing } from './chunks.js';
import { appleCodecName } from './codec-names.js';
import { plainCoding, type Coding } from './coding.js';
import type { Layout, OtherCodec } from './layout.js';
import { MediaFileError } from '../../media/media-file-error.js';

const FRAMING: Framing = {
  firstChunk: 8,
  headerBytes: 12,
  alignment: 1,
  sizeOf: (header) => Number(header.getBigInt64(4)),
};
const PCM_FLAGS = { float: 1, littleEndian: 2 };
// The sound's chunk starts with a count of edits.
const PREAMBLE_BYTES = 4;
const MOST_CHANNELS = 0xffff;

/** Apple's Core Audio Format. Undefined if the file is not one. It throws if it is one, but damaged. */
export async function readCafLayout(file: ByteSource): Promise<Layout | OtherCodec | undefined> {
  if (!(await readSignature(file)).startsWith('caff\0')) return undefined;
  const chunks = await findChunks(file, ['desc', 'data'], FRAMING);
  const channelCount = chunks?.[0].head.getUint32(24);
  if (!chunks || !channelCount || channelCount > MOST_CHANNELS)
    throw new MediaFileError('damaged', 'it is a damaged CAF file');
  const [{ head: format }, sound] = chunks;
  const coding = await codingOf(format, channelCount);
  if (!coding) return { codec: appleCodecName(fourLettersAt(format, 8)) };
  const { bytes, isCut } = extentOf(sound, file);
  const [start, sampleRate] = [sound.start + PREAMBLE_BYTES, Math.round(format.getFloat64(0))];
  return { sampleRate, coding, start, bytes: Math.max(0, bytes - PREAMBLE_BYTES), isCut };
}

async function codingOf(format: DataView, channelCount: number): Promise<Coding | undefined> {
  const [code, flags, packetBytes] = [fourLettersAt(format, 8), format.getUint32(12), format.getUint32(16)];
  if (code === 'ima4') return (await import('./adpcm.js')).appleAdpcmCoding(channelCount);
  if (code === 'alaw' || code === 'ulaw')
    return plainCoding(code === 'alaw' ? 'a-law' : 'mu-law', 1, channelCount, false);
  if (code !== 'lpcm') return undefined;
  const [isFloat, isLittleEndian] = [(flags & PCM_FLAGS.float) !== 0, (flags & PCM_FLAGS.littleEndian) !== 0];
  return plainCoding(isFloat ? 'float' : 'signed', packetBytes / channelCount, channelCount, isLittleEndian);
}
