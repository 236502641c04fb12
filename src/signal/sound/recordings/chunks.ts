import { readBytes, type ByteSource } from '../byte-source.js';

/** A part of a WAV or AIFF file. */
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

/** The first chunk of each name, in the order of the names. Undefined if one is missing. */
export async function findChunks(
  file: ByteSource,
  names: readonly string[],
  isLittleEndian: boolean,
): Promise<Chunk[] | undefined> {
  const found = new Map<string, Chunk>();
  for (let at = 12, count = 0; at + 8 <= file.size && count < MOST_CHUNKS; count++) {
    const bytes = new Uint8Array(8 + HEAD_BYTES);
    bytes.set(await readBytes(file, at, bytes.length));
    const name = String.fromCharCode(...bytes.subarray(0, 4));
    const size = new DataView(bytes.buffer).getUint32(4, isLittleEndian);
    if (!found.has(name)) found.set(name, { start: at + 8, size, head: new DataView(bytes.buffer, 8) });
    const wanted = names.flatMap((each) => found.get(each) ?? []);
    if (wanted.length === names.length) return wanted;
    at += 8 + size + (size % 2);
  }
  return undefined;
}

/** How many bytes a chunk really has. A recorder that streams, or was cut off, leaves a wrong size. */
export function extentOf({ start, size }: Chunk, file: ByteSource): { bytes: number; isCut: boolean } {
  const available = file.size - start;
  return {
    bytes: size === 0 || size === 0xffffffff ? available : Math.min(size, available),
    // One that streams writes a size near the largest possible.
    isCut: size > available && size < 0x7f000000,
  };
}
