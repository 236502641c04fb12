import { extname } from 'node:path';
import { isAllMorse, looksLikeMorse } from '../morse/decoding/looks-like-morse.js';
import { AudioFile } from '../signal/sound/audio-file.js';
import { piecesOf } from '../signal/sound/audio-pieces.js';
import type { RenderOptions } from '../signal/sound/render.js';
import { explain, notice, UsageError } from './failure.js';
import { readInput } from './input.js';
import { withProgress } from './progress.js';
import { decodeWithNotices, encodeWithNotices, type TextOptions } from './translate.js';
import { writeWholeFile } from './whole-file.js';

export interface AudioOptions extends TextOptions, RenderOptions {
  readonly output: string;
}

export async function writeAudio(words: readonly string[], options: AudioOptions): Promise<void> {
  const format = extname(options.output).slice(1).toLowerCase();
  if (format !== 'wav' && format !== 'mp3')
    throw new UsageError(`--output must end in .wav or .mp3, not "${options.output}"`);
  try {
    // Checks the options against each other before any input is waited for.
    new AudioFile({ encodedTerms: [] }, format, options);
  } catch (cause) {
    throw new UsageError((cause as RangeError).message, { cause });
  }

  const input = await readInput(words, options);
  const isMorse = words.length > 0 ? isAllMorse(input) : looksLikeMorse(input);
  if (isMorse) notice('the input is Morse already, so it is sent as it is');
  const message = isMorse ? decodeWithNotices(input, options).message : encodeWithNotices(input, options);
  if (message.encodedTerms.length === 0) throw new Error('the input holds nothing that can be sent');

  const file = new AudioFile(message, format, options);
  await withProgress(`Writing ${format.toUpperCase()}`, async (onProgress) => {
    const pieces =
      format === 'mp3' ? (await import('./parallel-mp3.js')).parallelMp3(file, onProgress) : piecesOf(file, onProgress);
    await writeWholeFile(options.output, pieces).catch(explain(`cannot write ${options.output}`));
  });
}
