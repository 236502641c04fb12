// The tags that programs put before and after compressed sound: ID3v1, ID3v2, APE and Lyrics3.
import { readBytes, type ByteSource } from '../../media/byte-source.js';
import { hasText, viewOf } from './byte-window.js';

const ID3V1_BYTES = 128;
const EXTENDED_ID3V1_BYTES = 227;
const APE_FOOTER_BYTES = 32;

/** The length of the ID3v2 tag with which the bytes start, or 0. It needs ten bytes. */
export function id3Length(bytes: Uint8Array, signature: 'ID3' | '3DI' = 'ID3'): number {
  if (!hasText(bytes, 0, signature) || bytes.length < 10 || bytes[3] >= 5) return 0;
  const hasFooter = (bytes[5] & 0x10) !== 0;
  return (hasFooter ? 20 : 10) + bytes.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 0x7f), 0);
}

export function startsWithTag(bytes: Uint8Array): boolean {
  return ['ID3', 'TAG', 'APETAGEX', 'LYRICSBEGIN'].some((signature) => hasText(bytes, 0, signature));
}

/** Where the sound ends, if tags follow it up to `end`. */
export async function endBeforeTags(file: ByteSource, end = file.size): Promise<number> {
  for (;;) {
    const count = Math.min(end, ID3V1_BYTES + EXTENDED_ID3V1_BYTES);
    const length = lastTagLength(await readBytes(file, end - count, count));
    if (!(length > 0 && length < end)) return end;
    end -= length;
  }
}

function lastTagLength(tail: Uint8Array): number {
  const has = (fromEnd: number, text: string): boolean => hasText(tail, tail.length - fromEnd, text);
  if (has(APE_FOOTER_BYTES, 'APETAGEX')) {
    const footer = viewOf(tail.subarray(-APE_FOOTER_BYTES));
    const hasHeader = footer.getInt32(20, true) < 0;
    return footer.getUint32(12, true) + (hasHeader ? APE_FOOTER_BYTES : 0);
  }
  if (has(9, 'LYRICS200')) return 15 + Number(String.fromCharCode(...tail.subarray(-15, -9)));
  if (!has(ID3V1_BYTES, 'TAG')) return id3Length(tail.subarray(-10), '3DI');
  return ID3V1_BYTES + (has(ID3V1_BYTES + EXTENDED_ID3V1_BYTES, 'TAG+') ? EXTENDED_ID3V1_BYTES : 0);
}
