import { readBytes, type ByteSource } from '../../media/byte-source.js';

/** A part of a WAV, AIFF or CAF file. */
export interface Chunk {
  readonly start: number;
  /** As the file states it, which may be wrong. */
  readonly size: number;
  /** Its first bytes, with zeros past the end of the file. */
  readonly head: DataView;
}

const MOST_CHUNKS = 200;
const HEAD_BYTES = 40;

export async function readSignature(file: ByteSource): Promise<string> {
  return String.fromCharCode(...(await readBytes(file, 0, 12)));
}

/** How a format frames its chunks. Each starts with a name of four letters. */
export interface Framing {
  readonly firstChunk: number;
  readonly headerBytes: number;
  /** Chunks start at multiples of this. */
  readonly alignment: number;
  /** The length of a chunk's content, by its header. */
  readonly sizeOf: (header: DataView) => number;
}

/** That of WAV and AIFF. */
export function iffFraming(isLittleEndian: boolean): Framing {
  return { firstChunk: 12, headerBytes: 8, alignment: 2, sizeOf: (header) => header.getUint32(4, isLittleEndian) };
}

/** The first chunk of each name, in the order of the names. Undefined if one is missing. */
export async function findChunks(
  file: ByteSource,
  names: readonly string[],
  { firstChunk, headerBytes, alignment, sizeOf }: Framing,
): Promise<Chunk[] | undefined> {
  const found = new Map<string, Chunk>();
  for (let at = firstChunk, count = 0; at + headerBytes <= file.size && count < MOST_CHUNKS; count++) {
    const bytes = new Uint8Array(headerBytes + HEAD_BYTES);
    bytes.set(await readBytes(file, at, bytes.length));
    const name = String.fromCharCode(...bytes.subarray(0, 4));
    const size = Math.max(0, sizeOf(new DataView(bytes.buffer)));
    if (!found.has(name))
      found.set(name, { start: at + headerBytes, size, head: new DataView(bytes.buffer, headerBytes) });
    const wanted = names.flatMap((each) => found.get(each) ?? []);
    if (wanted.length === names.length) return wanted;
    at += headerBytes + alignment * Math.ceil(size / alignment);
  }
  return undefined;
}

/** How many bytes a chunk really has. A recorder that streams, or was cut off, leaves a wrong size. */
export function extentOf({ start, size }: Omit<Chunk, 'head'>, file: ByteSource): { bytes: number; isCut: boolean } {
  const available = file.size - start;
  return {
    bytes: size === 0 || size === 0xffffffff ? available : Math.min(size, available),
    // One that streams writes a size near the largest possible.
    isCut: size > available && size < 0x7f000000,
  };
}

/** A code of four letters, in lower case. */
export function fourLettersAt(view: DataView, start: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((at) => view.getUint8(start + at))).toLowerCase();
}
