import { decode } from '../morse/decoding/decode.js';
import type { Hertz } from '../morse/timing/ranges.js';
import { identify } from '../opening/file-kind.js';
import { readBytes, type ByteSource } from '../signal/sound/byte-source.js';
import { MorseListener } from '../signal/listen/listener.js';
import { mixToMono, readWav, readWavLayout, type AudioBlock } from '../signal/sound/wav-reader.js';
import { explain, notice } from './failure.js';
import { withFile } from './open-file.js';
import { withProgress } from './progress.js';

export interface ListenCommandOptions {
  readonly alphabet: string;
  readonly pitch?: Hertz;
}

const MP3_BLOCK_BYTES = 1 << 15;

/** The text of the Morse in a recording. */
export async function listenTo(path: string, { alphabet, pitch }: ListenCommandOptions): Promise<string> {
  const text = await withProgress('Listening', (onProgress) =>
    withFile(path, async (file) => {
      let listener: MorseListener | undefined;
      for await (const { samples, sampleRate, share } of blocksOf(file)) {
        if (!listener) (listener = new MorseListener({ sampleRate, alphabet })).tune(pitch);
        listener.push(samples);
        onProgress(share);
      }
      if (!listener) throw new Error('it holds no audio, or is damaged');
      return decode(listener.finish(), { alphabet }).text;
    }),
  ).catch(explain(`cannot read ${path}`));
  if (text === '') notice(`no Morse was found in ${path}`);
  return text;
}

async function* blocksOf(file: ByteSource): AsyncGenerator<AudioBlock, void> {
  if (file.size === 0) return;
  const layout = await readWavLayout(file);
  if (layout) return yield* readWav(file, layout);
  const { description, format = '', start = 0 } = await identify(file);
  if (!['MP1', 'MP2', 'MP3'].includes(format))
    throw new Error(`it is ${description}; listen reads MP3 and uncompressed WAV`);

  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    for (let at = start; at < file.size; at += MP3_BLOCK_BYTES) {
      const { channelData, samplesDecoded, sampleRate } = decoder.decode(await readBytes(file, at, MP3_BLOCK_BYTES));
      if (samplesDecoded > 0) yield { samples: mixToMono(channelData), sampleRate, share: at / file.size };
    }
  } finally {
    decoder.free();
  }
}
