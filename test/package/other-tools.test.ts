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
