import { skipBytes, type ByteSource } from '../../media/byte-source.js';
import { ByteWindow } from './byte-window.js';
import { ANY_RECORDING, CHUNKED, findFileStart } from './file-starts.js';
import type { Layout } from './layout.js';
import { readLayout } from './read-layout.js';
import { mediaErrorCodeOf } from '../../media/media-file-error.js';

/** A WAV, AIFF, CAF or AU file, and any others that were joined to it. */
export interface JoinedLayouts {
  /** In the order in which they play. Each `start` counts from the start of the whole file. */
  readonly layouts: readonly Layout[];
  /** A recording that needs another decoder, or whose header is damaged, was joined on too. */
  readonly hasUnreadPart: boolean;
}

// A file that was cut, or that states no length, seems to run on into the next. Only this much of its sound is searched
// for a header, so that a long recording is not read twice.
const SEARCHED_BYTES = 1 << 24;

/** Undefined, or a `MediaFileError`, where `readLayout` gives the same. */
export async function readJoinedLayouts(file: ByteSource): Promise<JoinedLayouts | undefined> {
  const window = new ByteWindow(file);
  const layouts: Layout[] = [];
  let layout = await readLayout(file);
  if (!layout) return undefined;
  for (let offset = 0; layout;) {
    const start = offset + layout.start;
    const end = start + layout.bytes;
    offset = await findFileStart(window, Math.max(start, end - SEARCHED_BYTES), CHUNKED);
    const isCut = layout.isCut || (offset < end && end < file.size);
    layouts.push({ ...layout, start, bytes: Math.min(end, offset) - start, isCut });
    if (offset > end && (await findFileStart(window, end, ANY_RECORDING)) < offset) break;
    if (offset === file.size) return { layouts, hasUnreadPart: false };
    layout = await readLayout(skipBytes(file, offset)).catch((error: unknown) => {
      if (!mediaErrorCodeOf(error)) throw error;
      return undefined;
    });
  }
  return { layouts, hasUnreadPart: true };
}
