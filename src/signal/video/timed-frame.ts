import type { Seconds } from '../../morse/timing/ranges.js';

/** Transparent pixels are shown against this grey level, on which both bright and dark shapes stand out. */
export const BACKGROUND_GREY = 128;

/** Rows of pixels from the top, as red, green, blue and alpha bytes. A browser's `ImageData` has this shape. */
export interface RgbaImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** One frame of a video or of an animated GIF. */
export interface TimedFrame {
  /** A reader may overwrite these with the next frame. */
  readonly pixels: RgbaImage;
  readonly time: Seconds;
  readonly duration: Seconds;
  /** How much of the file has been read, from 0 to 1. */
  readonly share: number;
}
