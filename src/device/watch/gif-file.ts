import { GifReader } from 'omggif';
import type { Seconds } from '../../morse/timing/ranges.js';
import { checkFilmLength, FilmError } from './film-error.js';
import { GIF_LIMITS, type FilmFrame } from './film.js';

const DISPOSAL = { clear: 2, restore: 3 };
const TRAILER = 0x3b;
const FRAME_START = [0x21, 0xf9, 0x04];
/** Behind what is transparent, so that both bright and dark shapes show. */
const GREY = 0xff808080;

/** The frames of a GIF as a browser shows them, once through. `ImageDecoder` would do, but Safari has none. */
export async function* readGif(file: Blob, onDamage: () => void): AsyncGenerator<FilmFrame, void> {
  if (file.size > 1e6 * GIF_LIMITS.megabytes) {
    throw new FilmError(
      'too-large',
      `it has ${Math.ceil(file.size / 1e6)} MB, and the limit for a GIF is ${GIF_LIMITS.megabytes}`,
    );
  }
  const gif = parse(new Uint8Array(await file.arrayBuffer()), onDamage);
  const { width, height } = gif;
  if (width * height > 1e6 * GIF_LIMITS.megapixels) {
    throw new FilmError(
      'too-large',
      `it has ${width} × ${height} pixels, and the limit for a GIF is ${GIF_LIMITS.megapixels} million`,
    );
  }
  const frames = Array.from({ length: gif.numFrames() }, (_, index) => gif.frameInfo(index));
  if (frames.length < 2 || width * height === 0)
    throw new FilmError('no-pictures', 'it is a still picture, not an animation');
  const length = frames.reduce((sum, { delay }) => sum + durationOf(delay), 0);
  checkFilmLength(length);

  const pixels = new ImageData(width, height);
  const words = new Uint32Array(pixels.data.buffer).fill(GREY);
  let time = 0;
  for (const [index, frame] of frames.entries()) {
    const before = frame.disposal === DISPOSAL.restore ? words.slice() : undefined;
    const duration = durationOf(frame.delay);
    if (frame.x + frame.width > width || frame.y + frame.height > height) onDamage();
    else gif.decodeAndBlitFrameRGBA(index, pixels.data);
    yield { pixels, time, duration, share: time / length };
    time += duration;
    if (before) words.set(before);
    for (let row = frame.y; frame.disposal === DISPOSAL.clear && row < frame.y + frame.height; row++) {
      words.fill(GREY, row * width + frame.x, row * width + frame.x + frame.width);
    }
  }
}

/** Browsers show a frame of under two hundredths of a second for ten. */
function durationOf(hundredths: number): Seconds {
  return (hundredths < 2 ? 10 : hundredths) / 100;
}

/** Of a file that was cut short, the frames that are whole. */
function parse(bytes: Uint8Array, onDamage: () => void): GifReader {
  for (let [end, tries] = [bytes.length, 3]; end > 0 && tries > 0; tries--) {
    try {
      const gif = new GifReader(bytes.subarray(0, end));
      if (!endsProperly(gif, bytes)) onDamage();
      return gif;
    } catch {
      onDamage();
      const startsAt = (at: number): boolean => FRAME_START.every((byte, index) => bytes[at + index] === byte);
      do end--;
      while (end > 0 && !startsAt(end));
    }
  }
  throw new FilmError('unreadable', 'it is damaged');
}

/** The reader stops without a word at a cut that falls between two blocks. */
function endsProperly(gif: GifReader, bytes: Uint8Array): boolean {
  if (gif.numFrames() === 0) throw new Error('No frame');
  const { data_offset: offset, data_length: length } = gif.frameInfo(gif.numFrames() - 1);
  return bytes.includes(TRAILER, offset + length);
}
