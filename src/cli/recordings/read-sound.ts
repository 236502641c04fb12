import { identify } from '../../opening/file-kind.js';
import { joinStreams } from '../../signal/listen/resampling/join-streams.js';
import { skipBytes, type ByteSource } from '../../signal/media/byte-source.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { readJoinedBlocks } from '../../signal/listen/resampling/joined-blocks.js';
import { readJoinedLayouts } from '../../signal/sound/recordings/joined-layouts.js';
import { describeCodec } from '../../signal/sound/recordings/read-layout.js';
import { readStructure } from '../../signal/sound/recordings/read-structure.js';
import type { Stream } from '../../signal/sound/recordings/stream.js';
import { lacksSound } from './completeness.js';
import { codecOf, decodeStream } from './decoders.js';
import { readThroughFfmpeg } from './ffmpeg.js';
import type { OpenFile } from './open-file.js';

const INCOMPLETE = 'is cut short or partly damaged';
const UNREAD_PART = 'has a part that could not be read';

/** The sound of a file, by whichever reader its content calls for. `onDamage` gets words that follow the file's name. */
export async function* readSound(
  whole: OpenFile,
  onDamage: (what: string) => void,
  onUnreadTracks: (count: number) => void,
): AsyncGenerator<AudioBlock, void> {
  if (whole.size === 0) throw new MediaFileError('empty', 'it is empty, and so holds no audio');
  const { family, description, format = '', start = 0 } = await identify(whole);
  const file = skipBytes(whole, start);
  const joined = await readJoinedLayouts(file);
  if (joined?.layouts.some(({ isCut }) => isCut)) onDamage('is cut short');
  if (joined?.hasUnreadPart) onDamage(UNREAD_PART);
  if (joined) return yield* readJoinedBlocks(file, joined.layouts);

  // ffmpeg knows more kinds of sound than `identify` does, so it is also asked about what is unknown.
  if (family === 'text' || family === 'other')
    throw new MediaFileError('not-a-recording', `it is ${description}, not a recording`);
  const { streams, isDamaged, otherTracks } = await readStructure(file);
  if (otherTracks) onUnreadTracks(otherTracks);
  if (isDamaged) onDamage(INCOMPLETE);
  const onBadFrame = (): void => onDamage(isDamaged ? INCOMPLETE : 'is partly damaged');
  const bytesOf = ({ start, end }: Stream): ByteSource => ({
    size: end - start,
    slice: (from, to) => file.slice(start + from, Math.min(end, start + to)),
  });
  // The decoders here cannot tell the pages of several tracks apart.
  if (!otherTracks && (await codecOf(bytesOf(streams[0]), format))) {
    return yield* joinStreams(streams, async function* (stream) {
      const bytes = bytesOf(stream);
      const codec = await codecOf(bytes, format);
      if (!codec) return onDamage('has a part in a codec that was not read');
      let frames = 0;
      for await (const block of decodeStream(bytes, codec, onBadFrame)) {
        frames += block.channels[0].length;
        yield block;
      }
      if (await lacksSound(bytes, frames)) onDamage(INCOMPLETE);
    });
  }
  const what = description + (await describeCodec(file));
  const { path } = whole;
  if (path === undefined) throw new Error(`it is ${what}, and there is no temporary folder to hold it for ffmpeg`);
  const events = { onDamage: onBadFrame, onUnreadTracks };
  // ffmpeg follows raw AAC across joins and holes by itself.
  if (streams.length === 1 || format === 'AAC') return yield* readThroughFfmpeg({ path }, what, events);
  yield* joinStreams(streams, async function* (stream) {
    try {
      yield* readThroughFfmpeg({ path, range: { start: start + stream.start, end: start + stream.end } }, what, events);
    } catch (error) {
      if (stream === streams[0]) throw error;
      onDamage(UNREAD_PART);
    }
  });
}
