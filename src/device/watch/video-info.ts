// A film is a video or an animated GIF.
import type { Seconds } from '../../morse/timing/ranges.js';

/** A GIF is held whole, while a video is read in pieces and may have any size. */
export const GIF_LIMITS = { megabytes: 100, megapixels: 16 };

/** The level behind what is transparent, at which both bright and dark shapes show. */
export const BACKGROUND_GREY = 128;

export interface TimedFrame {
  /** The next frame may overwrite them. */
  readonly pixels: ImageData;
  readonly time: Seconds;
  readonly duration: Seconds;
  /** How much of the film has been read. */
  readonly share: number;
}

export interface VideoInfo {
  readonly length: Seconds;
  readonly codec: string | undefined;
  readonly hasSound: boolean;
  /** Otherwise it can only be played. */
  readonly decodesInPieces: boolean;
  /** The browser has WebCodecs, but not for this codec. */
  readonly lacksDecoder: boolean;
}

export interface VideoFormat {
  /** Such as "HEVC in MOV". */
  readonly name: string;
  /** If so, a video that does not play is unsupported rather than damaged. */
  readonly lacksDecoder?: boolean;
}
