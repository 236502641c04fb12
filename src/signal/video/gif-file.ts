import type { Seconds } from '../../morse/timing/ranges.js';
import { readBytes, type ByteSource } from '../media/byte-source.js';
import { checkLength } from '../media/length-limit.js';
import { MediaFileError } from '../media/media-file-error.js';
import { parseGif, type GifFrame } from './gif-blocks.js';
import { GIF_LIMITS } from './gif-limits.js';
import { BACKGROUND_GREY, type TimedFrame } from './timed-frame.js';

const BACKGROUND = 0xff000000 + 0x010101 * BACKGROUND_GREY;

/** Yields the frames of a GIF as a browser shows them, without looping. Safari and Node have no `ImageDecoder` for this. */
export async function* readGifFrames(file: ByteSource, onDamage: () => void): AsyncGenerator<TimedFrame, void> {
  if (file.size > 1e6 * GIF_LIMITS.megabytes) {
    const megabytes = Math.ceil(file.size / 1e6);
    throw new MediaFileError('too-large', `it has ${megabytes} MB, and the limit for a GIF is ${GIF_LIMITS.megabytes}`);
  }
  const { width, height, frames, isComplete } = parseGif(await readBytes(file, 0, file.size));
  if (frames.length < 2 && !isComplete) throw new MediaFileError('damaged', 'it is damaged');
  for (const area of [{ width, height }, ...frames]) checkSize(area);
  if (frames.length < 2 || width * height === 0) {
    throw new MediaFileError('no-pictures', 'it is a still picture, not an animation');
  }
  const length = frames.reduce((sum, { delay }) => sum + durationOf(delay), 0);
  checkLength(length);
  if (!isComplete) onDamage();

  const pixels = { width, height, data: new Uint8ClampedArray(4 * width * height) };
  const screen = new Uint32Array(pixels.data.buffer).fill(BACKGROUND);
  let time = 0;
  for (const frame of frames) {
    const before = frame.disposal === 'restore' ? screen.slice() : undefined;
    const duration = durationOf(frame.delay);
    const area = visibleRows(screen, width, frame);
    draw(frame.decode(), area);
    yield { pixels, time, duration, share: time / length };
    time += duration;
    if (before) screen.set(before);
    if (frame.disposal === 'clear') for (const row of area) row.fill(BACKGROUND);
  }
}

function checkSize({ width, height }: Pick<GifFrame, 'width' | 'height'>): void {
  const limit = GIF_LIMITS.megapixels;
  if (width * height <= 1e6 * limit) return;
  throw new MediaFileError(
    'too-large',
    `it has ${width} × ${height} pixels, and the limit for a GIF is ${limit} million`,
  );
}

/** The part of the screen under each row of a frame. It is short or empty where the frame overhangs the screen. */
function visibleRows(screen: Uint32Array, screenWidth: number, { x, y, width, height }: GifFrame): Uint32Array[] {
  return Array.from({ length: height }, (_, row) => {
    const start = (y + row) * screenWidth;
    return screen.subarray(start + x, start + Math.min(x + width, screenWidth));
  });
}

function draw(rows: readonly Uint32Array[], area: readonly Uint32Array[]): void {
  area.forEach((target, index) => {
    const row = rows[index];
    for (let at = 0; at < target.length; at++) if (row[at] !== 0) target[at] = row[at];
  });
}

/** Browsers show a frame of under two hundredths of a second for ten. */
function durationOf(hundredths: number): Seconds {
  return (hundredths < 2 ? 10 : hundredths) / 100;
}
