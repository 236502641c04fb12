import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  createWriteStream,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { wavOf } from '../support/band.js';
import { CLI, scratchFolder } from '../support/command.js';
import { lacksSox, soxed } from '../support/sox.js';

const wav = wavOf({ text: 'HI 73', wpm: 25, pitch: 600 });
const m4a = readFileSync('test/fixtures/memo.m4a');

/** With only its own folder on the PATH, so that no real ffmpeg can help. */
function listen(args: string[], input?: Buffer, cwd = scratchFolder()) {
  const env = { PATH: cwd, TMPDIR: join(cwd, 'tmp') };
  mkdirSync(env.TMPDIR, { recursive: true });
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, 'listen', ...args], {
    input,
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(readdirSync(env.TMPDIR)).toEqual([]);
  return { status, stdout, stderr };
}

test.skipIf(lacksSox).each([
  ['FLAC', () => soxed([wav, wav], '-r 44100 a.flac')],
  ['Ogg Vorbis', () => soxed([wav], 'a.ogg')],
  ['Opus', () => readFileSync('test/fixtures/memo.opus')],
  ['ADPCM at 2 kHz', () => soxed([wav], '-r 2000 -e ms-adpcm a.wav')],
  ['CAF', () => soxed([wav], 'a.caf')],
  ['GSM in WAV', () => soxed([wav], '-r 8000 -e gsm a.wav')],
  ['FLAC that ends in silence', () => soxed([wav], '-D a.flac pad 0 1')],
  ['FLAC that a tag follows', () => Buffer.concat([soxed([wav, wav], 'a.flac'), Buffer.from('TAG'.padEnd(128))])],
  ['AIFF in opposite phase', () => soxed([wav], 'a.aiff remix 1 1v-1')],
])('%s is read without ffmpeg', (_, make) => {
  expect(listen(['-'], make())).toEqual({ status: 0, stdout: 'HI 73\n', stderr: '' });
});

test.skipIf(lacksSox).each(['flac', 'ogg', 'mp3'])('a cut %s is read as far as it goes, with a notice', (format) => {
  const whole = soxed([wavOf({ text: 'PARIS PARIS PARIS', wpm: 25, snr: 20 })], `a.${format}`);
  expect(listen(['-'], whole.subarray(0, 0.8 * whole.length + 1))).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^PARIS/),
    stderr: expect.stringMatching(/^[^\n]*is cut short[^\n]*\n$/),
  });
});

test.skipIf(lacksSox).each([
  ['a.mp3', '-r 44100 -c 2 a.mp3'],
  ['a.ogg', '-r 44100 a.ogg'],
  ['-r 48000 a.ogg', '-r 44100 a.ogg remix 0 1'],
  ['a.flac', '-r 44100 a.flac'],
  ['a.wav', '-r 44100 a.aiff remix 0 1'],
])('%s joined to %s is read whole', (first, second) => {
  const joined = Buffer.concat([
    soxed([wav], `${first} pad 0 0.5`),
    soxed([wavOf({ text: 'OM', wpm: 25, pitch: 600 })], second),
  ]);
  expect(listen(['-'], joined)).toEqual({ status: 0, stdout: 'HI 73 OM\n', stderr: '' });
});

test.skipIf(lacksSox)('each link of an Ogg file may have its own codec', () => {
  const chained = Buffer.concat([soxed([wav], 'a.ogg pad 0 1'), readFileSync('test/fixtures/memo.opus')]);
  expect(listen(['-'], chained)).toEqual({ status: 0, stdout: 'HI 73 HI 73\n', stderr: '' });
});

test.skipIf(lacksSox)('a FLAC is read on past its damage', () => {
  // The decoder may pass over half a megabyte before it finds its way again.
  const flac = soxed([wavOf({ text: 'PARIS PARIS PARIS PARIS', wpm: 25, snr: 20 })], '-C 0 -r 96000 -b 24 a.flac');
  expect(listen(['-'], flac.fill(7, flac.length >> 2, 50 + (flac.length >> 2)))).toMatchObject({
    stdout: expect.stringMatching(/PARIS\n$/),
    stderr: expect.stringContaining('partly damaged'),
  });
});

test.skipIf(lacksSox)('two messages are named, and --channel picks one', () => {
  const both = soxed([wav, wavOf({ text: 'OTHER', wpm: 20, pitch: 800 })], 'a.wav');
  expect(listen(['-'], both)).toMatchObject({
    stdout: 'left: HI 73\nright: OTHER\n',
    stderr: expect.stringContaining('--channel'),
  });
  expect(listen(['-', '--channel', 'Right'], both)).toEqual({ status: 0, stdout: 'OTHER\n', stderr: '' });
  expect(listen(['-', '--channel', '3'], both)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('only 2 channels'),
  });
  expect(listen(['-', '--channel', '0']).status).toBe(2);
});

test.skipIf(lacksSox)('clean channels that differ by one letter are both given', () => {
  const [left, right] = ['CQ DE K1ABC', 'CQ DE K1ABD'].map((text) => wavOf({ text, wpm: 25, pitch: 600 }));
  expect(listen(['-'], soxed([left, right], 'a.wav')).stdout).toBe('left: CQ DE K1ABC\nright: CQ DE K1ABD\n');
});

test('an empty file is called so', () => {
  expect(listen(['-'])).toMatchObject({ status: 1, stderr: expect.stringContaining('it is empty') });
});

test('--pitch takes 100 to 4000 Hz', () => {
  // Played four times too fast, it is at 2400 Hz.
  const high = wavOf({ text: 'HI 73', wpm: 6, pitch: 600 });
  high.writeUInt32LE(4 * high.readUInt32LE(24), 24);
  expect(listen(['-', '--pitch', '2400'], high).stdout).toBe('HI 73\n');
  expect(listen(['-', '--pitch', '99'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/100 to 4,?000/) });
});

