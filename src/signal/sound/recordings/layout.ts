import type { Hertz, Seconds } from '../../../morse/timing/ranges.js';
import { readBytes, type ByteSource } from '../../media/byte-source.js';
import type { AudioBlock } from './audio-block.js';
import type { Coding } from './coding.js';

/** Where the sound of a WAV, AIFF, CAF or AU file lies, and how it is packed. */
export interface Layout {
  readonly sampleRate: Hertz;
  readonly coding: Coding;
  readonly start: number;
  readonly bytes: number;
  /** The file ends before its header says. */
  readonly isCut: boolean;
}

/** Such a file whose sound needs another decoder. */
export interface OtherCodec {
  /** Its name, for messages. */
  readonly codec: string;
}

const READ_BYTES = 1 << 18;

export function lengthOf({ sampleRate, coding, bytes }: Layout): Seconds {
  return (Math.floor(bytes / coding.blockBytes) * coding.blockFrames) / sampleRate;
}

/** The sound from some time on, a little at a time, so that a file of any length takes little memory. */
export async function* readBlocks(
  file: ByteSource,
  layout: Layout,
  from: Seconds = 0,
): AsyncGenerator<AudioBlock, void> {
  const { sampleRate, coding, start, bytes } = layout;
  const { blockBytes, blockFrames } = coding;
  const [total, step] = [Math.floor(bytes / blockBytes), Math.ceil(READ_BYTES / blockBytes)];
  const firstFrame = Math.round(from * sampleRate);
  for (let block = Math.floor(firstFrame / blockFrames); block < total; block += step) {
    const count = Math.min(step, total - block);
    const decoded = coding.decode(await readBytes(file, start + block * blockBytes, count * blockBytes));
    const early = Math.max(0, firstFrame - block * blockFrames);
    yield { channels: decoded.map((channel) => channel.subarray(early)), sampleRate, share: (block + count) / total };
  }
}
