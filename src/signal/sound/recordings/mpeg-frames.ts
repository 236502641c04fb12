// The frames of MP3 and of raw AAC (ADTS). Each starts with a header that gives its length and its format.
import { hasText, viewOf } from './byte-window.js';

/** Enough of a frame for any function here but `findChain`. */
export const FRAME_HEAD_BYTES = 54;
// One header can occur by chance, but not this many that each lead to the next.
const CHAIN = 4;

// In kbit/s, for layers I, II and III.
// prettier-ignore
const BIT_RATES = {
  mpeg1: [
    [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  ],
  later: [
    [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
    [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
    [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
  ],
};
const SAMPLE_RATES = [44_100, 48_000, 32_000];
const RATE_DIVISORS = [4, NaN, 2, 1];

/** Where the first run of frames begins, or -1. */
export function findChain(bytes: Uint8Array): number {
  for (let first = bytes.indexOf(0xff); first >= 0; first = bytes.indexOf(0xff, first + 1)) {
    let [at, count] = [first, 0];
    for (; count < CHAIN && bytes[at + 1] === bytes[first + 1] && frameLength(bytes, at) > 0; count++) {
      at += frameLength(bytes, at);
    }
    if (count === CHAIN) return first;
  }
  return -1;
}

/** By a frame's second byte. */
export function isAac(second: number): boolean {
  return (second & 0xf6) === 0xf0;
}

/** Not above 0 unless a frame starts here. */
export function frameLength(bytes: Uint8Array, at: number): number {
  const [first, second, third, fourth, fifth, sixth] = bytes.subarray(at, at + 6);
  if (first !== 0xff || second < 0xe0) return 0;
  if (isAac(second)) return ((fourth & 3) << 11) | (fifth << 3) | (sixth >> 5);
  const [version, layer, padding] = [(second >> 3) & 3, 4 - ((second >> 1) & 3), (third >> 1) & 1];
  const bitRate = 1000 * BIT_RATES[version === 3 ? 'mpeg1' : 'later'][layer - 1]?.[third >> 4];
  const bitsPerSample = bitRate / (SAMPLE_RATES[(third >> 2) & 3] / RATE_DIVISORS[version]);
  if (!(bitsPerSample > 0)) return 0;
  if (layer === 1) return 4 * (Math.floor(12 * bitsPerSample) + padding);
  return Math.floor((layer === 3 && version !== 3 ? 72 : 144) * bitsPerSample + 1e-9) + padding;
}

export function channelCountOf(frame: Uint8Array): number {
  if (!isAac(frame[1])) return frame[3] >> 6 === 3 ? 1 : 2;
  // 0 leaves the channels to be described in the stream, and 7 stands for 7.1.
  const configuration = ((frame[2] & 1) << 2) | (frame[3] >> 6);
  return configuration === 7 ? 8 : configuration || 2;
}

/** A number that is equal for frames of one codec, sample rate and channel count. */
export function formatOf(frame: Uint8Array): number {
  const sampleRateBits = frame[2] & (isAac(frame[1]) ? 0x3c : 0x0c);
  return ((frame[1] & 0xfe) << 16) | (sampleRateBits << 8) | channelCountOf(frame);
}

/**
 * How many frames follow, if this is the Xing, Info or VBRI frame with which most encoders start an MP3. It is 0 if
 * that frame does not say, and undefined for a frame of sound.
 */
export function statedFrameCount(frame: Uint8Array): number | undefined {
  if (isAac(frame[1]) || frame.length < FRAME_HEAD_BYTES) return undefined;
  if (hasText(frame, 36, 'VBRI')) return viewOf(frame).getUint32(50);
  // Xing's header follows the side information, whose length depends on the MPEG version and the channels.
  const [isMpeg1, isMono] = [(frame[1] & 0x18) === 0x18, channelCountOf(frame) === 1];
  const at = 4 + (isMpeg1 ? (isMono ? 17 : 32) : isMono ? 9 : 17);
  if (!hasText(frame, at, 'Xing') && !hasText(frame, at, 'Info')) return undefined;
  return frame[at + 7] & 1 ? viewOf(frame).getUint32(at + 8) : 0;
}
