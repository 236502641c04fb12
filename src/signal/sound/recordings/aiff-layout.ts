import type { ByteSource } from '../../media/byte-source.js';
import { appleCodecName } from './codec-names.js';
import { extentOf, findChunks, fourLettersAt, iffFraming, readSignature } from './chunks.js';
import { plainCoding, type Coding, type SampleKind } from './coding.js';
import type { Layout, OtherCodec } from './layout.js';
import { MediaFileError } from '../../media/media-file-error.js';

/** By AIFC's name for the compression. Where no size is given, the file states it. */
const PLAIN: Readonly<Partial<Record<string, readonly [kind: SampleKind, sampleBytes?: number]>>> = {
  none: ['signed'],
  twos: ['signed'],
  sowt: ['signed'],
  in24: ['signed', 3],
  in32: ['signed', 4],
  'raw ': ['unsigned', 1],
  fl32: ['float', 4],
  fl64: ['float', 8],
  alaw: ['a-law', 1],
  ulaw: ['mu-law', 1],
};
// The sound's chunk starts with an offset and a block size.
const PREAMBLE_BYTES = 8;

/** Undefined if the file is not an AIFF. It throws if it is one, but damaged. */
export async function readAiffLayout(file: ByteSource): Promise<Layout | OtherCodec | undefined> {
  const signature = await readSignature(file);
  if (!/^FORM[^]{4}AIF[FC]/.test(signature)) return undefined;
  const chunks = await findChunks(file, ['COMM', 'SSND'], iffFraming(false));
  if (!chunks || chunks[0].head.getUint16(0) === 0) throw new MediaFileError('damaged', 'it is a damaged AIFF file');
  const [{ head: format }, sound] = chunks;
  const compression = signature.endsWith('AIFC') ? fourLettersAt(format, 18) : 'none';
  const coding = await codingOf(compression, format.getUint16(6), format.getUint16(0));
  // An 80-bit float, of which the exponent and the upper half of the digits are plenty.
  const sampleRate = Math.round(format.getUint32(10) * 2 ** (format.getUint16(8) - 16_383 - 31));
  const skipped = PREAMBLE_BYTES + sound.head.getUint32(0);
  const { bytes, isCut } = extentOf(sound, file);
  if (!coding) return { codec: appleCodecName(compression) };
  return { sampleRate, coding, start: sound.start + skipped, bytes: Math.max(0, bytes - skipped), isCut };
}

async function codingOf(compression: string, bits: number, channelCount: number): Promise<Coding | undefined> {
  if (compression === 'ima4') return (await import('./adpcm.js')).appleAdpcmCoding(channelCount);
  const [kind, sampleBytes = Math.ceil(bits / 8)] = PLAIN[compression] ?? [];
  return kind && plainCoding(kind, sampleBytes, channelCount, compression === 'sowt');
}
