import { constants, createWriteStream, open as openDescriptor } from 'node:fs';
import { mkdtemp, open, realpath, stat, type FileHandle } from 'node:fs/promises';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addAbortSignal, type Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import type { ByteSource } from '../../signal/media/byte-source.js';
import { withTemporary } from '../temporary.js';

export interface OpenFile extends ByteSource {
  /** Where another program can find it, unless it is only in memory. */
  readonly path?: string;
  /** It holds what came through a pipe. */
  readonly isCopy?: boolean;
}

/** Lends a file, or standard input for `-`, to read in slices. `stop` ends a pipe early, with what has come. */
export async function withFile<T>(path: string, stop: AbortSignal, use: (file: OpenFile) => Promise<T>): Promise<T> {
  if (path === '-') return withCopy(until(stop, process.stdin), use);
  if (process.platform === 'linux' && (await stat(path)).isFIFO()) {
    // As a file, a pipe would be read by a call that cannot be stopped while the writer is silent. Other systems
    // do not reliably tell a socket that a named pipe has ended.
    const fd = await promisify(openDescriptor)(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return withCopy(until(stop, new Socket({ fd, writable: false })), use);
  }
  const handle = await open(path);
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) return await withCopy(until(stop, handle.createReadStream()), use);
    // A name such as /dev/stdin would mean something else to another program.
    return await use({ ...slicesOf(handle, stats.size), path: await realpath(path).catch(() => path) });
  } finally {
    await handle.close();
  }
}

async function* until(stop: AbortSignal, pipe: Readable): AsyncGenerator<Buffer, void> {
  try {
    yield* addAbortSignal(stop, pipe);
  } catch (error) {
    if (!stop.aborted) throw error;
  }
}

/** A pipe cannot be read in slices, so it is copied to a temporary file, or to memory where there can be none. */
async function withCopy<T>(pipe: AsyncIterable<Buffer>, use: (file: OpenFile) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'sidetone-')).catch(() => undefined);
  if (folder === undefined) return use(Object.assign(new Blob([new Uint8Array(await buffer(pipe))]), { isCopy: true }));
  return withTemporary(folder, async () => {
    const path = join(folder, 'input');
    await pipeline(pipe, createWriteStream(path));
    return withFile(path, new AbortController().signal, (file) => use({ ...file, isCopy: true }));
  });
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
