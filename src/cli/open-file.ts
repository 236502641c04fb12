import { open, type FileHandle } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { ByteSource } from '../signal/sound/byte-source.js';

/** Lends a file, or standard input for `-`, to read in slices. A pipe cannot be read so, and is taken whole. */
export async function withFile<T>(path: string, use: (file: ByteSource) => Promise<T>): Promise<T> {
  if (path === '-') return use(new Blob([new Uint8Array(await buffer(process.stdin))]));
  const handle = await open(path);
  try {
    const stats = await handle.stat();
    return await use(
      stats.isFile() ? slicesOf(handle, stats.size) : new Blob([new Uint8Array(await handle.readFile())]),
    );
  } finally {
    await handle.close();
  }
}

/** Node's own `openAsBlob` gets the size of a file wrong from 4 GiB on, and its slices from 2 GiB. */
function slicesOf(handle: FileHandle, size: number): ByteSource {
  const read = async (start: number, end: number): Promise<ArrayBuffer> => {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    for (let filled = 0; filled < bytes.length;) {
      const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, start + filled);
      if (bytesRead === 0) throw new Error('it became shorter while it was being read');
      filled += bytesRead;
    }
    return bytes.buffer;
  };
  return { size, slice: (start, end) => ({ arrayBuffer: () => read(start, end) }) };
}
