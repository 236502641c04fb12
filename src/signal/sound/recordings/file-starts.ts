// Finds where another file starts inside one that was made by joining files, as `cat` does.
import { viewOf, type ByteWindow } from './byte-window.js';

/** By the first four bytes of a header, what must follow them. That is enough that no sound or text passes for one. */
export type Signatures = Readonly<Record<string, RegExp>>;

const WAVE = /^[^]{4}WAVE/;
const MP3_SUMMARY = /^\0{3}\x0f/; // eslint-disable-line no-control-regex

/** WAV, Wave64, AIFF, CAF and AU. */
export const CHUNKED: Signatures = {
  RIFF: WAVE,
  RIFX: WAVE,
  RF64: WAVE,
  BW64: WAVE,
  riff: /^\.\x91\xcf.\xa5\xd6/,
  FORM: /^[^]{4}AIF[FC]/,
  caff: /^\0.\0\0desc/,
  '.snd': /^\0\0[^]{6}\0\0\0[^\0]\0/,
};
export const MATROSKA: Signatures = { '\x1aE\xdf\xa3': /B\x82[^]{1,8}(webm|matroska)/ };
/** An MP3 is known by the summary that most encoders write into its first frame. */
export const ANY_RECORDING: Signatures = {
  ...CHUNKED,
  ...MATROSKA,
  OggS: /^\0/,
  fLaC: /^[\0\x80]\0\0"/,
  ftyp: /^[ -~]{4}\0/,
  Xing: MP3_SUMMARY,
  Info: MP3_SUMMARY,
};

const HEAD_BYTES = 64;
const STEP_BYTES = 1 << 16;

/** The first place from `from` on that has one of the signatures, or else the size of the file. */
export async function findFileStart(window: ByteWindow, from: number, signatures: Signatures): Promise<number> {
  // The first two bytes rule out nearly every place, which keeps the search fast.
  const mayStart = new Uint8Array(1 << 16);
  for (const name of Object.keys(signatures)) mayStart[256 * name.charCodeAt(0) + name.charCodeAt(1)] = 1;
  for (let start = from; start < window.size; start += STEP_BYTES) {
    const bytes = await window.read(start, STEP_BYTES + HEAD_BYTES);
    const view = viewOf(bytes);
    for (let at = 0, end = Math.min(STEP_BYTES, bytes.length - 4); at < end; at++) {
      if (!mayStart[view.getUint16(at)]) continue;
      const head = String.fromCharCode(...bytes.subarray(at, at + HEAD_BYTES));
      if (signatures[head.slice(0, 4)]?.test(head.slice(4))) return start + at;
    }
  }
  return window.size;
}
