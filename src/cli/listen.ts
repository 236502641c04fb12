import { decode } from '../morse/decoding/decode.js';
import type { Hertz } from '../morse/timing/ranges.js';
import { identify } from '../opening/file-kind.js';
import { skipBytes, type ByteSource } from '../signal/sound/byte-source.js';
import { MorseListener } from '../signal/listen/listener.js';
import { readWav, readWavLayout, type AudioBlock } from '../signal/sound/wav-reader.js';
import { explain, notice } from './failure.js';
import { withFile } from './open-file.js';
import { withProgress } from './progress.js';
import { readMp3 } from './read-mp3.js';

export interface ListenCommandOptions {
  readonly alphabet: string;
  readonly pitch?: Hertz;
}

/** The text of the Morse in a recording. */
export async function listenTo(path: string, { alphabet, pitch }: ListenCommandOptions): Promise<string> {
  let damage = '';
  const text = await withProgress('Listening', (onProgress) =>
    withFile(path, async (file) => {
      let listener: MorseListener | undefined;
      for await (const { samples, sampleRate, share } of blocksOf(file, (what) => (damage = what))) {
        if (!listener) (listener = new MorseListener({ sampleRate, alphabet })).tune(pitch);
        listener.push(samples);
        onProgress(share);
      }
      if (!listener) throw new Error('it holds no audio, or is damaged');
      return decode(listener.finish(), { alphabet }).text;
    }),
  ).catch(explain(`cannot read ${path}`));
  if (damage) notice(`${path} ${damage}, so some of its text may be missing or wrong`);
  if (text === '') notice(`no Morse was found in ${path}`);
  return text;
}

async function* blocksOf(whole: ByteSource, onDamage: (what: string) => void): AsyncGenerator<AudioBlock, void> {
  if (whole.size === 0) return;
  const { description, format = '', start = 0 } = await identify(whole);
  const file = skipBytes(whole, start);
  const layout = await readWavLayout(file);
  if (layout?.isCut) onDamage('is cut short');
  if (layout) yield* readWav(file, layout);
  else if (['MP1', 'MP2', 'MP3'].includes(format)) yield* readMp3(file, () => onDamage('is partly damaged'));
  else throw new Error(`it is ${description}; listen reads MP3 and uncompressed WAV`);
}
