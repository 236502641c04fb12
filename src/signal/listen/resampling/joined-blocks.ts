import type { Seconds } from '../../../morse/timing/ranges.js';
import type { ByteSource } from '../../media/byte-source.js';
import type { AudioBlock } from '../../sound/recordings/audio-block.js';
import { lengthOf, readBlocks, type Layout } from '../../sound/recordings/layout.js';
import { joinStreams } from './join-streams.js';

/** Yields the audio of concatenated WAV, AIFF, CAF or AU files, starting at the time `from`. */
export function readJoinedBlocks(
  file: ByteSource,
  layouts: readonly Layout[],
  from: Seconds = 0,
): AsyncGenerator<AudioBlock, void> {
  if (layouts.length === 1) return readBlocks(file, layouts[0], from);
  const streams = layouts.map(({ start, bytes, coding }) => ({
    start,
    end: start + bytes,
    channelCount: coding.decode(new Uint8Array(coding.blockBytes)).length,
  }));
  let [index, position] = [0, from];
  return joinStreams(streams, async function* () {
    const layout = layouts[index++];
    yield* readBlocks(file, layout, Math.max(0, position));
    position -= lengthOf(layout);
  });
}
