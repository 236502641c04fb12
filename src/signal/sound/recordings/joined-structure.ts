// Formats in which only the joins between files are looked for. Their decoders report any damage.
import type { ByteSource } from '../../media/byte-source.js';
import { ByteWindow } from './byte-window.js';
import { CHUNKED, findFileStart, MATROSKA } from './file-starts.js';
import { streamsFrom, type Structure } from './stream.js';

const SEGMENT_ID = '\x18\x53\x80\x67';

/** For WebM and MKV. */
export function readMatroskaStructure(file: ByteSource): Promise<Structure> {
  return split(file, async (window, start) => findFileStart(window, await skipSegment(window, start), MATROSKA));
}

/** For a WAV, AIFF, CAF or AU file whose sound needs another decoder. */
export function readChunkedStructure(file: ByteSource): Promise<Structure> {
  return split(file, (window, start) => findFileStart(window, start + 1, CHUNKED));
}

async function split(
  file: ByteSource,
  findNext: (window: ByteWindow, start: number) => Promise<number>,
): Promise<Structure> {
  const window = new ByteWindow(file);
  const starts: number[] = [];
  for (let start = 0; start < file.size; start = await findNext(window, start)) starts.push(start);
  return { streams: streamsFrom(starts, file.size), isDamaged: false };
}

/** The end of the segment, or its start if it states no size that fits in the file, as a browser's recording does. */
async function skipSegment(window: ByteWindow, start: number): Promise<number> {
  const sizeAt = (await window.find(SEGMENT_ID, start)) + SEGMENT_ID.length;
  const [first = 0, ...rest] = await window.read(sizeAt, 8);
  const length = Math.clz32(first) - 23;
  const size = rest.slice(0, length - 1).reduce((sum, byte) => 256 * sum + byte, first & (0xff >> length));
  const end = sizeAt + length + size;
  return end <= window.size ? end : sizeAt;
}
