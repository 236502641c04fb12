import { openAsBlob } from 'node:fs';
import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decode } from '../morse/decode.js';
import type { Hertz } from '../morse/ranges.js';
import { identify } from '../opening/file-kind.js';
import { HEAD_BYTES } from '../opening/unicode-forms.js';
import { MorseListener } from '../signal/listen/listener.js';
import { mixToMono, readWav, readWavLayout, type AudioBlock } from '../signal/wav-reader.js';
import { explain, notice } from './failure.js';
import { withProgress } from './progress.js';

export interface ListenCommandOptions {
  readonly alphabet: string;
  readonly pitch?: Hertz;
}

const MP3_BLOCK_BYTES = 1 << 15;

/** The text of the Morse in a recording. */
export async function listenTo(path: string, { alphabet, pitch }: ListenCommandOptions): Promise<string> {
  const text = await withProgress('Listening', async (onProgress) => {
    let listener: MorseListener | undefined;
    for await (const { samples, sampleRate, share } of blocksOf(await openFile(path))) {
      if (!listener) (listener = new MorseListener({ sampleRate, alphabet })).tune(pitch);
      listener.push(samples);
      onProgress(share);
    }
    if (!listener) throw new Error('it holds no audio, or is damaged');
    return decode(listener.finish(), { alphabet }).text;
  }).catch(explain(`cannot read ${path}`));
  if (text === '') notice(`no Morse was found in ${path}`);
  return text;
}

/** A pipe cannot be read in slices, so it is taken whole. */
async function openFile(path: string): Promise<Blob> {
  if (path === '-') return new Blob([new Uint8Array(await buffer(process.stdin))]);
  const handle = await open(path);
  try {
    return (await handle.stat()).isFile()
      ? await openAsBlob(path)
      : new Blob([new Uint8Array(await handle.readFile())]);
  } finally {
    await handle.close();
  }
}

async function* blocksOf(file: Blob): AsyncGenerator<AudioBlock, void> {
  if (file.size === 0) return;
  const layout = await readWavLayout(file);
  if (layout) return yield* readWav(file, layout);
  const { description } = await identify(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()));
  if (!/\(MP[123]\)/.test(description)) throw new Error(`it is ${description}; listen reads MP3 and uncompressed WAV`);

  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    for (let at = 0; at < file.size; at += MP3_BLOCK_BYTES) {
      const { channelData, samplesDecoded, sampleRate } = decoder.decode(
        new Uint8Array(await file.slice(at, at + MP3_BLOCK_BYTES).arrayBuffer()),
      );
      if (samplesDecoded > 0) yield { samples: mixToMono(channelData), sampleRate, share: at / file.size };
    }
  } finally {
    decoder.free();
  }
}
