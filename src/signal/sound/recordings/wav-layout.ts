import type { ByteSource } from '../byte-source.js';
import { extentOf, findChunks, readSignature } from './chunks.js';
import { plainCoding, type Coding, type SampleKind } from './coding.js';
import type { Layout } from './layout.js';
import { RecordingError } from './recording-error.js';

const PLAIN_TAGS: Readonly<Partial<Record<number, SampleKind>>> = { 1: 'signed', 3: 'float', 6: 'a-law', 7: 'mu-law' };
const ADPCM_TAGS: Readonly<Partial<Record<number, 'microsoft' | 'ima'>>> = { 2: 'microsoft', 0x11: 'ima' };
const EXTENSIBLE = 0xfffe;

/** Undefined if the file is not a WAV of a kind that is read here. It throws if it is one, but damaged. */
export async function readWavLayout(file: ByteSource): Promise<Layout | undefined> {
  const signature = await readSignature(file);
  if (!/^(RIFF|RIFX|RF64|BW64)[^]{4}WAVE/.test(signature)) return undefined;
  const isLittleEndian = !signature.startsWith('RIFX');
  const chunks = await findChunks(file, ['fmt ', 'data'], isLittleEndian);
  const fields = [0, 2, 12, 24].map((at) => chunks?.[0].head.getUint16(at, isLittleEndian) ?? 0);
  const [tag, channelCount, blockBytes, innerTag] = fields;
  if (!chunks || channelCount === 0 || blockBytes === 0)
    throw new RecordingError('damaged', 'it is a damaged WAV file');
  const [format, data] = chunks;
  // Writers of RIFX disagree on whether the inner tag is swapped as two bytes or as four.
  const realTag = tag === EXTENSIBLE ? innerTag || format.head.getUint16(26, isLittleEndian) : tag;
  const coding = await codingOf(realTag, blockBytes, channelCount, isLittleEndian);
  const sampleRate = format.head.getUint32(4, isLittleEndian);
  return coding && { sampleRate, coding, start: data.start, ...extentOf(data, file) };
}

async function codingOf(
  tag: number,
  blockBytes: number,
  channelCount: number,
  isLittleEndian: boolean,
): Promise<Coding | undefined> {
  const [plain, adpcm, sampleBytes] = [PLAIN_TAGS[tag], ADPCM_TAGS[tag], blockBytes / channelCount];
  if (adpcm) return (await import('./adpcm.js')).adpcmCoding(adpcm, blockBytes, channelCount);
  const kind = plain === 'signed' && sampleBytes === 1 ? 'unsigned' : plain;
  return kind && plainCoding(kind, sampleBytes, channelCount, isLittleEndian);
}
