import type { ByteSource } from '../../media/byte-source.js';
import { wavCodecName } from './codec-names.js';
import { extentOf, findChunks, iffFraming, readSignature, type Framing } from './chunks.js';
import { plainCoding, type Coding, type SampleKind } from './coding.js';
import type { Layout, OtherCodec } from './layout.js';
import { MediaFileError } from '../../media/media-file-error.js';

const PLAIN_TAGS: Readonly<Partial<Record<number, SampleKind>>> = { 1: 'signed', 3: 'float', 6: 'a-law', 7: 'mu-law' };
const ADPCM_TAGS: Readonly<Partial<Record<number, 'microsoft' | 'ima'>>> = { 2: 'microsoft', 0x11: 'ima' };
const EXTENSIBLE = 0xfffe;
const GSM = 0x31;
// Wave64 has GUIDs that start with WAV's names, and sizes of 64 bits that include the header.
const WAVE64: Framing = {
  firstChunk: 40,
  headerBytes: 24,
  alignment: 8,
  sizeOf: (header) => Number(header.getBigInt64(16, true)) - 24,
};

/** Undefined if the file is not a WAV. It throws if it is one, but damaged. */
export async function readWavLayout(file: ByteSource): Promise<Layout | OtherCodec | undefined> {
  const signature = await readSignature(file);
  const isWave64 = signature.startsWith('riff.\x91\xcf\x11');
  if (!isWave64 && !/^(RIFF|RIFX|RF64|BW64)[^]{4}WAVE/.test(signature)) return undefined;
  const isLittleEndian = !signature.startsWith('RIFX');
  const chunks = await findChunks(file, ['fmt ', 'data'], isWave64 ? WAVE64 : iffFraming(isLittleEndian));
  const fields = [0, 2, 12, 24].map((at) => chunks?.[0].head.getUint16(at, isLittleEndian) ?? 0);
  const [tag, channelCount, blockBytes, innerTag] = fields;
  if (!chunks || channelCount === 0 || blockBytes === 0)
    throw new MediaFileError('damaged', 'it is a damaged WAV file');
  const [format, data] = chunks;
  // Writers of RIFX disagree on whether the inner tag is swapped as two bytes or as four.
  const realTag = tag === EXTENSIBLE ? innerTag || format.head.getUint16(26, isLittleEndian) : tag;
  const coding = await codingOf(realTag, blockBytes, channelCount, isLittleEndian);
  const sampleRate = format.head.getUint32(4, isLittleEndian);
  if (!coding) return { codec: wavCodecName(realTag) };
  return { sampleRate, coding, start: data.start, ...extentOf(data, file) };
}

async function codingOf(
  tag: number,
  blockBytes: number,
  channelCount: number,
  isLittleEndian: boolean,
): Promise<Coding | undefined> {
  const [plain, adpcm, sampleBytes] = [PLAIN_TAGS[tag], ADPCM_TAGS[tag], blockBytes / channelCount];
  if (tag === GSM && channelCount === 1) return (await import('./gsm.js')).gsmCoding(blockBytes);
  if (adpcm) return (await import('./adpcm.js')).adpcmCoding(adpcm, blockBytes, channelCount);
  const kind = plain === 'signed' && sampleBytes === 1 ? 'unsigned' : plain;
  return kind && plainCoding(kind, sampleBytes, channelCount, isLittleEndian);
}
