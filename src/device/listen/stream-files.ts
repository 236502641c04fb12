import type { ByteRange, Stream } from '../../signal/sound/recordings/stream.js';

export interface StreamFile extends Stream {
  readonly bytes: Blob;
}

/** Each stream as a file of its own. Mediabunny stops at a hole in an Ogg stream, so what follows one is another file. */
export function streamFilesOf(file: Blob, streams: readonly Stream[]): StreamFile[] {
  const bytesOf = ({ start, end }: ByteRange): Blob => file.slice(start, end);
  return streams.flatMap(({ intact, ...stream }) => {
    if (!intact) return { ...stream, bytes: bytesOf(stream) };
    return intact.runs.map((run, index) => ({
      ...stream,
      ...run,
      bytes: index === 0 ? bytesOf(run) : new Blob([bytesOf(intact.headers), bytesOf(run)]),
    }));
  });
}
