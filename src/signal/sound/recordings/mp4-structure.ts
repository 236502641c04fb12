import type { ByteSource } from '../byte-source.js';
import { ByteWindow, viewOf } from './byte-window.js';
import { RecordingError } from './recording-error.js';
import type { Structure } from './stream.js';

// The index, a fragment's index and the media. Whatever else runs past the end may be a trailer that a phone added.
const ESSENTIAL_BOXES = ['moov', 'moof', 'mdat'];

/** For M4A, MP4 and MOV, which are a row of boxes that each state their size. It throws if the index is lost. */
export async function readMp4Structure(file: ByteSource): Promise<Structure> {
  const window = new ByteWindow(file);
  let [hasIndex, isCut, lastEssential] = [false, false, ''];
  for (let at = 0; at + 8 <= file.size;) {
    const header = await window.read(at, 16);
    const type = String.fromCharCode(...header.subarray(4, 8));
    const size = sizeOf(header) || file.size - at;
    if (size < 8) break;
    at += size;
    if (!ESSENTIAL_BOXES.includes(type)) continue;
    [isCut, lastEssential] = [at > file.size, type];
    hasIndex ||= type === 'moov' && !isCut;
  }
  if (!hasIndex && lastEssential === 'mdat') {
    throw new RecordingError('damaged', 'it is damaged: its end is missing, and with it the index to its sound');
  }
  return { streams: [{ start: 0, end: file.size }], isDamaged: isCut || lastEssential === 'moof' };
}

/** 0 for a box that runs to the end of the file. */
function sizeOf(header: Uint8Array): number {
  const size = viewOf(header).getUint32(0);
  if (size !== 1) return size;
  return header.length < 16 ? Infinity : Number(viewOf(header).getBigUint64(8));
}
