import { ADTS, BlobSource, FLAC, Input, MATROSKA, MP3, MP4, MPEG_TS, OGG, QTFF, WEBM } from 'mediabunny';

const FORMATS = [MP4, QTFF, MATROSKA, WEBM, OGG, FLAC, MP3, ADTS, MPEG_TS];
const CACHE_BYTES = 1 << 19;

/** A compressed recording or a video, to be read a piece at a time. */
export function openMedia(file: Blob): Input {
  // A stream of a blob reads far ahead of a slow consumer, and holds what it has read.
  const source = new BlobSource(file, { maxCacheSize: CACHE_BYTES, useStreamReader: false });
  return new Input({ formats: FORMATS, source });
}
