// Splits a GIF into frames as browsers do. omggif only decompresses each one, since its own parser rejects extensions
// that it does not know, and it neither clips a frame to the screen nor copes with a short interlaced one.
import { GifReader } from 'omggif';

export interface GifFrame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** In hundredths of a second. */
  readonly delay: number;
  /** What becomes of its area before the next frame is drawn. */
  readonly disposal: 'keep' | 'clear' | 'restore';
  /** Its rows from the top, as RGBA words. A transparent pixel is 0. */
  decode(): Uint32Array[];
}

export interface Gif {
  readonly width: number;
  readonly height: number;
  /** Those that are whole. */
  readonly frames: readonly GifFrame[];
  /** False if the file is cut short, or holds something that is not a block. */
  readonly isComplete: boolean;
}

// The layout is that of the GIF89a specification, sections 17 to 27.
const BLOCK = { extension: 0x21, image: 0x2c, trailer: 0x3b };
const EXTENSION = { plainText: 0x01, control: 0xf9 };
const HEADER = { width: 6, height: 8, flags: 10, length: 13 };
const IMAGE = { x: 1, y: 3, width: 5, height: 7, flags: 9, length: 10 };
const CONTROL = { flags: 3, delay: 4, transparentIndex: 6 };
const [HAS_PALETTE, IS_INTERLACED] = [0x80, 0x40];
/** Some encoders write 4 for "restore to previous", and browsers accept that. */
const DISPOSALS: Readonly<Partial<Record<number, GifFrame['disposal']>>> = { 2: 'clear', 3: 'restore', 4: 'restore' };
const NO_CONTROL = Uint8Array.of(BLOCK.extension, EXTENSION.control, 4, 0, 0, 0, 0, 0);

export function parseGif(bytes: Uint8Array): Gif {
  const header = bytes.subarray(0, HEADER.length + paletteLength(bytes[HEADER.flags]));
  const frames: GifFrame[] = [];
  let control: Uint8Array = NO_CONTROL;
  let at = header.length;
  while (bytes[at] === BLOCK.extension || bytes[at] === BLOCK.image) {
    const isImage = bytes[at] === BLOCK.image;
    const dataStart = at + (isImage ? IMAGE.length + paletteLength(bytes[at + IMAGE.flags]) + 1 : 2);
    const end = endOfSubBlocks(bytes, dataStart);
    if (end > bytes.length) break;
    const block = bytes.subarray(at, end);
    if (isImage) frames.push(frameOf(header, control, block));
    // A control block applies only to the next image or text, and browsers draw no text.
    if (isImage || block[1] === EXTENSION.plainText) control = NO_CONTROL;
    else if (block[1] === EXTENSION.control) control = block;
    at = end;
  }
  // Browsers enlarge the screen to hold the first frame, and clip later ones.
  const { x = 0, y = 0, width = 0, height = 0 } = frames.at(0) ?? {};
  return {
    width: Math.max(uint16(header, HEADER.width), x + width),
    height: Math.max(uint16(header, HEADER.height), y + height),
    frames,
    isComplete: bytes[at] === BLOCK.trailer,
  };
}

function frameOf(header: Uint8Array, control: Uint8Array, image: Uint8Array): GifFrame {
  const [x, y, width, height] = [IMAGE.x, IMAGE.y, IMAGE.width, IMAGE.height].map((at) => uint16(image, at));
  const decode = (): Uint32Array[] => {
    const pixels = new Uint32Array(width * height);
    new GifReader(singleFrameGif(header, control, image)).decodeAndBlitFrameRGBA(0, new Uint8Array(pixels.buffer));
    const rows = new Array<Uint32Array>(height);
    rowOrder(height, (image[IMAGE.flags] & IS_INTERLACED) !== 0).forEach((row, index) => {
      rows[row] = pixels.subarray(index * width, (index + 1) * width);
    });
    return rows;
  };
  const disposal = DISPOSALS[(control[CONTROL.flags] >> 2) & 7] ?? 'keep';
  return { x, y, width, height, delay: uint16(control, CONTROL.delay), disposal, decode };
}

/** A file that holds one image, which fills the screen and has its rows in the order in which they are stored. */
function singleFrameGif(header: Uint8Array, control: Uint8Array, image: Uint8Array): Uint8Array {
  const start = header.length + NO_CONTROL.length;
  const file = new Uint8Array(start + image.length);
  file.set(header);
  file.set(image.subarray(IMAGE.width, IMAGE.flags), HEADER.width);
  file.set(NO_CONTROL, header.length);
  file.set(control.subarray(CONTROL.flags, CONTROL.transparentIndex + 1), header.length + CONTROL.flags);
  file.set(image, start);
  file.fill(0, start + IMAGE.x, start + IMAGE.width);
  file[start + IMAGE.flags] &= ~IS_INTERLACED;
  return file;
}

/** Interlacing stores every eighth row first, and then halves the distance in each of three more passes. */
function rowOrder(height: number, isInterlaced: boolean): number[] {
  const rows = Array.from({ length: height }, (_, row) => row);
  const passOf = (row: number): number => [8, 4, 2, 1].findIndex((distance) => row % distance === 0);
  return isInterlaced ? rows.sort((one, other) => passOf(one) - passOf(other)) : rows;
}

/** Beyond the end of `bytes` if the file stops before the empty sub-block that ends them. */
function endOfSubBlocks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] > 0) at += 1 + bytes[at];
  return at + 1;
}

const paletteLength = (flags: number): number => (flags & HAS_PALETTE ? 3 << ((flags & 7) + 1) : 0);
const uint16 = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);
