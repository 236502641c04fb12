import { readBytes, type ByteSource } from '../signal/sound/byte-source.js';

// MP3 and raw AAC have no signature. They are a chain of frames, which tags, padding or half a frame may precede.

export interface Frames {
  readonly format: 'MP3' | 'AAC';
  /** Where the first whole frame begins. */
  readonly start: number;
}

const WINDOW_BYTES = 1 << 15;
const MOST_PADDING = 1 << 24;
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

/** Where a file's content begins, after any ID3 tags and zeros. */
export async function skipTags(file: ByteSource): Promise<number> {
  for (let start = 0, zeros = 0; ;) {
    const bytes = await readBytes(file, start, WINDOW_BYTES);
    const content = bytes.findIndex((byte) => byte !== 0);
    if (content !== 0) {
      const run = content < 0 ? bytes.length : content;
      if (run === 0 || (zeros += run) > MOST_PADDING) return start;
      start += run;
    } else if (String.fromCharCode(...bytes.subarray(0, 3)) === 'ID3' && bytes.length >= 10 && bytes[3] < 5) {
      const hasFooter = (bytes[5] & 0x10) !== 0;
      start += (hasFooter ? 20 : 10) + bytes.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 0x7f), 0);
    } else return start;
  }
}

export async function findFrames(file: ByteSource, from: number): Promise<Frames | undefined> {
  const bytes = await readBytes(file, from, WINDOW_BYTES);
  for (let first = bytes.indexOf(0xff); first >= 0; first = bytes.indexOf(0xff, first + 1)) {
    let [at, count] = [first, 0];
    for (; count < CHAIN && bytes[at + 1] === bytes[first + 1] && frameLength(bytes, at) > 0; count++) {
      at += frameLength(bytes, at);
    }
    if (count === CHAIN) return { format: isAac(bytes[first + 1]) ? 'AAC' : 'MP3', start: from + first };
  }
  return undefined;
}

function isAac(second: number): boolean {
  return (second & 0xf6) === 0xf0;
}

/** Not above 0 unless a frame starts here. */
function frameLength(bytes: Uint8Array, at: number): number {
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
