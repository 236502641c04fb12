import type { ByteSource } from '../../media/byte-source.js';
import { ByteWindow } from './byte-window.js';
import { channelCountOf, findChain, formatOf, FRAME_HEAD_BYTES, frameLength, statedFrameCount } from './mpeg-frames.js';
import type { Stream, Structure } from './stream.js';
import { endBeforeTags, id3Length, startsWithTag } from './tags.js';

// Searches overlap by half, which is more than the longest chain of frames.
const SEARCH_BYTES = 1 << 16;

/** Frames of one format that follow each other directly. */
interface Run extends Stream {
  readonly format: number;
  readonly frameCount: number;
  readonly statedCount: number | undefined;
  readonly lastFrame: number;
  readonly endsInsideFrame: boolean;
}

/** For MP3 and raw AAC. A stream ends where the format changes, a new file starts, or something else is in the way. */
export async function readMpegStructure(file: ByteSource): Promise<Structure> {
  const window = new ByteWindow(file, await endBeforeTags(file));
  const streams: Stream[] = [];
  let [isDamaged, framesOwed] = [false, 0];
  let previous: Run | undefined;
  for (let start = await findRun(window, 0); start < window.size; start = await findNextRun(window, previous)) {
    const run = await readRun(window, start);
    if (run.statedCount !== undefined) [isDamaged, framesOwed] = [isDamaged || framesOwed > 0, run.statedCount];
    // Encoders differ on whether the count includes the frame that states it, so that frame is counted here.
    framesOwed -= run.frameCount;
    isDamaged ||= run.endsInsideFrame || (previous !== undefined && !(await isCleanJoin(window, previous, run)));
    streams.push({ start, end: run.end, channelCount: run.channelCount });
    previous = run;
  }
  return { streams, isDamaged: isDamaged || framesOwed > 0 };
}

async function readRun(window: ByteWindow, start: number): Promise<Run> {
  const first = await window.read(start, FRAME_HEAD_BYTES);
  const [format, channelCount, statedCount] = [formatOf(first), channelCountOf(first), statedFrameCount(first)];
  for (let [end, lastFrame, frameCount] = [start, start, 0]; ; frameCount++) {
    const frame = await window.read(end, FRAME_HEAD_BYTES);
    const length = frameLength(frame, 0);
    const isOwn = length > 0 && formatOf(frame) === format && (end === start || statedFrameCount(frame) === undefined);
    const isHalfHeader = frame.length < 7 && frame[0] === 0xff;
    const endsInsideFrame = isHalfHeader || (isOwn && end + length > window.size);
    if (!isOwn || endsInsideFrame)
      return { start, end, channelCount, format, frameCount, statedCount, lastFrame, endsInsideFrame };
    [lastFrame, end] = [end, end + length];
  }
}

async function findNextRun(window: ByteWindow, { end, lastFrame }: Run): Promise<number> {
  const next = await window.read(end, FRAME_HEAD_BYTES);
  // A frame that was cut seems to run on into whatever was joined to it.
  return findRun(window, startsWithTag(next) || frameLength(next, 0) > 0 ? end : lastFrame + 1);
}

async function findRun(window: ByteWindow, from: number): Promise<number> {
  for (let at = from; at < window.size;) {
    const bytes = await window.read(at, SEARCH_BYTES);
    const found = id3Length(bytes) > 0 ? -1 : findChain(bytes);
    if (found >= 0) return at + found;
    at += id3Length(bytes) || SEARCH_BYTES / 2;
  }
  return window.size;
}

/** Whether only tags or padding lie between two runs, and not the remains of lost frames. */
async function isCleanJoin(window: ByteWindow, before: Run, after: Run): Promise<boolean> {
  // Some encoders get a frame's padding byte wrong.
  if (Math.abs(after.start - before.end) <= 1) return true;
  const between = await window.read(before.end, Math.min(SEARCH_BYTES, after.start - before.end));
  const content = between.findIndex((byte) => byte !== 0);
  if (content >= 0) return startsWithTag(between.subarray(content));
  const isNewFile = after.statedCount !== undefined || after.format !== before.format;
  return isNewFile && after.start > before.end;
}
