import { readBytes, type ByteSource } from '../../signal/media/byte-source.js';

/** Whether a FLAC stream that gave so many frames should have given more. Its decoder does not say. */
export async function lacksSound(stream: ByteSource, frames: number): Promise<boolean> {
  const head = Buffer.from(await readBytes(stream, 0, 26));
  // The count has 36 bits, and is 0 where the writer did not know it.
  return head.toString('latin1', 0, 4) === 'fLaC' && head.length === 26 && frames < head.readUIntBE(21, 5) % 2 ** 36;
}
