import { readBytes, type ByteSource } from '../../signal/sound/byte-source.js';

const LONGEST_OGG_PAGE = 65_307;
const END_OF_STREAM = 4;

/** Whether a FLAC or Ogg file that gave so many frames should have given more. Their decoders do not say. */
export async function lacksSound(file: ByteSource, frames: number): Promise<boolean> {
  const head = Buffer.from(await readBytes(file, 0, 26));
  const signature = head.toString('latin1', 0, 4);
  // The count has 36 bits, and is 0 where the writer did not know it.
  if (signature === 'fLaC' && head.length === 26) return frames < head.readUIntBE(21, 5) % 2 ** 36;
  if (signature !== 'OggS') return false;
  const tail = Buffer.from(await readBytes(file, Math.max(0, file.size - LONGEST_OGG_PAGE), LONGEST_OGG_PAGE));
  const page = tail.subarray(Math.max(0, tail.lastIndexOf('OggS\0')));
  const segments = page.subarray(27, 27 + page[26]);
  const pageBytes = segments.reduce((sum, size) => sum + size, 27 + page[26]);
  return !(page[5] & END_OF_STREAM && page.length >= pageBytes);
}
