import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { wavHeader } from '../../src/signal/sound/wav.js';
import { legacyCases } from '../support/cases.js';
import { CLI, scratchFolder, sidetone, startSidetone } from '../support/command.js';
import { findMarks, standardMarks, worstEdgeError } from '../support/measure.js';

test.each([
  [['encode', 'SOS', 'I’m'], '... --- ... / .. .----. --'],
  [['encode', '-5'], '-....- .....'],
  [['encode', '--', '-a'], '-....- .-'],
  [['encode', '--alphabet', 'Ukrainian', 'и'], '-.--'],
  [['encode', ''], ''],
  [['decode', '-.-. --.-'], 'CQ'],
  [['decode', '--.-', '--', '-', '--strict'], 'QMT'],
  [['decode', '--'], 'M'],
  [['decode', '--', '--'], 'M'],
  [['decode', '-- .. .-.', '-a', 'russian'], 'МИР'],
  [['--version'], JSON.parse(readFileSync('package.json', 'utf8')).version],
])('%j', (args, result) => {
  expect(sidetone(args)).toEqual({ status: 0, stdout: `${result}\n`, stderr: '' });
});

test('input is read as the app reads it, and a guess can be overruled', () => {
  const { bytes, text } = legacyCases.find(({ savedAs }) => savedAs === 'cp1251');
  const { stdout } = sidetone(['encode', text]);
  const file = join(scratchFolder(), 'in.txt');
  writeFileSync(file, bytes);
  expect(sidetone(['encode', '--file', file])).toEqual({
    status: 0,
    stdout,
    stderr: expect.stringContaining('Windows-1251'),
  });
  expect(sidetone(['encode', '--encoding', 'cp1251'], bytes)).toEqual({ status: 0, stdout, stderr: '' });
  expect(sidetone(['encode', '--encoding', 'koi8-r'], bytes).stdout).not.toBe(stdout);
  expect(sidetone(['encode'], Buffer.from(`\ufeff${text}\r\n`, 'utf16le')).stdout).toBe(stdout);
});

test('skips are notices, and failures with --strict', () => {
  expect(sidetone(['encode', 'e👋'])).toEqual({ status: 0, stdout: '.\n', stderr: expect.stringContaining('👋') });
  expect(sidetone(['encode', 'e👋', '--strict'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('👋'),
  });
  expect(sidetone(['decode', '..--..--..', '--strict']).status).toBe(1);
});

test.each([
  [['audio', 'e', '-o', 'x.wav', '--wpm', '-5'], 2, 'from 5 to 60'],
  [['audio', 'e', '-o', 'x.wav', '--farnsworth', '30'], 2, 'from 3 to 20'],
  [['audio', 'e', '-o', 'x.wav', '--pitch', 'high'], 2, 'from 200 to 1500'],
  [['audio', 'e', '-o', 'x.mp3', '--sample-rate', '9000'], 2, 'one of 8000'],
  [['audio', 'e', '-o', 'x.ogg'], 2, '.wav or .mp3'],
  [['audio', 'e'], 2, '--output'],
  [['encode', '--alphabet', 'x'], 2, 'one of auto, international'],
  [['encode', '--encoding', 'x'], 2, 'one of utf-8'],
  [['encode', '--loud'], 2, 'unknown option'],
  [['encode', 'e', '--file', 'x'], 2, 'not both'],
  [[], 2, 'Usage'],
  [['encode', '--file', 'missing'], 1, 'cannot read missing: no such file'],
  [['encode', '--file', '.'], 1, 'it is a folder'],
  [['audio', '👋', '-o', 'x.wav'], 1, 'nothing that can be sent'],
  [['audio', 'e', '-o', 'no/x.wav'], 1, 'cannot write no/x.wav'],
  [['audio', '0'.repeat(110_000), '-o', 'x.wav'], 1, 'a WAV file at 16000 Hz holds'],
])('mistake %# is explained, and leaves no file', (args, status, reason) => {
  const folder = scratchFolder();
  const result = sidetone(args, '', folder);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(reason) });
  expect(result.stderr).not.toMatch(/\n\s+at |\0/);
  expect(readdirSync(folder)).toEqual([]);
});

test('input past ten million characters is refused', () => {
  expect(sidetone(['encode'], 'e'.repeat(10_000_001))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('10,000,000'),
  });
});

