import { readBytes, type ByteSource } from '../signal/sound/byte-source.js';
import { mixToMono, type AudioBlock } from '../signal/sound/wav-reader.js';

const BLOCK_BYTES = 1 << 15;

/** The audio mixed to mono, a block at a time. Damaged frames are passed over. */
export async function* readMp3(file: ByteSource, onDamage: () => void): AsyncGenerator<AudioBlock, void> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    for (let at = 0; at < file.size; at += BLOCK_BYTES) {
      const bytes = await readBytes(file, at, BLOCK_BYTES);
      const { channelData, samplesDecoded, sampleRate, errors } = quietly(() => decoder.decode(bytes));
      if (errors.length > 0) onDamage();
      if (samplesDecoded > 0) yield { samples: mixToMono(channelData), sampleRate, share: at / file.size };
    }
  } finally {
    decoder.free();
  }
}

/** The decoder prints each of its errors, and has no option not to. */
function quietly<T>(work: () => T): T {
  const { error } = console;
  console.error = (): void => undefined;
  try {
    return work();
  } finally {
    console.error = error;
  }
}
