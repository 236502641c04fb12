// Our audio against programs that share none of our code. They come from Debian: see .ci/run.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder, sidetone } from '../support/command.js';

const TEXT = 'CQ DE DL1ABC THE QUICK BROWN FOX JUMPS OVER 13 LAZY DOGS';

test.each(['wav', 'mp3'])('multimon-ng reads an exported %s file', (format) => {
  const cwd = scratchFolder();
  sidetone(['audio', TEXT, '-o', `out.${format}`], '', cwd);
  execFileSync('sox', ['-R', `out.${format}`, ...'-t raw -r 22050 -b 16 -e signed out.raw pad 0.5 1'.split(' ')], {
    cwd,
  });
  const heard = execFileSync('multimon-ng', '-q -a MORSE_CW -d 60 -g 60 -t raw out.raw'.split(' '), {
    cwd,
    encoding: 'utf8',
  });
  expect(heard.trim()).toBe(TEXT);
});

test.each([
  '-w 25 -f 700',
  '-w 45 -f 1000 -s 44100 -b 64',
  '-w 20 -e 8 -f 500',
  '-w 18 -W 1 -T 2',
  // Its noise is seeded by the clock, so it is kept well above any level at which letters are lost.
  '-w 22 -f 800 -N 9 -B 500 -C 800',
])('listen reads ebook2cw %s', (options) => {
  const cwd = scratchFolder();
  execFileSync('ebook2cw', [...options.split(' '), '-c', '', '-o', 'theirs'], {
    cwd,
    input: `${TEXT}\n`,
    env: { ...process.env, HOME: cwd },
  });
  expect(sidetone(['listen', 'theirs.mp3'], '', cwd).stdout).toBe(`${TEXT}\n`);
});

test.each([
  '-r 8000 -b 8',
  '-r 44100 -b 16 -c 2',
  '-r 96000 -b 24 -c 6',
  '-r 48000 -b 32',
  '-r 22050 -e float -b 32',
  '-r 11025 -e float -b 64',
  '-r 8000 -e u-law',
  '-r 8000 -e a-law',
])('listen reads a WAV from sox %s', (options) => {
  const cwd = scratchFolder();
  sidetone(['audio', 'CQ 73', '-o', 'ours.wav'], '', cwd);
  execFileSync('sox', ['-R', 'ours.wav', ...options.split(' '), 'theirs.wav'], { cwd });
  expect(sidetone(['listen', 'theirs.wav'], '', cwd)).toEqual({ status: 0, stdout: 'CQ 73\n', stderr: '' });
});
