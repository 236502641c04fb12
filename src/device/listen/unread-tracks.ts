// The WAV copy that `decodeWhole` makes holds one sound track. A chunk of its own says how many more the original had.
import { readBytes } from '../../signal/media/byte-source.js';
import { hasText, viewOf } from '../../signal/sound/recordings/byte-window.js';

const CHUNK_HEADER = 'utrk\x04\0\0\0';
const CHUNK_BYTES = 12;
const FIRST_CHUNK = 12;

export async function withUnreadTracks(wav: Blob, count: number): Promise<Blob> {
  if (count === 0) return wav;
  const head = await readBytes(wav, 0, FIRST_CHUNK + CHUNK_BYTES);
  const view = viewOf(head);
  view.setUint32(4, view.getUint32(4, true) + CHUNK_BYTES, true);
  head.set(new TextEncoder().encode(CHUNK_HEADER), FIRST_CHUNK);
  view.setUint32(FIRST_CHUNK + CHUNK_HEADER.length, count, true);
  return new Blob([head, wav.slice(FIRST_CHUNK)]);
}

/** 0 for any file but such a copy. */
export async function unreadTracksOf(wav: Blob): Promise<number> {
  const chunk = await readBytes(wav, FIRST_CHUNK, CHUNK_BYTES);
  const isThere = chunk.length === CHUNK_BYTES && hasText(chunk, 0, CHUNK_HEADER);
  return isThere ? viewOf(chunk).getUint32(CHUNK_HEADER.length, true) : 0;
}
