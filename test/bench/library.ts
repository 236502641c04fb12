import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../support/random.js';
import { prose } from './prose.js';
import { median, report } from './report.js';

const require = createRequire(import.meta.url);
// The built package, as its users get it.
const { encode, decode, createMorseCodeText, renderSamples } = await import(
  /* @vite-ignore */ `file://${process.cwd()}/dist/lib/index.js`
);
const toMorse = (text: string) => createMorseCodeText(encode(text).message);

export function run(): void {
  text();
  samples();
  growth();
  const folder = mkdtempSync(join(tmpdir(), 'sidetone-'));
  try {
    command(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Median ms of each contender, taking turns, after two rounds to warm up. */
function race(contenders: (() => unknown)[], rounds = 9): number[] {
  const times = contenders.map(() => []);
  for (let round = -2; round < rounds; round++) {
    contenders.forEach((contender, index) => {
      const start = performance.now();
      const result = contender();
      // A string that was built by + is not really there until it is read.
      if (typeof result === 'string') /\0/.test(result);
      if (round >= 0) times[index].push(performance.now() - start);
    });
  }
  return times.map(median);
}

function groups(length: number): string {
  const random = seededRandom('groups');
  return Array.from({ length }, (_, index) =>
    index % 6 === 5 ? ' ' : random.pick('abcdefghijklmnopqrstuvwxyz0123456789'),
  ).join('');
}

function text(): void {
  const morseNode = require('morse-node').create('ITU');
  const peers = {
    'morse-pro': require('morse-pro/lib/morse-pro').text2morse,
    'morse-decoder': require('morse-decoder').encode,
    'morse-node': (input: string) => morseNode.encode(input),
  };
  for (const [kind, make] of Object.entries({ English: prose, 'random groups': groups })) {
    for (const length of [100_000, 1_000_000]) {
      const input = make(length);
      const [ours, ...theirs] = race([toMorse, ...Object.values(peers)].map((convert) => () => convert(input)));
      report(`Text to Morse, ${length} characters of ${kind}`, ours, 'ms');
      Object.keys(peers).forEach((peer, index) => {
        report(`  our time over ${peer}'s`, ours / theirs[index], '×', peer === 'morse-node' ? undefined : { most: 1 });
      });
    }
  }
}

function samples(): void {
  const Wave = require('morse-pro/lib/morse-pro-cw-wave').default;
  const input = prose(2000);
  const theirSamples = () => {
    const wave = new Wave(true, 20, 20, 600, 8000);
    wave.translate(input, false);
    return wave.getSample();
  };
  const [ours, theirs] = race([() => renderSamples(encode(input).message, { sampleRate: 8000 }), theirSamples], 5);
  report('Text to samples, 2000 characters at 8 kHz', ours, 'ms');
  report("  morse-pro's time over ours", theirs / ours, '×', { least: 5 });
}

function growth(): void {
  const flat = (text: string) => Buffer.from(text).toString();
  const kinds = {
    English: [toMorse, prose],
    'one enormous word': [
      toMorse,
      (length) =>
        prose(2 * length)
          .replaceAll(' ', '')
          .slice(0, length),
    ],
    'one letter under combining marks': [toMorse, (length) => `a${'\u0301\u0323'.repeat(length / 2)}`],
    'Thai, Korean and emoji': [toMorse, (length) => 'น้ำ 한국 👩‍👧 '.repeat(length / 13)],
    'Morse to text': [decode, (length) => toMorse(prose(length)).slice(0, length)],
  };
  for (const [kind, [convert, make]] of Object.entries(kinds)) {
    const [short, long] = [100_000, 1_000_000].map((length) => flat(make(length)));
    // Ten short runs against one long one, so that both sides pay for their garbage.
    const [ten, one] = race([() => Array.from({ length: 10 }, () => convert(short)), () => convert(long)], 7);
    report(`Ten times the input: ${kind} (${one.toFixed(0)} ms)`, (10 * one) / ten, '×', { most: 12 });
  }
}

function command(folder: string): void {
  const [hour, tenHours] = [join(folder, 'hour.txt'), join(folder, 'ten-hours.txt')];
  writeFileSync(hour, prose(6400));
  writeFileSync(tenHours, prose(66_000));
  const audio = (input: string, output: string) => [
    'dist/lib/cli.js',
    'audio',
    '--file',
    input,
    '-o',
    join(folder, output),
  ];

  if (spawnSync('ebook2cw', ['-h'], { env: { ...process.env, HOME: folder } }).error) {
    console.log('  ebook2cw is not installed, so the MP3 comparison is left out');
  } else {
    for (const [rate, kilobits] of [
      ['11025', '16'],
      ['16000', '32'],
    ]) {
      const ebook2cw = [
        '-w',
        '20',
        '-f',
        '600',
        '-s',
        rate,
        '-b',
        kilobits,
        '-c',
        '',
        '-o',
        join(folder, 'theirs'),
        hour,
      ];
      const [ours, theirs] = race(
        [
          () => execFileSync(process.execPath, [...audio(hour, 'ours.mp3'), '--sample-rate', rate]),
          () => execFileSync('ebook2cw', ebook2cw, { env: { ...process.env, HOME: folder } }),
        ],
        3,
      );
      report(`Text to an hour of MP3, ${rate} Hz at ${kilobits} kbit/s`, ours / 1000, 's');
      report("  our time over ebook2cw's", ours / theirs, '×', { most: 2 });
    }
  }

  const printPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  for (const format of ['wav', 'mp3']) {
    // Through a shell that forks: a direct child would start with this process's own peak.
    const output = execFileSync('sh', [
      '-c',
      '"$@"; true',
      'sh',
      process.execPath,
      '--import',
      printPeak,
      ...audio(tenHours, `long.${format}`),
    ]);
    report(
      `Peak memory of sidetone audio, ten hours of ${format.toUpperCase()}`,
      Number(String(output).trim().split('\n').at(-1)) / 1000,
      'MB',
      { most: 200 },
    );
  }
}