test.skipIf(lacksSox).each([
  ['vol 0', 'silence'],
  ['synth sine 700 vol 0.5', 'a steady tone'],
  ['synth whitenoise vol 0.5', 'sound without a rhythm'],
])('sox %s is called %s', (effect, words) => {
  expect(listen(['-'], soxed([wav], `-D a.wav ${effect}`))).toEqual({
    status: 0,
    stdout: '',
    stderr: `sidetone: no Morse was found in standard input, only ${words}\n`,
  });
});

test('what needs ffmpeg says so where there is none', () => {
  expect(listen(['-'], m4a)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\(M4A\).*ffmpeg is not installed/),
  });
});

describe.skipIf(process.platform === 'win32')('with a stand-in for ffmpeg', () => {
  function folderWith(script: string): string {
    const folder = realpathSync(scratchFolder());
    writeFileSync(join(folder, 'sound.wav'), wav);
    writeFileSync(join(folder, 'ffmpeg'), `#!/bin/sh\nprintf '%s\\n' "$@" > arguments\n${script}`, { mode: 0o755 });
    return folder;
  }

  test.each(['-i.m4a', 'concat:a|b', 'a; $(b) "c"'])('%s is only ever a file', (name) => {
    const folder = folderWith('/bin/cat sound.wav');
    writeFileSync(join(folder, name), m4a);
    expect(listen(['--', name], undefined, folder)).toEqual({ status: 0, stdout: 'HI 73\n', stderr: '' });
    expect(readFileSync(join(folder, 'arguments'), 'utf8')).toContain(
      `-protocol_whitelist\nfile\n-i\nfile:${join(folder, name)}\n`,
    );
  });

  test('each of two joined files is given to it', () => {
    const folder = folderWith('/bin/cat sound.wav');
    const { stdout, stderr } = listen(['-'], Buffer.concat([m4a, m4a]), folder);
    expect([stdout.match(/HI/g).length, stderr]).toEqual([2, '']);
    expect(readFileSync(join(folder, 'arguments'), 'utf8')).toContain(`start,${m4a.length},end,${2 * m4a.length},`);
  });

  test.each([
    [1, ''],
    [2, 'sidetone: standard input has 2 sound tracks, and only the first was read\n'],
  ])('sound tracks are counted: %i', (count, stderr) => {
    const track = '[info]   Stream #0:0[0x1](und): Audio: aac\n';
    const log = `${track.repeat(count)}[info] Output #0, wav\n${track}`;
    const folder = folderWith(`echo '${log}' >&2; /bin/cat sound.wav`);
    expect(listen(['-'], m4a, folder)).toEqual({ status: 0, stdout: 'HI 73\n', stderr });
  });

  test.each([
    ['echo "[mov @ 0x1] [error] moov atom not found" >&2; exit 1', 1, 'whose end is missing'],
    ['echo "[aac @ 0x1] [error] no such codec" >&2; exit 1', 1, 'ffmpeg cannot decode: no such codec'],
    [`echo "[fatal] Stream map '0:a:0' matches no streams." >&2; exit 1`, 1, 'it has no sound track'],
    ['/bin/cat sound.wav; exit 1', 0, 'partly damaged'],
  ])('%s is explained', (script, status, reason) => {
    expect(listen(['-'], m4a, folderWith(script))).toMatchObject({ status, stderr: expect.stringContaining(reason) });
  });
});

describe.skipIf(process.platform === 'win32')('Ctrl+C', () => {
  function start(path: string, folder: string) {
    const env = { PATH: folder, TMPDIR: join(folder, 'tmp') };
    mkdirSync(env.TMPDIR);
    const child = spawn(process.execPath, [CLI, 'listen', path], { cwd: folder, env });
    onTestFinished(() => void child.kill('SIGKILL'));
    const ended = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
    const result = ended.then(([[status], stdout, stderr]) => ({
      status,
      stdout,
      stderr,
      left: readdirSync(env.TMPDIR),
    }));
    const copiedBytes = () => statSync(join(env.TMPDIR, readdirSync(env.TMPDIR)[0], 'input')).size;
    return { child, result, copiedBytes };
  }
  const incomplete = { status: 130, stderr: expect.stringMatching(/interrupted.*incomplete\n$/), left: [] };

  test.each(['-', 'fifo'])('prints what has come through %s, which is still open', async (path) => {
    const folder = scratchFolder();
    execFileSync('mkfifo', [join(folder, 'fifo')]);
    const { child, result, copiedBytes } = start(path, folder);
    const pipe = path === '-' ? child.stdin : createWriteStream(join(folder, path));
    onTestFinished(() => void pipe.destroy());
    pipe.write(wav);
    await expect.poll(copiedBytes, { timeout: 20_000 }).toBe(wav.length);
    child.kill('SIGINT');
    expect(await result).toEqual({ ...incomplete, stdout: 'HI 73\n' });
    expect((await result).stderr).toContain(`the end of ${path === '-' ? 'standard input' : path},`);
  });

  test('prints what has been read of a recording without an end', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'sound.wav'), wav);
    writeFileSync(join(folder, 'a.m4a'), m4a);
    // A pipe holds much less than a megabyte, so the Morse has been taken by the time that the signal is sent.
    const script = '/bin/cat sound.wav; /usr/bin/head -c 1000000 /dev/zero; kill -INT $PPID; exec /bin/cat /dev/zero';
    writeFileSync(join(folder, 'ffmpeg'), `#!/bin/sh\n${script}`, { mode: 0o755 });
    expect(await start('a.m4a', folder).result).toEqual({ ...incomplete, stdout: 'HI 73\n' });
  });
});
