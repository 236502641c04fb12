/** How sound is packed in blocks of one size, each of which can be read without the others. */
export interface Coding {
  readonly blockBytes: number;
  readonly blockFrames: number;
  /** From whole blocks to channels. */
  decode(bytes: Uint8Array): Float32Array[];
}

export type SampleKind = 'signed' | 'unsigned' | 'float' | 'a-law' | 'mu-law';
type SampleReader = (view: DataView, at: number, isLittleEndian: boolean) => number;

/** By kind and bytes a sample. */
const READERS: Readonly<Partial<Record<`${SampleKind}/${number}`, SampleReader>>> = {
  'unsigned/1': (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
  'signed/1': (view, at) => view.getInt8(at) / 2 ** 7,
  'signed/2': (view, at, isLittle) => view.getInt16(at, isLittle) / 2 ** 15,
  'signed/3': (view, at, isLittle) =>
    (view.getInt8(isLittle ? at + 2 : at) * 2 ** 16 + view.getUint16(isLittle ? at : at + 1, isLittle)) / 2 ** 23,
  'signed/4': (view, at, isLittle) => view.getInt32(at, isLittle) / 2 ** 31,
  'float/4': (view, at, isLittle) => view.getFloat32(at, isLittle),
  'float/8': (view, at, isLittle) => view.getFloat64(at, isLittle),
  'a-law/1': (view, at) => {
    const code = view.getUint8(at) ^ 0x55;
    const [exponent, step] = [(code >> 4) & 7, 2 * (code & 15) + 1];
    return ((code & 0x80 ? 1 : -1) * (exponent === 0 ? step : (step + 32) << (exponent - 1))) / 2 ** 12;
  },
  'mu-law/1': (view, at) => {
    const code = ~view.getUint8(at);
    return ((code & 0x80 ? -1 : 1) * (((2 * (code & 15) + 33) << ((code >> 4) & 7)) - 33)) / 2 ** 13;
  },
};

/** Interleaved samples. Undefined if there are none of that kind and size. */
export function plainCoding(
  kind: SampleKind,
  sampleBytes: number,
  channelCount: number,
  isLittleEndian: boolean,
): Coding | undefined {
  const readSample = READERS[`${kind}/${sampleBytes}`];
  const blockBytes = sampleBytes * channelCount;
  return (
    readSample && {
      blockBytes,
      blockFrames: 1,
      decode(bytes) {
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        return Array.from({ length: channelCount }, (_, channel) => {
          const samples = new Float32Array(bytes.length / blockBytes);
          for (let frame = 0, at = channel * sampleBytes; frame < samples.length; frame++, at += blockBytes)
            samples[frame] = readSample(view, at, isLittleEndian);
          return samples;
        });
      },
    }
  );
}
