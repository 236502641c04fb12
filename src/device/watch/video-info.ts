import type { Seconds } from '../../morse/timing/ranges.js';

export interface VideoInfo {
  readonly length: Seconds;
  readonly codec: string | undefined;
  readonly hasSound: boolean;
  /** WebCodecs can decode it frame by frame. Otherwise it can only be played in a video element. */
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
