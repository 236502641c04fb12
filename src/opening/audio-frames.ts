import { readBytes, type ByteSource } from '../signal/media/byte-source.js';
import { findChain, isAac } from '../signal/sound/recordings/mpeg-frames.js';
import { id3Length } from '../signal/sound/recordings/tags.js';

// MP3 and raw AAC have no signature. They are a chain of frames, which tags, padding or half a frame may precede.

export interface Frames {
  readonly format: 'MP3' | 'AAC';
  /** Where the first whole frame begins. */
  readonly start: number;
}

const WINDOW_BYTES = 1 << 15;
const MOST_PADDING = 1 << 24;

/** Where a file's content begins, after any ID3 tags and zeros. */
export async function skipTags(file: ByteSource): Promise<number> {
  for (let start = 0, zeros = 0; ;) {
    const bytes = await readBytes(file, start, WINDOW_BYTES);
    const content = bytes.findIndex((byte) => byte !== 0);
    if (content !== 0) {
      const run = content < 0 ? bytes.length : content;
      if (run === 0 || (zeros += run) > MOST_PADDING) return start;
      start += run;
    } else if (id3Length(bytes) > 0) {
      start += id3Length(bytes);
    } else return start;
  }
}

export async function findFrames(file: ByteSource, from: number): Promise<Frames | undefined> {
  const bytes = await readBytes(file, from, WINDOW_BYTES);
  const first = findChain(bytes);
  return first < 0 ? undefined : { format: isAac(bytes[first + 1]) ? 'AAC' : 'MP3', start: from + first };
}
