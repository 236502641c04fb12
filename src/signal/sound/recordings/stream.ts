/** A range of bytes that a decoder can read as a file of its own, at one sample rate and channel count. */
export interface Stream {
  readonly start: number;
  readonly end: number;
  /** Undefined where only a decoder can tell. */
  readonly channelCount?: number;
}

/** What the framing of a compressed file shows, without decoding it. */
export interface Structure {
  /** In the order in which they play. There are several where files were joined. */
  readonly streams: readonly Stream[];
  /** The file is cut short, or has lost a part. */
  readonly isDamaged: boolean;
}
