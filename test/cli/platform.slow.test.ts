import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { wavOf } from '../support/band.js';
import { CLI, scratchFolder, sidetone } from '../support/command.js';

/** Runs the command after a script that changes what Node seems to be. */
function after(script: string, args: string[], input = '') {
  const first = `data:text/javascript,${encodeURIComponent(script)}`;
  return spawnSync(process.execPath, ['--import', first, CLI, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 1e8,
    timeout: 40_000,
  });
}

test('it exits with its whole output, even if the event loop never runs dry', () => {
  const { status, stdout } = after('setInterval(() => {}, 1000)', ['encode'], 'O'.repeat(500_000));
  expect([status, stdout.length]).toEqual([0, 2_000_000]);
  expect(after('setInterval(() => {}, 1000)', ['encode', '--strict', '🎂']).status).toBe(1);
});

test.each([
  ['win32', 'Ctrl+Z, then Enter'],
  ['linux', 'Ctrl+D'],
])('on %s, typed input ends with %s', (platform, keys) => {
  const script = `Object.defineProperty(process, 'platform', { value: '${platform}' }); process.stdin.isTTY = true`;
  expect(after(script, ['encode'], 'e').stderr).toContain(keys);
});

test('Korean from Windows keeps the syllables that EUC-KR lacks', () => {
  const bytes = Buffer.from('8c63b9e6b0a2c7cf20bec8b3e7c7cfbcbcbfe4', 'hex');
  for (const options of [['-e', 'cp949'], ['-e', 'euc-kr'], []])
    expect(sidetone(['encode', ...options], bytes).stdout).toBe(sidetone(['encode', '똠방각하 안녕하세요']).stdout);
});

// The file is sparse, so it takes no room.
test('audio that lies past 4 GiB in an RF64 file is read', () => {
  const path = join(scratchFolder(), 'long.wav');
  const wav = wavOf({ text: 'FAR END', wpm: 20 });
  const [padding, file] = [0xf000_0000, openSync(path, 'w')];
  const chunk = (name: string, size: number) =>
    Buffer.concat([Buffer.from(name), Buffer.from(Uint32Array.of(size).buffer)]);
  writeSync(file, Buffer.concat([chunk('RF64', 0xffff_ffff), wav.subarray(8, 36), chunk('JUNK', padding)]));
  writeSync(file, chunk('JUNK', padding), 0, 8, 44 + padding);
  writeSync(file, Buffer.concat([chunk('data', 0xffff_ffff), wav.subarray(44)]), 0, wav.length - 36, 52 + 2 * padding);
  closeSync(file);
  expect(sidetone(['listen', path])).toMatchObject({ status: 0, stdout: 'FAR END\n' });
});

test('an MP3 is found behind tags, zeros or half a frame, and AAC behind a tag is named', () => {
  const folder = scratchFolder();
  const listenTo = (...parts: Buffer[]) => {
    writeFileSync(join(folder, 'clip'), Buffer.concat(parts));
    return sidetone(['listen', 'clip'], '', folder);
  };
  // 16,384 bytes of what could be text, which is more than is read to tell a file's kind.
  const tag = Buffer.concat([Buffer.from('ID3\x03\0\0\0\x01\0\0'), Buffer.alloc(1 << 14, 'title ')]);
  for (const rate of ['8000', '22050', '44100']) {
    sidetone(['audio', 'VVV PARIS PARIS', '-o', 'made.mp3', '--sample-rate', rate], '', folder);
    const mp3 = readFileSync(join(folder, 'made.mp3'));
    for (const parts of [[tag, mp3], [Buffer.alloc(100_000), mp3], [mp3.subarray(333)]])
      expect(listenTo(...parts), rate).toEqual({
        status: 0,
        stdout: expect.stringMatching(/ PARIS PARIS\n$/),
        stderr: '',
      });
  }
  const aacFrame = Buffer.concat([Buffer.from('fff150400c9ffc', 'hex'), Buffer.alloc(93, 1)]);
  expect(listenTo(tag, ...Array(20).fill(aacFrame))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^[^\n]*a recording \(AAC\)[^\n]*\n$/),
  });
});

test('a tagged WAV is read, and a cut or damaged recording gets one plain notice', () => {
  const folder = scratchFolder();
  const wav = wavOf({ text: 'PARIS PARIS PARIS', wpm: 20 });
  sidetone(['audio', 'PARIS PARIS PARIS', '-o', 'made.mp3'], '', folder);
  const mp3 = readFileSync(join(folder, 'made.mp3'));
  for (const [parts, stderr] of [
    [[Buffer.from('ID3\x03\0\0\0\0\0\x04tags'), wav], /^$/],
    [[wav.subarray(0, 0.7 * wav.length)], /^[^\n]*is cut short[^\n]*\n$/],
    [[mp3.subarray(0, 20_000), Buffer.alloc(3000, 'damage'), mp3.subarray(20_000)], /^[^\n]*partly damaged[^\n]*\n$/],
  ] as const) {
    expect(sidetone(['listen', '-'], Buffer.concat(parts))).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^PARIS/),
      stderr: expect.stringMatching(stderr),
    });
  }
});
