export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A range of bytes that a decoder can read as a file of its own, at one sample rate and channel count. */
export interface Stream extends ByteRange {
  /** In an Ogg stream with holes: its headers, and the runs of pages between the holes. The first run has the headers. */
  readonly intact?: { readonly headers: ByteRange; readonly runs: readonly ByteRange[] };
  /** Undefined where only a decoder can tell. */
  readonly channelCount?: number;
}

/** What the framing of a compressed file shows, without decoding it. */
export interface Structure {
  /** In the order in which they play. There are several where files were joined. */
  readonly streams: readonly Stream[];
  /** The file is cut short, or has lost a part. */
  readonly isDamaged: boolean;
  /** How many sound tracks play beside the first. Undefined if there are none, or if only a decoder can tell. */
  readonly otherTracks?: number;
}

/** Streams that each run up to the next. Several are taken to be stereo, so that joining them loses neither channel. */
export function streamsFrom(starts: readonly number[], size: number): Stream[] {
  const channelCount = starts.length > 1 ? 2 : undefined;
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? size, channelCount }));
}
