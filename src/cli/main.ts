#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { looksLikeMorse } from '../morse/decoding/looks-like-morse.js';
import {
  DEFAULT_PITCH,
  DEFAULT_WPM,
  farnsworthRange,
  PITCH,
  SAMPLE_RATE,
  WORD_SPACING,
  WPM,
} from '../morse/timing/ranges.js';
import { DECODABLE_PITCH } from '../signal/listen/spectrum/bins.js';
import { FILE_SAMPLE_RATE } from '../signal/sound/audio-file.js';
import { MAX_RIDDLE_LENGTH, MAX_MARKS_TO_SPLIT, MAX_READINGS } from '../solving/limits.js';
import { alphabetOption, channelOption, encodingOption, numberOption, shieldMorse, unshield } from './arguments.js';
import { writeAudio, type AudioOptions } from './audio.js';
import { notice, usageMessage, UsageError } from './failure.js';
import { readInput, type InputOptions } from './input.js';
import type { ListenCommandOptions } from './listen.js';
import type { SolveCommandOptions } from './solve.js';
import { decodeWithNotices, encodeToText, type TextOptions } from './translate.js';

const DEFAULT_PORT = 7373;
const STRICT = ['--strict', 'fail if anything cannot be translated'] as const;
const PLAIN_LETTERS = ['--plain-letters', 'send É as E, for listeners who know only A to Z'] as const;

let isServing = false;

const program = new Command('sidetone')
  .description('Turns text into Morse and audio, and back.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(usageMessage(unshield(text))) })
  .exitOverride();

function commandWithInput(name: string, input: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument(`[${input}...]`, `the ${input} (default: --file, or standard input)`, (word, earlier: string[] = []) => [
      ...earlier,
      unshield(word),
    ])
    .option('-f, --file <path>', `read the ${input} from a file`, unshield)
    .addOption(alphabetOption())
    .addOption(encodingOption())
    .option('--raw', 'keep the markup of HTML, Markdown, subtitles and practice files');
}

function print(result: string): void {
  process.stdout.write(`${result}\n`);
}

commandWithInput('encode', 'text', 'print text as dots and dashes')
  .option(...STRICT)
  .option(...PLAIN_LETTERS)
  .action(async (words: string[], options: TextOptions) => {
    const text = await readInput(words, options);
    if (words.length === 0 && looksLikeMorse(text))
      notice('the input looks like Morse already; sidetone decode reads it');
    for (const piece of encodeToText(text, options)) {
      if (!process.stdout.write(piece)) await new Promise((resolve) => process.stdout.once('drain', resolve));
    }
  });

commandWithInput('decode', 'morse', 'print dots and dashes as text')
  .option(...STRICT)
  .action(async (words: string[], options: InputOptions) => {
    print(decodeWithNotices(await readInput(words, options), options).text);
  });

commandWithInput('solve', 'riddle', 'print what some Morse may say, however it was written; the dictionary is English')
  .option(
    '-w, --word <word>',
    'a word that the answer holds; give it again for more',
    (word, earlier: string[] = []) => [...earlier, unshield(word)],
  )
  .addOption(numberOption('-n, --limit <count>', 'the most readings', { min: 1, max: MAX_READINGS, unit: '' }, 5, true))
  .addHelpText(
    'after',
    `\nA riddle may have up to ${MAX_RIDDLE_LENGTH.toLocaleString('en')} characters. Missing gaps are searched for in up to ${MAX_MARKS_TO_SPLIT.toLocaleString('en')} marks.`,
  )
  .action(async (words: string[], options: SolveCommandOptions) => {
    print(await (await import('./solve.js')).solveRiddle(words, options));
  });

commandWithInput('audio', 'text', 'write text as a WAV or MP3 file')
  .requiredOption('-o, --output <file>', 'a name that ends in .wav or .mp3', unshield)
  .addOption(numberOption('--wpm <speed>', 'the speed of each letter', WPM, DEFAULT_WPM))
  .addOption(
    numberOption('--farnsworth <speed>', 'the overall speed, at most --wpm', farnsworthRange(WPM.max), 'the same'),
  )
  .addOption(numberOption('--word-spacing <factor>', 'multiplies the gap between words', WORD_SPACING, 1))
  .addOption(numberOption('--pitch <hertz>', 'the pitch', PITCH, DEFAULT_PITCH))
  .addOption(numberOption('--sample-rate <hertz>', 'the sample rate', SAMPLE_RATE, FILE_SAMPLE_RATE, true))
  .option(...STRICT)
  .option(...PLAIN_LETTERS)
  .action((words: string[], options: AudioOptions) => writeAudio(words, options));

program
  .command('listen')
  .description('print the text of the Morse in a recording')
  .argument('<file>', 'a sound or video file, or - for standard input', unshield)
  .addOption(alphabetOption())
  .addOption(numberOption('--pitch <hertz>', 'the station to read', DECODABLE_PITCH, 'the strongest'))
  .addOption(channelOption())
  .addHelpText(
    'after',
    '\nIt reads WAV, AIFF, CAF, AU, MP3, FLAC, Ogg Vorbis and Opus.\nM4A, video and the rest need ffmpeg.',
  )
  .action(async (file: string, options: ListenCommandOptions) => {
    const { listenTo } = await import('./listen.js');
    const text = await listenTo(file, options);
    if (text) print(text);
  });

program
  .command('serve')
  .description('serve the app on localhost')
  .addOption(
    numberOption('-p, --port <port>', 'the port, or 0 for any', { min: 0, max: 65_535, unit: '' }, DEFAULT_PORT, true),
  )
  .action(async ({ port = DEFAULT_PORT }: { port?: number }) => {
    const { serve } = await import('./serve.js');
    print(await serve(port));
    isServing = true;
  });

// A reader that has had enough, as in `| head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') notice(`cannot write the result: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.stderr.on('error', () => undefined);

try {
  await program.parseAsync(shieldMorse(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    notice(error instanceof Error ? error.message : String(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

// Node can deadlock when its event loop runs dry, so the command does not wait for that.
if (!isServing) {
  const flushed = await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
  // If the result could not be written, the handler above has the last word.
  if (!flushed[0]) process.exit();
}
