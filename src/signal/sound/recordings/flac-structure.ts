import type { ByteSource } from '../../media/byte-source.js';
import { ByteWindow, hasText } from './byte-window.js';
import type { Stream, Structure } from './stream.js';
import { endBeforeTags } from './tags.js';

const STREAM_INFO_END = 42;
const CHECKED_BYTES = 1 << 18;
const MOST_FRAMES_TRIED = 32;
// For FLAC's CRC-16, whose polynomial is 0x8005.
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0);
  return crc;
});

/** A stream that states its length is not checked here, since the amount that it decodes to shows any loss. */
export async function readFlacStructure(file: ByteSource): Promise<Structure> {
  const window = new ByteWindow(file);
  const streams: Stream[] = [];
  let isDamaged = false;
  for (let start = 0; start < file.size;) {
    const head = await window.read(start, STREAM_INFO_END);
    const channelCount = ((head[20] >> 1) & 7) + 1;
    const statesLength = (head[21] & 15) > 0 || head.subarray(22, 26).some((byte) => byte > 0);
    const next = await findStream(window, start + 1);
    const stream = { start, end: Math.max(start, await endBeforeTags(file, next)), channelCount };
    isDamaged ||= !statesLength && !(await hasWholeFrames(window, stream));
    streams.push(statesLength ? { ...stream, end: await endOfLastFrame(window, stream) } : stream);
    start = next;
  }
  return { streams, isDamaged };
}

/** Each frame ends with its own CRC, which makes the CRC of any number of whole frames 0. */
async function hasWholeFrames(window: ByteWindow, { start, end }: Stream): Promise<boolean> {
  let at = start + 4;
  for (let isLastBlock = false; !isLastBlock && at < end;) {
    const [flags, ...size] = await window.read(at, 4);
    isLastBlock = flags >= 0x80;
    at += 4 + size.reduce((sum, byte) => 256 * sum + byte, 0);
  }
  let crc = 0;
  for (; at < end; at += CHECKED_BYTES) {
    const bytes = await window.read(at, Math.min(CHECKED_BYTES, end - at));
    for (let index = 0; index < bytes.length; index++) crc = addToCrc(crc, bytes[index]);
  }
  return crc === 0;
}

/** A decoder loses the last frame if anything follows it, even a line break that a web server added. */
async function endOfLastFrame(window: ByteWindow, { start, end }: Stream): Promise<number> {
  const from = Math.max(start, end - CHECKED_BYTES);
  const tail = await window.read(from, end - from);
  const hasSyncCode = (at: number): boolean => tail[at] === 0xff && (tail[at + 1] & 0xfe) === 0xf8;
  for (let first = tail.length, tried = 0; first >= 0 && tried < MOST_FRAMES_TRIED; first--) {
    if (!hasSyncCode(first)) continue;
    tried++;
    // A sync code can occur by chance. It starts a real frame if the CRC from there comes to 0 just before another.
    let [crc, isReal, lastEnd] = [0, false, 0];
    for (let at = first; at < tail.length; at++) {
      if ((crc = addToCrc(crc, tail[at])) !== 0) continue;
      lastEnd = at + 1;
      isReal ||= hasSyncCode(lastEnd);
    }
    if (isReal) return from + lastEnd;
  }
  return end;
}

/** A stream starts with its signature and a STREAMINFO block, which is of type 0 and has 34 bytes. */
async function findStream(window: ByteWindow, from: number): Promise<number> {
  for (let at = from; (at = await window.find('fLaC', at)) < window.size; at++) {
    const blockHeader = await window.read(at + 4, 4);
    if ((blockHeader[0] & 0x7f) === 0 && hasText(blockHeader, 1, '\0\0\x22')) return at;
  }
  return window.size;
}

function addToCrc(crc: number, byte: number): number {
  return ((crc << 8) & 0xffff) ^ CRC_TABLE[(crc >> 8) ^ byte];
}
