// Mediabunny passes over junk in a WebM or MKV without a word, and a gap in time may also be a still picture.
import { readBytes, type ByteSource } from '../../signal/media/byte-source.js';

const IDS = { file: 0x1a45dfa3, segment: 0x18538067, cluster: 0x1f43b675 };
const LONGEST = { id: 4, size: 8 };
const WINDOW_BYTES = 1 << 20;

/** Whether its elements fail to follow each other to the end. False for any other kind of file. */
export async function hasMatroskaJunk(file: ByteSource): Promise<boolean> {
  for (let start = 0; start < file.size;) {
    const bytes = await readBytes(file, start, WINDOW_BYTES + LONGEST.id + LONGEST.size);
    if (start === 0 && numberOf(bytes.subarray(0, LONGEST.id)) !== IDS.file) return false;
    let at = 0;
    while (at < Math.min(WINDOW_BYTES, bytes.length)) {
      const step = stepOver(bytes.subarray(at));
      if (step === undefined || start + at + step > file.size) return true;
      at += step;
    }
    start += at;
  }
  return false;
}

/** The distance to the next element. Segments and clusters are entered, since a recorder leaves their sizes open. */
function stepOver(element: Uint8Array): number | undefined {
  const idLength = lengthOf(element[0]);
  const sizeLength = lengthOf(element[idLength]);
  if (idLength > LONGEST.id || sizeLength > LONGEST.size) return undefined;
  const [id, header] = [numberOf(element.subarray(0, idLength)), idLength + sizeLength];
  if (id === IDS.segment || id === IDS.cluster) return header;
  return header + numberOf([element[idLength] & (0xff >> sizeLength), ...element.subarray(idLength + 1, header)]);
}

/** A number has one byte more than its first has leading zeros. */
const lengthOf = (first: number): number => Math.clz32(first) - 23;
const numberOf = (bytes: Iterable<number>): number => [...bytes].reduce((sum, byte) => 256 * sum + byte, 0);
