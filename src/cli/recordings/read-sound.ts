import { identify } from '../../opening/file-kind.js';
import { skipBytes } from '../../signal/sound/byte-source.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { readBlocks } from '../../signal/sound/recordings/layout.js';
import { readLayout } from '../../signal/sound/recordings/read-layout.js';
import { lacksSound } from './completeness.js';
import { codecOf, decodeStream } from './decoders.js';
import { readThroughFfmpeg } from './ffmpeg.js';
import type { OpenFile } from './open-file.js';

/** The sound of a file, by whichever reader its content calls for. `onDamage` gets words that follow the file's name. */
export async function* readSound(whole: OpenFile, onDamage: (what: string) => void): AsyncGenerator<AudioBlock, void> {
  if (whole.size === 0) return;
  const { family, description, format = '', start = 0 } = await identify(whole);
  const file = skipBytes(whole, start);
  const layout = await readLayout(file);
  if (layout?.isCut) onDamage('is cut short');
  if (layout) return yield* readBlocks(file, layout);

  const onBadFrame = (): void => onDamage('is partly damaged');
  const codec = await codecOf(file, format);
  if (codec) {
    let frames = 0;
    for await (const block of decodeStream(file, codec, onBadFrame)) {
      frames += block.channels[0].length;
      yield block;
    }
    if (await lacksSound(file, frames)) onDamage('is cut short or partly damaged');
    return;
  }
  // ffmpeg knows more kinds of sound than `identify` does, so it is also asked about what is unknown.
  if (family === 'text' || family === 'other') throw new Error(`it is ${description}, not a recording`);
  const what = format === 'WAV' || format === 'AIFF' ? `${description} with a rare compression` : description;
  if (whole.path === undefined)
    throw new Error(`it is ${what}, and there is no temporary folder to hold it for ffmpeg`);
  yield* readThroughFfmpeg(whole.path, what, onBadFrame);
}
