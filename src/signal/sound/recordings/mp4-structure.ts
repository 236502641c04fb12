import type { ByteSource } from '../../media/byte-source.js';
import { ByteWindow, viewOf } from './byte-window.js';
import { ANY_RECORDING, findFileStart } from './file-starts.js';
import { MediaFileError } from '../../media/media-file-error.js';
import { streamsFrom, type Structure } from './stream.js';

// The index, a fragment's index and the media. Whatever else runs past the end may be a trailer that a phone added.
const ESSENTIAL_BOXES = ['moov', 'moof', 'mdat'];

/** For M4A, MP4 and MOV, which are a row of boxes that each state their size. It throws if the index is lost. */
export async function readMp4Structure(file: ByteSource): Promise<Structure> {
  const window = new ByteWindow(file);
  const starts: number[] = [];
  let isDamaged = false;
  for (let start = 0; start < file.size;) {
    const { end, hasIndex, isCut, lastEssential, hasUnreadPart } = await readOneFile(window, start);
    if (start === 0 && !hasIndex && lastEssential === 'mdat') {
      throw new MediaFileError('damaged', 'it is damaged: its end is missing, and with it the index to its sound');
    }
    isDamaged ||= isCut || lastEssential === 'moof' || hasUnreadPart || (start > 0 && !hasIndex);
    starts.push(start);
    start = end;
  }
  return { streams: streamsFrom(starts, file.size), isDamaged };
}

interface Mp4File {
  readonly end: number;
  readonly hasIndex: boolean;
  readonly isCut: boolean;
  readonly lastEssential: string;
  /** Another recording lies in what follows its boxes. */
  readonly hasUnreadPart: boolean;
}

/** Follows the boxes up to the next file that was joined on, or to the end. */
async function readOneFile(window: ByteWindow, start: number): Promise<Mp4File> {
  let [hasIndex, isCut, lastEssential, boxesEnd] = [false, false, '', start];
  for (let at = start; at + 8 <= window.size;) {
    const header = await window.read(at, 16);
    const type = String.fromCharCode(...header.subarray(4, 8));
    if (type === 'ftyp' && hasIndex) return { end: at, hasIndex, isCut, lastEssential, hasUnreadPart: false };
    const size = sizeOf(header) || window.size - at;
    if (size < 8) break;
    at += size;
    if (!ESSENTIAL_BOXES.includes(type)) continue;
    [isCut, lastEssential, boxesEnd] = [at > window.size, type, at];
    hasIndex ||= type === 'moov' && !isCut;
  }
  const hasUnreadPart = (await findFileStart(window, boxesEnd, ANY_RECORDING)) < window.size;
  return { end: window.size, hasIndex, isCut, lastEssential, hasUnreadPart };
}

/** 0 for a box that runs to the end of the file. */
function sizeOf(header: Uint8Array): number {
  const size = viewOf(header).getUint32(0);
  if (size !== 1) return size;
  return header.length < 16 ? Infinity : Number(viewOf(header).getBigUint64(8));
}