test('a closed pipe ends it quietly', async () => {
  const child = startSidetone(['encode']);
  child.stdout.once('data', () => child.stdout.destroy());
  child.stdin.end('paris '.repeat(200_000));
  expect(await Promise.all([once(child, 'exit'), child.stderr.toArray()])).toEqual([[0, null], []]);
});

describe('audio', () => {
  test('follows its options, and writes through a link', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'real'), 'old');
    symlinkSync('real', join(folder, 'Out.WAV'));
    const options = '--wpm 25 --farnsworth 12 --pitch 900 --sample-rate 22050'.split(' ');
    expect(sidetone(['audio', 'a nt', '-o', 'Out.WAV', ...options], '', folder)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    const pcm = new Int16Array(Uint8Array.from(readFileSync(join(folder, 'real')).subarray(44)).buffer);
    const marks = findMarks({ samples: Float32Array.from(pcm, (sample) => sample / 32_768), sampleRate: 22_050 });
    expect(worstEdgeError(marks, standardMarks('.- / -. -', 25, 12))).toBeLessThan(0.2);
    expect(marks[0].pitch).toBeCloseTo(900, 0);
  });

  test('--word-spacing widens the gap between words alone', () => {
    const folder = scratchFolder();
    sidetone(['audio', 'ee e', '-o', 'a.wav', '--word-spacing', '2.5'], '', folder);
    const pcm = new Int16Array(Uint8Array.from(readFileSync(join(folder, 'a.wav')).subarray(44)).buffer);
    const marks = findMarks({ samples: Float32Array.from(pcm, (sample) => sample / 32_768), sampleRate: 16_000 });
    expect([1, 2].map((at) => Math.round(1000 * (marks[at].start - marks[at - 1].end)))).toEqual([180, 1050]);
  });

  test.each(['SIGINT', 'SIGTERM'] as const)('%s leaves an existing file as it was', async (signal) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'book.mp3'), 'old');
    const child = startSidetone(['audio', '-o', 'book.mp3'], folder);
    child.stdin.end('paris '.repeat(100_000));
    await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(2), { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(readdirSync(folder)).toEqual(['book.mp3']);
    expect(readFileSync(join(folder, 'book.mp3'), 'utf8')).toBe('old');
  });

  test('a write that fails midway leaves an existing file as it was', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'book.wav'), 'old');
    const limited = [
      '-c',
      'ulimit -f 100; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      'audio',
      'paris '.repeat(9),
      '-o',
      'book.wav',
    ];
    expect(spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write'),
    });
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old']);
  });
});

describe('listen', () => {
  test.each(['wav', 'mp3'])(
    'prints only the text of a %s, from a file or a pipe, even if it is cut short',
    (format) => {
      const file = join(scratchFolder(), `morse.${format}`);
      sidetone(['audio', 'Привет мир', '-o', file]);
      expect(sidetone(['listen', file, '-a', 'russian'])).toEqual({ status: 0, stdout: 'ПРИВЕТ МИР\n', stderr: '' });
      const bytes = readFileSync(file);
      expect(sidetone(['listen', '-'], bytes.subarray(0, bytes.length * 0.7)).stdout).toMatch(/^PRIWET/);
    },
  );

  test.each([
    ['', 1, 'no audio'],
    ['just words', 1, 'it is text'],
    ['RIFF1234WAVEjunk', 1, 'damaged WAV'],
    [`ID3${'\0'.repeat(999)}`, 1, 'damaged'],
    [Buffer.concat([wavHeader(8000, 8000), Buffer.alloc(16_000)]), 0, 'no Morse was found'],
  ])('explains bad input %#', (input, status, reason) => {
    expect(sidetone(['listen', '-'], input)).toEqual({ status, stdout: '', stderr: expect.stringContaining(reason) });
  });
});

test('serve gives the app, and nothing beside it', async () => {
  const [address] = await once(startSidetone(['serve', '--port', '0']).stdout, 'data');
  const { port } = new URL(String(address));
  const statusOf = async (path: string) =>
    (await once(get({ host: '127.0.0.1', port, path }), 'response'))[0].resume().statusCode;
  const paths = [
    '/',
    '/service-worker.js',
    '/../lib/cli.js',
    '/%2e%2e/%2e%2e/package.json',
    '/..%2flib/cli.js',
    '/%',
    '/?x',
  ];
  expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404, 404, 200]);
  expect(sidetone(['serve', '--port', port])).toMatchObject({ status: 1, stderr: expect.stringContaining('in use') });
});

