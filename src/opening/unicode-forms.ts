import { decodeBytes } from './encodings.js';

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Enough of a file's start to tell what it is. */
export const HEAD_BYTES = 8192;
const ESCAPE = 0x1b;

// How much each kind of character speaks for a reading as UTF-16. Other bytes read that way turn mostly into Han.
const EVIDENCE: readonly (readonly [RegExp, number])[] = [
  [/[\t-\r -~]/, 1],
  [/[\p{Cc}\p{Co}\p{Cn}\ufffd]/u, -6],
  [/[\u0300-\u06ff\u00a0-\u024f\u0e00-\u0e7f\u1e00-\u1fff\u2010-\u2026\u2212\u3000-\u30ff\uff01-\uff9f]/, 0.9],
  [/\p{Script=Hangul}|\p{Extended_Pictographic}/u, 0.7],
];
const OTHER_EVIDENCE = 0.15;
const ENOUGH_EVIDENCE = 0.4;

/** The encoding that a file's start shows: by a byte-order mark, or by the pattern of UTF-16. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  return marked?.[0] ?? unmarkedUtf16(head);
}

export function isUtf8(bytes: Uint8Array): boolean {
  // ISO-2022-JP is valid UTF-8 too, since it hides its kana in ASCII behind ESC $.
  if (bytes.some((byte, index) => byte === ESCAPE && bytes[index + 1] === 0x24)) return false;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Text may hold a stray control character, but not many. */
export function isBinary(head: Uint8Array): boolean {
  return !markedEncoding(head) && countControls(head) > 1 + head.length / 200;
}

function countControls(bytes: Uint8Array): number {
  return bytes.filter((byte) => byte < 9 || (byte > 13 && byte < 0x20 && byte !== ESCAPE)).length;
}

function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (head.length % 2 === 1) return undefined;
  // UTF-16 is full of control bytes, except in kana, where every other byte is 0x30.
  const countAt = (parity: number): number =>
    head.filter((byte, index) => byte === 0x30 && index % 2 === parity).length;
  const mayBeKana = Math.max(countAt(0), countAt(1)) >= head.length / 4 && !isUtf8(head.subarray(0, 512));
  if (countControls(head) === 0 && !mayBeKana) return undefined;
  const [little, big] = ['utf-16le', 'utf-16be'].map((encoding) => {
    const characters = [...decodeBytes(head, encoding)];
    const evidence = characters.map((one) => EVIDENCE.find(([kind]) => kind.test(one))?.[1] ?? OTHER_EVIDENCE);
    return evidence.reduce((sum, each) => sum + each, 0) / characters.length;
  });
  if (Math.max(little, big) < ENOUGH_EVIDENCE) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}