test('serve outlives any Range header, and honours a plain one', async () => {
  const [address] = await once(startSidetone(['serve', '--port', '0']).stdout, 'data');
  const statuses = [];
  for (const range of ['bytes=10-5', 'bytes=-5', 'bytes=1-2,5-9', 'pages=1', 'bytes=5-10', 'bytes=9999999-']) {
    const response = get({ host: '127.0.0.1', port: new URL(String(address)).port, headers: { range } });
    statuses.push((await once(response, 'response'))[0].resume().statusCode);
  }
  expect(statuses).toEqual([200, 200, 200, 200, 206, 416]);
});

test('solve lists readings with their steps, and says when there are none', () => {
  const { stdout, status } = sidetone(['solve', '-n', '2', '---- - -.-- -..-']);
  expect([status, stdout]).toEqual([0, 'HELP\tdots and dashes were swapped\nCHTYX\tplain Morse\n']);
  expect(sidetone(['solve', '--word', 'save'], '....-...-.--..-.....--\n').stdout).toMatch(/^(SAVE .*\n){5}$/);
  expect(sidetone(['solve', 'ordinary words'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/no dots/),
  });
  expect(sidetone(['solve'], '.- '.repeat(2000))).toMatchObject({ status: 1, stderr: expect.stringMatching(/5,000/) });
  expect(sidetone(['solve', '--word', '👋', '.-']).status).toBe(2);
});

test('markup is left out with a notice, unless --raw is given', () => {
  const lesson = '|w25 {E|echo}';
  expect(sidetone(['encode'], lesson)).toMatchObject({
    stdout: '.\n',
    stderr: expect.stringMatching(/left out a trainer.*--raw/),
  });
  expect(sidetone(['encode', '--raw'], lesson).stdout).toMatch(/^\.-- \.\.--- /);
});

test('Chinese goes both ways, and a script without Morse gets advice', () => {
  expect(sidetone(['decode', '-a', 'chinese'], sidetone(['encode', '中文']).stdout).stdout).toBe('中文\n');
  expect(sidetone(['encode', 'தமிழ்']).stderr).toMatch(/Tamil script has no Morse code/);
});

test('signs that will not read back are named', () => {
  expect(sidetone(['encode', '「はい」']).stderr).toContain('「 as （, 」 as ）');
});

test.each([
  ['encode', '中文', '----- ----- ..--- ..--- / ..--- ....- ..--- ----. / ', 300_000],
  ['encode', 'ab', '.- -... ', 1_000_000],
  ['encode', '👋e', '. / ', 500_000],
  ['decode', '.- -... / ', 'AB ', 300_000],
])('%s of %j many times over fits in a small heap', (command, unit, output, times) => {
  const { status, stdout } = spawnSync(process.execPath, ['--max-old-space-size=48', CLI, command], {
    input: unit.repeat(times),
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  expect(status).toBe(0);
  // Compared so, a failure does not print megabytes.
  expect(stdout === `${output.repeat(times).replace(/ (\/ )?$/, '')}\n`).toBe(true);
});

test.each([
  [['solve', '000\x1bc111\x1bc000']],
  [['encode', '--x\x1b[2J']],
  [['encode', '--alphabet', '\x1b]0;title\x07']],
  [['audio', 'e', '-o', 'x.wav', '--wpm', '\x9b2J\r']],
  [['\x1b[2Jencode']],
])('%j sends no control character to the terminal', (args) => {
  const { stdout, stderr } = sidetone(args, '', scratchFolder());
  expect(stdout + stderr).toContain('\ufffd');
  expect(stdout + stderr).not.toMatch(/(?![\t\n])\p{Cc}/u);
});

test('solve says when a riddle has too many marks to find its gaps in', () => {
  const riddle = '......-...-..---'.repeat(100);
  for (const options of [[], ['--word', 'hello']]) {
    expect(sidetone(['solve', ...options], riddle).stderr).toContain('more than 1,500 marks');
  }
  expect(sidetone(['solve'], riddle.slice(0, 32)).stderr).not.toContain('1,500');
});

test('input with nothing in it gets a notice', () => {
  expect(sidetone(['decode'], '')).toEqual({ status: 0, stdout: '\n', stderr: 'sidetone: the input is empty\n' });
  expect(sidetone(['encode'], '<html><script>run()</script>').stderr).toContain('holds no text');
});
